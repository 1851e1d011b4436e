<?xml version="1.0"?>
<?xml-model href="http://download.ros.org/schema/package_format3.xsd" schematypens="http://www.w3.org/2001/XMLSchema"?>
<package format="3">
  <name>ros_patrol</name>
  <version>0.2.0</version>
  <description>
    Patrols stations where rare, random events happen, with one UAV or ground robot: it plans the order and the holds,
    drives the navigation stack, logs what is seen and learns the rates. Building it takes the .NET 10 SDK, which has no rosdep key.
  </description>
  <maintainer email="maintainers@rospatrol.invalid">The RosPatrol maintainers</maintainer>
  <license file="LICENSE">Apache-2.0</license>

  <buildtool_depend>ament_cmake</buildtool_depend>
  <buildtool_depend>rosidl_default_generators</buildtool_depend>

  <depend>builtin_interfaces</depend>
  <depend>geometry_msgs</depend>
  <depend>std_msgs</depend>

  <!-- The program loads rcl and the type support of these packages when it starts. -->
  <exec_depend>action_msgs</exec_depend>
  <exec_depend>diagnostic_msgs</exec_depend>
  <exec_depend>lifecycle_msgs</exec_depend>
  <exec_depend>nav_msgs</exec_depend>
  <exec_depend>rcl</exec_depend>
  <exec_depend>rcl_interfaces</exec_depend>
  <exec_depend>rosgraph_msgs</exec_depend>
  <exec_depend>rosidl_default_runtime</exec_depend>
  <exec_depend>sensor_msgs</exec_depend>
  <exec_depend>std_srvs</exec_depend>
  <exec_depend>tf2_msgs</exec_depend>
  <exec_depend>visualization_msgs</exec_depend>

  <exec_depend>ament_index_python</exec_depend>
  <exec_depend>launch</exec_depend>
  <exec_depend>launch_ros</exec_depend>
  <exec_depend>python3-yaml</exec_depend>
  <exec_depend>ros2launch</exec_depend>

  <test_depend>ament_cmake_pytest</test_depend>
  <test_depend>domain_coordinator</test_depend>
  <test_depend>python3-psutil</test_depend>
  <test_depend>rclpy</test_depend>
  <test_depend>ros2pkg</test_depend>
  <test_depend>ros2run</test_depend>
  <test_depend>rosidl_runtime_py</test_depend>

  <!-- nav2_msgs, px4_msgs, mavros_msgs, vision_msgs, ros_gz and rviz2 are left out: a robot needs only those that it uses. -->

  <member_of_group>rosidl_interface_packages</member_of_group>

  <export>
    <build_type>ament_cmake</build_type>
  </export>
</package>
