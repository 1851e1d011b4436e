"""The fixtures. Each skips its test where what it needs is not installed."""

import os
from collections.abc import Iterator
from pathlib import Path

import pytest
from harness import Ros


def require(*packages: str) -> None:
    prefixes = [Path(prefix) for prefix in os.environ.get('AMENT_PREFIX_PATH', '').split(os.pathsep) if prefix]
    if not prefixes:
        pytest.skip('ROS 2 is not sourced.')
    for package in packages:
        if not any((prefix / 'share' / package / 'package.xml').exists() for prefix in prefixes):
            pytest.skip(f'The sourced ROS 2 has no {package}.')


@pytest.fixture
def ros(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Iterator[Ros]:
    require('ros_patrol')
    import domain_coordinator
    import rclpy
    with domain_coordinator.domain_id() as domain:
        for name in ('CYCLONEDDS_URI', 'ROS_STATIC_PEERS', 'ROS_DISCOVERY_SERVER', 'ROS_LOCALHOST_ONLY'):
            monkeypatch.delenv(name, raising=False)
        monkeypatch.setenv('ROS_DOMAIN_ID', str(domain))
        monkeypatch.setenv('ROS_AUTOMATIC_DISCOVERY_RANGE', 'LOCALHOST')
        if os.environ.get('ROS_DISTRO') == 'humble':
            monkeypatch.setenv('ROS_LOCALHOST_ONLY', '1')
        rclpy.init(args=[])
        node = rclpy.create_node('test')
        test = Ros(tmp_path, node, lambda: rclpy.spin_once(node, timeout_sec=0.1))
        yield test
        test.close()
        node.destroy_node()
        rclpy.shutdown()


@pytest.fixture
def gazebo(ros: Ros) -> Ros:
    require('ros_gz_sim', 'ros_gz_bridge')
    return ros
