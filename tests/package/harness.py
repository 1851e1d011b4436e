"""Runs the installed package as a user does, and watches it through rclpy and the generated messages."""

import os
import subprocess
import time
import uuid
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil


class Ros:
    """One test's programs. They keep to loopback, in a DDS domain and a Gazebo partition of their own."""

    def __init__(self, folder: Path, node: Any, spin: Callable[[], Any]) -> None:
        self.folder = folder
        self.node = node
        self._spin = spin
        self._partition = uuid.uuid4().hex
        self._environment = {
            **os.environ, 'ROS_HOME': str(folder), 'ROS_LOG_DIR': str(folder / 'log'), 'PYTHONUNBUFFERED': '1',
            'GZ_IP': '127.0.0.1', 'GZ_PARTITION': self._partition,
            'IGN_IP': '127.0.0.1', 'IGN_PARTITION': self._partition}

    @property
    def output(self) -> str:
        return (self.folder / 'output').read_text()

    def start(self, *command: str) -> 'subprocess.Popen[bytes]':
        with (self.folder / 'output').open('ab') as output:
            return subprocess.Popen(
                command, env=self._environment, cwd=self.folder, stdin=subprocess.DEVNULL, stdout=output, stderr=output,
                start_new_session=True)

    def launch(self, name: str, *arguments: str) -> 'subprocess.Popen[bytes]':
        return self.start('ros2', 'launch', 'ros_patrol', f'{name}.launch.py', *arguments)

    def run(self, *command: str) -> str:
        return subprocess.check_output(command, env=self._environment, cwd=self.folder, text=True, timeout=60)

    def collect(self, topic: str, type_name: str, latched: bool = True) -> list[Any]:
        """Return a list that gains each message of the topic during `until`."""
        from rclpy.qos import DurabilityPolicy, QoSProfile
        from rosidl_runtime_py.utilities import get_message
        messages: list[Any] = []
        durability = DurabilityPolicy.TRANSIENT_LOCAL if latched else DurabilityPolicy.VOLATILE
        self.node.create_subscription(
            get_message(type_name), topic, messages.append, QoSProfile(depth=100, durability=durability))
        return messages

    def until(self, condition: Callable[[], Any], patience_s: float = 90) -> None:
        deadline = time.monotonic() + patience_s
        while not condition():
            assert time.monotonic() < deadline, f'Still waiting after {patience_s} s, with {self.programs()}'
            self._spin()

    def programs(self) -> dict[int, str]:
        """Find all that this test has started and that still runs, orphans too, by the environment it inherited."""
        return {
            process.pid: ' '.join(process.info['cmdline'] or [])
            for process in psutil.process_iter(['environ', 'cmdline'])
            if (process.info['environ'] or {}).get('GZ_PARTITION') == self._partition}

    def program(self, words: str) -> int:
        return next(pid for pid, command in self.programs().items() if words in command)

    def close(self) -> None:
        for pid in self.programs():
            with suppress(psutil.NoSuchProcess):
                psutil.Process(pid).kill()
        with suppress(FileNotFoundError):
            print(self.output)
