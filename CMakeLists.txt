cmake_minimum_required(VERSION 3.16)
project(ros_patrol)

find_package(ament_cmake REQUIRED)
find_package(rosidl_default_generators REQUIRED)

set(message_dependencies builtin_interfaces geometry_msgs std_msgs)
foreach(dependency ${message_dependencies})
  find_package(${dependency} REQUIRED)
endforeach()
file(GLOB messages RELATIVE ${PROJECT_SOURCE_DIR} CONFIGURE_DEPENDS msg/*.msg)
rosidl_generate_interfaces(${PROJECT_NAME} ${messages} DEPENDENCIES ${message_dependencies})

find_program(DOTNET dotnet HINTS ENV DOTNET_ROOT PATHS $ENV{HOME}/.dotnet)
execute_process(COMMAND ${DOTNET} --version WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} RESULT_VARIABLE no_sdk OUTPUT_QUIET ERROR_QUIET)
if(no_sdk)
  unset(DOTNET CACHE)
  message(FATAL_ERROR "Building ros_patrol takes the .NET 10 SDK. On Ubuntu: sudo apt install dotnet-sdk-10.0, "
                      "on 22.04 after sudo add-apt-repository ppa:dotnet/backports. See docs/install.md.")
endif()

# dotnet knows what is out of date, so this always runs. A build server left behind would hold on to colcon's pipes.
# The analysers are for scripts/test: here they would only slow the build, or fail it under a newer SDK.
set(program ${PROJECT_BINARY_DIR}/program)
add_custom_target(rospatrol ALL
  COMMAND ${DOTNET} publish src/RosPatrol --use-current-runtime --no-self-contained --disable-build-servers --verbosity quiet
          --artifacts-path ${PROJECT_BINARY_DIR}/artifacts --output ${program} -p:RunAnalyzers=false
  # `ros2 run` offers every executable file, and with --symlink-install these are the very files that it sees.
  COMMAND find ${program} -type f ! -name rospatrol -exec chmod a-x {} +
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
  VERBATIM)

install(DIRECTORY ${program}/ DESTINATION lib/${PROJECT_NAME} USE_SOURCE_PERMISSIONS)
install(DIRECTORY config launch DESTINATION share/${PROJECT_NAME} PATTERN __pycache__ EXCLUDE)

# Sourcing the workspace puts the program on PATH, and lets it find a .NET that is not in a standard place.
get_filename_component(dotnet_root ${DOTNET} REALPATH)
get_filename_component(dotnet_root ${dotnet_root} DIRECTORY)
file(WRITE ${PROJECT_BINARY_DIR}/program.dsv
  "prepend-non-duplicate;PATH;lib/${PROJECT_NAME}\n"
  "set-if-unset;DOTNET_ROOT;${dotnet_root}\n")
ament_environment_hooks(${PROJECT_BINARY_DIR}/program.dsv)

if(BUILD_TESTING)
  find_package(ament_cmake_pytest REQUIRED)
  ament_add_pytest_test(package tests/package/test_package.py TIMEOUT 600)
  ament_add_pytest_test(gazebo tests/package/test_gazebo.py TIMEOUT 1800)
endif()

ament_export_dependencies(rosidl_default_runtime)
ament_package()
