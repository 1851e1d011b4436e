"""The fleet node and, unless sim:=false, a patrol with a simulated robot for each robot of the mission."""

from pathlib import Path

import yaml  # type: ignore
from ament_index_python.packages import get_package_share_path
from launch import Action, LaunchContext, LaunchDescription
from launch.actions import DeclareLaunchArgument, GroupAction, IncludeLaunchDescription, OpaqueFunction, Shutdown
from launch.conditions import IfCondition
from launch_ros.actions import Node, SetRemap

SHARE = get_package_share_path('ros_patrol')
# A node must not outlive a launch that is killed.
PREFIX = 'setpriv --pdeathsig TERM'


def robots_of(mission: Path) -> list[str]:
    # This loader leaves every value as text, as rospatrol does with a name such as "on".
    robots = yaml.load(mission.read_bytes(), yaml.BaseLoader).get('robots')
    if not robots:
        raise RuntimeError(f'{mission} has no robots. Name them, as in "robots: [north, south]".')
    if isinstance(robots, str):
        return [f'robot{number + 1}' for number in range(int(robots))]
    return [robot if isinstance(robot, str) else robot['name'] for robot in robots]


def simulated(namespace: str, mission: Path, speedup: str) -> Action:
    return GroupAction([
        # Each simulated robot keeps a time of its own.
        SetRemap('/clock', 'clock'),
        IncludeLaunchDescription(str(SHARE / 'launch' / 'patrol.launch.py'), launch_arguments=[
            ('mission', str(mission)), ('namespace', namespace), ('vehicle', 'plain'), ('use_sim_time', 'true'),
            ('web_port', ''), ('params_file', '')]),
        Node(
            package='ros_patrol', executable='rospatrol', exec_name='sim_robot', namespace=namespace, prefix=PREFIX,
            arguments=['sim-robot', str(mission)], ros_arguments=['-p', f'speedup:={speedup}'], output='screen'),
    ])


def nodes(context: LaunchContext) -> list[Action]:
    arguments = context.launch_configurations
    mission = Path(arguments['mission']).expanduser().absolute()
    if not mission.is_file():
        raise RuntimeError(f'mission:={mission} is not a file.')
    files = ['--params-file', str(Path(arguments['params_file']).expanduser())] if arguments['params_file'] else []
    port = ['-p', f'web.port:={arguments["web_port"]}'] if arguments['web_port'] else []
    fleet = Node(
        package='ros_patrol', executable='rospatrol', exec_name='fleet', namespace=arguments['namespace'],
        prefix=PREFIX, arguments=['fleet', str(mission)], ros_arguments=files + port, output='screen',
        on_exit=Shutdown())
    if not IfCondition(arguments['sim']).evaluate(context):
        return [fleet]
    parent = arguments['namespace'].rstrip('/')
    return [fleet, *(simulated(f'{parent}/{name}', mission, arguments['speedup']) for name in robots_of(mission))]


def generate_launch_description() -> LaunchDescription:
    return LaunchDescription([
        DeclareLaunchArgument(
            'mission', default_value=str(SHARE / 'config' / 'fleet.yaml'), description='A mission with robots.'),
        DeclareLaunchArgument('sim', default_value='true', description='false to start only the fleet node.'),
        DeclareLaunchArgument('speedup', default_value='1', description='How much faster than real time to run.'),
        DeclareLaunchArgument('namespace', default_value='', description="The fleet's; each robot's is below it."),
        DeclareLaunchArgument('params_file', default_value='', description="The fleet node's parameters."),
        DeclareLaunchArgument('web_port', default_value='', description="The port of the fleet's page."),
        OpaqueFunction(function=nodes),
    ])
