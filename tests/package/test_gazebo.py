"""The shipped worlds in a real Gazebo, without its window and in real time."""

import math
import os
import signal
import socket
from collections.abc import Callable
from typing import Any

import pytest
from harness import Ros

# From the missions, with the arrival tolerance.
SITES: dict[str, tuple[float, dict[str, tuple[float, ...]]]] = {
    'rover': (0.5, {'feeder': (3, 0, 0), 'pond': (4, 3.5, 0), 'hedge': (0, 4, 0), 'shed': (-2.5, 1.5, 0)}),
    'multicopter': (1, {'gate': (9, -3, 4), 'trough': (10, 8, 4), 'orchard': (-1, 11, 7), 'barn': (-8, 3, 6)}),
}

ENDINGS: dict[str, Callable[[Ros, int], None]] = {
    'Ctrl-C': lambda _, launch: os.killpg(launch, signal.SIGINT),
    'the terminal closes': lambda _, launch: os.killpg(launch, signal.SIGHUP),
    'SIGINT to the launch': lambda _, launch: os.kill(launch, signal.SIGINT),
    'SIGTERM to the launch': lambda _, launch: os.kill(launch, signal.SIGTERM),
    'SIGKILL to the launch': lambda _, launch: os.kill(launch, signal.SIGKILL),
    'SIGTERM to the patrol': lambda ros, _: os.kill(ros.program('rospatrol run'), signal.SIGTERM),
    'SIGKILL to Gazebo': lambda ros, _: os.kill(ros.program('rover.sdf'), signal.SIGKILL),
}


def start_patrol(gazebo: Ros, *arguments: str) -> tuple[int, Callable[[str], bool], list[Any]]:
    status = gazebo.collect('/patrol/status', 'ros_patrol/msg/Status')
    launch = gazebo.launch('gazebo', 'gui:=false', *arguments)

    def is_in(state: str) -> bool:
        return bool(status) and status[-1].state == getattr(status[-1], f'STATE_{state}')

    gazebo.until(lambda: is_in('TRAVELLING'))
    return launch.pid, is_in, status


@pytest.mark.parametrize('world', SITES)
def test_the_robot_makes_a_round_goes_home_to_charge_and_goes_on(gazebo: Ros, world: str) -> None:
    tolerance, stations = SITES[world]
    odometry = gazebo.collect('/odom', 'nav_msgs/msg/Odometry', latched=False)
    battery = gazebo.collect('/battery_state', 'sensor_msgs/msg/BatteryState', latched=False)
    health = gazebo.collect('/diagnostics', 'diagnostic_msgs/msg/DiagnosticArray', latched=False)
    rates = gazebo.collect('/patrol/rates', 'ros_patrol/msg/Rates')
    _, is_in, status = start_patrol(gazebo, f'world:={world}')

    def distance_to(place: tuple[float, ...]) -> float:
        at = odometry[-1].pose.pose.position
        return math.dist((at.x, at.y, at.z), place)

    for _ in stations:
        gazebo.until(lambda: is_in('HOLDING') and status[-1].held_s > 0.5)
        assert distance_to(stations[status[-1].station]) <= tolerance
        gazebo.until(lambda: not is_in('HOLDING'))
    assert {message.station for message in status if message.state == message.STATE_HOLDING} == set(stations)
    assert sum(row.events for row in rates[-1].stations) > 0
    assert [item.message for item in health[-1].status if item.level != item.OK] == []

    gazebo.until(lambda: is_in('LOW_BATTERY'), patience_s=400)
    gazebo.until(lambda: distance_to((0, 0, 0)) < 0.3)
    assert 0.15 < min(message.percentage for message in battery) < 0.6
    gazebo.until(lambda: is_in('HOLDING'))
    assert battery[-1].percentage > 0.7


@pytest.mark.parametrize('ending', ENDINGS)
def test_nothing_outlives_the_launch(gazebo: Ros, ending: str) -> None:
    launch, _, _ = start_patrol(gazebo)
    assert len(gazebo.programs()) == 5

    ENDINGS[ending](gazebo, launch)

    gazebo.until(lambda: not gazebo.programs(), patience_s=30)


def test_nothing_outlives_a_launch_whose_port_is_busy(gazebo: Ros) -> None:
    with socket.create_server(('127.0.0.1', 0)) as taken:
        port = taken.getsockname()[1]
        launch = gazebo.launch('gazebo', 'gui:=false', f'web_port:={port}')

        gazebo.until(lambda: launch.poll() is not None and not gazebo.programs())

    assert '[gazebo-2]: process started' in gazebo.output
    assert any(str(port) in line for line in gazebo.output.splitlines() if 'rospatrol: ' in line)


def test_a_simulator_that_was_left_running_stops_the_counting_until_it_is_gone(gazebo: Ros) -> None:
    launch, is_in, status = start_patrol(gazebo)
    server = gazebo.programs()[gazebo.program('rover.sdf')].split()
    os.kill(launch, signal.SIGINT)
    gazebo.until(lambda: not gazebo.programs() and gazebo.node.count_publishers('/patrol/status') == 0)

    left_over = gazebo.start(*server)
    rates = gazebo.collect('/patrol/rates', 'ros_patrol/msg/Rates')
    gazebo.launch('gazebo', 'gui:=false')
    gazebo.until(lambda: is_in('WAITING') and 'has more than one source' in status[-1].message)
    since = len(status)
    gazebo.until(lambda: len(status) > since + 20)
    assert {message.state for message in status[since:]} == {status[-1].STATE_WAITING}
    assert {(row.events, row.watched_s) for row in rates[-1].stations} == {(0, 0)}

    left_over.kill()
    gazebo.until(lambda: 'has more than one source' not in status[-1].message)
