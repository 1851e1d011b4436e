"""The installed package: its program, its messages and its launch files."""

import os
import signal

import pytest
from harness import Ros

MISSION = """
stations:
  - {name: near, x: 2, y: 0, rate: 30/min}
  - {name: far, x: 6, y: 3, rate: 20/min}
travel: {speed: 2}
"""


def test_only_the_program_is_listed_as_an_executable(ros: Ros) -> None:
    assert ros.run('ros2', 'pkg', 'executables', 'ros_patrol').splitlines() == ['ros_patrol rospatrol']


def test_the_simulated_patrol_makes_a_round_and_counts_events(ros: Ros) -> None:
    status = ros.collect('/north/patrol/status', 'ros_patrol/msg/Status')
    rates = ros.collect('/north/patrol/rates', 'ros_patrol/msg/Rates')
    ros.launch('sim', 'speedup:=60', 'namespace:=north')

    ros.until(lambda: status and status[-1].rounds >= 1 and rates and any(row.events for row in rates[-1].stations))

    held = {message.station for message in status if message.state == message.STATE_HOLDING}
    assert held == {'feeder', 'pond', 'reeds', 'oak', 'meadow', 'barn'}


def test_the_mission_may_be_a_parameter(ros: Ros) -> None:
    (ros.folder / 'garden.yaml').write_text(MISSION)
    plans = ros.collect('/patrol/plan', 'ros_patrol/msg/Plan')
    ros.start('ros2', 'run', 'ros_patrol', 'rospatrol', 'run', '--ros-args', '-p', 'mission:=garden.yaml')

    ros.until(lambda: plans)

    assert [station.name for station in plans[-1].stations] == ['near', 'far']


def test_a_second_launch_has_the_live_edits_and_says_how_to_start_afresh(ros: Ros) -> None:
    (ros.folder / 'garden.yaml').write_text(MISSION)
    plans = ros.collect('/patrol/plan', 'ros_patrol/msg/Plan')

    def stations_after(*edit: str) -> list[str]:
        launch = ros.launch('sim', 'mission:=garden.yaml')
        ros.until(lambda: plans)
        names = [station.name for station in plans[-1].stations]
        ros.run('rospatrol', 'station', *edit)
        launch.send_signal(signal.SIGINT)
        ros.until(lambda: launch.poll() is not None and not ros.node.count_publishers('/patrol/plan'))
        plans.clear()
        return names

    assert stations_after('remove', 'far') == ['near', 'far']
    assert 'afresh' not in ros.output
    assert stations_after('list') == ['near']

    log, = (ros.folder / 'rospatrol').glob('*.patrol.db')
    assert f'To start afresh, stop the node and delete {log}' in ros.output
    log.unlink()
    assert stations_after('list') == ['near', 'far']


@pytest.mark.parametrize('ending', ['SIGINT', 'SIGTERM', 'SIGKILL'])
def test_nothing_outlives_the_launch(ros: Ros, ending: str) -> None:
    status = ros.collect('/patrol/status', 'ros_patrol/msg/Status')
    launch = ros.launch('sim')
    ros.until(lambda: status and status[-1].state == status[-1].STATE_TRAVELLING)
    assert len(ros.programs()) == 3

    os.kill(launch.pid, signal.Signals[ending])

    ros.until(lambda: not ros.programs(), patience_s=30)
