"""Patrol in Gazebo: the world, the ros_gz bridge, the patrol on simulated time and the source of events."""

import os
import shlex
import shutil
import tempfile
from pathlib import Path

from ament_index_python.packages import get_package_share_path, get_packages_with_prefixes
from launch import Action, LaunchContext, LaunchDescription
from launch.actions import (
    DeclareLaunchArgument, IncludeLaunchDescription, OpaqueFunction, RegisterEventHandler, Shutdown)
from launch.conditions import IfCondition
from launch.event_handlers import OnShutdown
from launch.substitutions import LaunchConfiguration
from launch_ros.actions import Node

SHARE = get_package_share_path('ros_patrol')
WORLDS = SHARE / 'config' / 'gazebo'

# Humble comes with Fortress, whose names the worlds use. Harmonic frowns on them and later releases refuse them.
NAMES_AFTER_FORTRESS = {'ignition-gazebo': 'gz-sim', 'ignition::gazebo': 'gz::sim', 'motorNumber': 'actuator_number'}


def require_gazebo(_: LaunchContext) -> None:
    installed = get_packages_with_prefixes()
    missing = [package for package in ('ros_gz_sim', 'ros_gz_bridge') if package not in installed]
    if not shutil.which('gz') and not shutil.which('ign'):
        missing.insert(0, 'Gazebo')
    if missing:
        raise RuntimeError(f'Not installed: {", ".join(missing)}. Run: sudo apt install ros-$ROS_DISTRO-ros-gz')


def renamed_copy(world: Path, folder: Path) -> Path:
    text = world.read_text()
    for old, new in NAMES_AFTER_FORTRESS.items():
        text = text.replace(old, new)
    copy = folder / world.name
    copy.write_text(text)
    return copy


def gazebo(context: LaunchContext) -> list[Action]:
    actions: list[Action] = []
    world = WORLDS / f'{context.launch_configurations["world"]}.sdf'
    if os.environ.get('ROS_DISTRO') != 'humble':
        folder = tempfile.TemporaryDirectory(prefix='rospatrol-')
        world = renamed_copy(world, Path(folder.name))
        actions.append(RegisterEventHandler(OnShutdown(on_shutdown=lambda *_: folder.cleanup())))

    server_only = [] if IfCondition(LaunchConfiguration('gui')).evaluate(context) else ['-s']
    # ros_gz_sim knows which Gazebo its bridge was built for.
    return [*actions, IncludeLaunchDescription(
        str(get_package_share_path('ros_gz_sim') / 'launch' / 'gz_sim.launch.py'),
        launch_arguments=[('gz_args', shlex.join(['-r', *server_only, str(world)])), ('on_exit_shutdown', 'true')])]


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
        OpaqueFunction(function=require_gazebo),
        IncludeLaunchDescription(
            str(SHARE / 'launch' / 'patrol.launch.py'),
            launch_arguments=[('vehicle', 'cmd_vel'), ('use_sim_time', 'true'), ('required', 'true')]),
        OpaqueFunction(function=gazebo),
        Node(
            package='ros_gz_bridge', executable='parameter_bridge', namespace=LaunchConfiguration('namespace'),
            parameters=[{'config_file': str(WORLDS / 'bridge.yaml')}], output='screen', on_exit=Shutdown()),
        Node(
            package='ros_patrol', executable='rospatrol', exec_name='events',
            namespace=LaunchConfiguration('namespace'), arguments=['sim-robot', LaunchConfiguration('mission')],
            parameters=[{'body': False}], output='screen', on_exit=Shutdown()),
    ])
