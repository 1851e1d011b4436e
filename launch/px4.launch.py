"""Patrol with PX4, whose uXRCE-DDS agent is started elsewhere."""

from pathlib import Path

from launch import LaunchDescription
from launch.actions import IncludeLaunchDescription


def generate_launch_description() -> LaunchDescription:
    patrol = str(Path(__file__).with_name('patrol.launch.py'))
    return LaunchDescription([IncludeLaunchDescription(patrol, launch_arguments=[('vehicle', 'px4')])])
