"""Patrol in Gazebo: the world, its window, the ros_gz bridge, the patrol on simulated time, events and a battery."""

import shutil
from pathlib import Path

from ament_index_python.packages import get_package_share_path, get_packages_with_prefixes
from launch import Action, LaunchContext, LaunchDescription
from launch.actions import DeclareLaunchArgument, ExecuteProcess, IncludeLaunchDescription, OpaqueFunction, Shutdown
from launch.conditions import IfCondition
from launch.launch_description_sources import get_launch_description_from_python_launch_file
from launch.logging import launch_config
from launch.substitutions import LaunchConfiguration
from launch_ros.actions import Node

SHARE = get_package_share_path('ros_patrol')
WORLDS = SHARE / 'config' / 'gazebo'
INSTALL = 'Run: sudo apt install ros-$ROS_DISTRO-ros-gz'
FORTRESS = 6

# Humble comes with Fortress, whose names the files use. Harmonic frowns on them and later releases refuse them.
NAMES_AFTER_FORTRESS = {
    'ignition-gazebo': 'gz-sim', 'ignition::gazebo': 'gz::sim', 'ignition-gui': 'gz-gui',
    'motorNumber': 'actuator_number'}

# The kernel ends these programs with the launch, also when that is killed. None of them has anything to save.
ENDS_WITH_LAUNCH = 'setpriv --pdeathsig KILL'


def find_gazebo(context: LaunchContext) -> None:
    missing = [package for package in ('ros_gz_sim', 'ros_gz_bridge') if package not in get_packages_with_prefixes()]
    if missing:
        raise RuntimeError(f'Not installed: {", ".join(missing)}. {INSTALL}')
    # ros_gz_sim knows which Gazebo its bridge was built for. Its launch file is only read: that starts Gazebo through
    # a shell, which passes on no signal.
    theirs = get_launch_description_from_python_launch_file(
        str(get_package_share_path('ros_gz_sim') / 'launch' / 'gz_sim.launch.py'))
    version = next(argument for argument in theirs.get_launch_arguments() if argument.name == 'gz_version')
    version.execute(context)
    if not shutil.which(command(context)[0]):
        raise RuntimeError(f'Not installed: Gazebo. {INSTALL}')


def is_fortress(context: LaunchContext) -> bool:
    return int(context.launch_configurations['gz_version']) <= FORTRESS


def command(context: LaunchContext) -> list[str]:
    program = ['ign', 'gazebo'] if is_fortress(context) else ['gz', 'sim']
    return [*program, '--force-version', context.launch_configurations['gz_version']]


def for_this_gazebo(name: str, context: LaunchContext) -> str:
    """Copy a shipped file to the launch's log folder, with the names that this Gazebo knows."""
    text = (WORLDS / name).read_text()
    for old, new in ({} if is_fortress(context) else NAMES_AFTER_FORTRESS).items():
        text = text.replace(old, new)
    copy = Path(launch_config.log_dir) / name
    copy.write_text(text)
    return str(copy)


def gazebo(context: LaunchContext) -> list[Action]:
    """Start the server and the window apart. Started together they are children of a third process, and outlive it."""
    common = {'prefix': ENDS_WITH_LAUNCH, 'output': 'screen'}
    world = for_this_gazebo(f'{context.launch_configurations["world"]}.sdf', context)
    server = ExecuteProcess(cmd=[*command(context), '-s', '-r', world], name='gazebo', on_exit=Shutdown(), **common)
    if not IfCondition(LaunchConfiguration('gui')).evaluate(context):
        return [server]
    window = ExecuteProcess(
        cmd=[*command(context), '-g', '--gui-config', for_this_gazebo('window.config', context)],
        name='window', on_exit=Shutdown(), **common)
    return [server, window, Node(
        package='ros_patrol', executable='rospatrol', exec_name='view', namespace=LaunchConfiguration('namespace'),
        arguments=['gazebo-view'], parameters=[{'command': command(context)[0]}], **common)]


def generate_launch_description() -> LaunchDescription:
    world = [f'{WORLDS}/', LaunchConfiguration('world')]
    return LaunchDescription([
        DeclareLaunchArgument(
            'world', default_value='rover', choices=['rover', 'multicopter'], description='The world and its robot.'),
        DeclareLaunchArgument(
            'gui', default_value='true', choices=['true', 'false', 'True', 'False'],
            description="false to run without Gazebo's window."),
        DeclareLaunchArgument('mission', default_value=[*world, '.yaml'], description='The mission file.'),
        DeclareLaunchArgument('params_file', default_value=[*world, '.params.yaml'], description='The parameters.'),
        OpaqueFunction(function=find_gazebo),
        IncludeLaunchDescription(
            str(SHARE / 'launch' / 'patrol.launch.py'),
            launch_arguments=[('vehicle', 'cmd_vel'), ('use_sim_time', 'true'), ('required', 'true')]),
        OpaqueFunction(function=gazebo),
        Node(
            package='ros_gz_bridge', executable='parameter_bridge', exec_name='bridge',
            namespace=LaunchConfiguration('namespace'), parameters=[{'config_file': str(WORLDS / 'bridge.yaml')}],
            prefix=ENDS_WITH_LAUNCH, output='screen', on_exit=Shutdown()),
        Node(
            package='ros_patrol', executable='rospatrol', exec_name='events',
            namespace=LaunchConfiguration('namespace'), arguments=['sim-robot', LaunchConfiguration('mission')],
            parameters=[{'body': False, 'battery': True}],
            prefix=ENDS_WITH_LAUNCH, output='screen', on_exit=Shutdown()),
    ])
