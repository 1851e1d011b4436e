"""Patrol with the built-in simulated robot and its random events, which need no Gazebo."""

from ament_index_python.packages import get_package_share_path
from launch import LaunchDescription
from launch.actions import DeclareLaunchArgument, GroupAction, IncludeLaunchDescription, Shutdown
from launch.substitutions import LaunchConfiguration
from launch_ros.actions import Node, SetRemap

SHARE = get_package_share_path('ros_patrol')


def generate_launch_description() -> LaunchDescription:
    return LaunchDescription([
        DeclareLaunchArgument(
            'mission', default_value=str(SHARE / 'config' / 'demo.yaml'), description='The mission file.'),
        DeclareLaunchArgument('speedup', default_value='1', description='How much faster than real time to run.'),
        GroupAction([
            # Each simulated robot keeps a time of its own, so two in two namespaces must not share /clock.
            SetRemap('/clock', 'clock'),
            IncludeLaunchDescription(
                str(SHARE / 'launch' / 'patrol.launch.py'),
                launch_arguments=[('vehicle', 'plain'), ('use_sim_time', 'true'), ('required', 'true')]),
            Node(
                package='ros_patrol', executable='rospatrol', exec_name='sim_robot',
                namespace=LaunchConfiguration('namespace'), arguments=['sim-robot', LaunchConfiguration('mission')],
                ros_arguments=['-p', ['speedup:=', LaunchConfiguration('speedup')]],
                prefix='setpriv --pdeathsig TERM', output='screen', on_exit=Shutdown()),
        ]),
    ])
