"""The patrol node, and RViz if asked for. Every other launch file includes this one."""

from pathlib import Path

from ament_index_python.packages import get_package_share_path, get_packages_with_prefixes
from launch import Action, LaunchContext, LaunchDescription
from launch.actions import DeclareLaunchArgument, OpaqueFunction, Shutdown
from launch.conditions import IfCondition
from launch_ros.actions import Node

CONFIG = get_package_share_path('ros_patrol') / 'config'

# A launch that is terminated or killed leaves its programs running. With this the kernel tells them to end.
ENDS_WITH_LAUNCH = 'setpriv --pdeathsig TERM'


def is_true(argument: str, context: LaunchContext) -> bool:
    return bool(IfCondition(context.launch_configurations[argument] or 'false').evaluate(context))


def existing_file(argument: str, context: LaunchContext) -> str:
    # No shell expands the ~ in mission:=~/farm.yaml.
    path = Path(context.launch_configurations[argument]).expanduser()
    if not path.is_file():
        raise RuntimeError(f'{argument}:={path} is not a file.')
    return str(path.absolute())


def parameters(context: LaunchContext) -> list[object]:
    """List the sources of parameters. The later wins, and an argument left empty overrides nothing."""
    arguments = context.launch_configurations
    sources: list[object] = []
    shipped = CONFIG / 'params' / f'{arguments["vehicle"]}.yaml'
    if shipped.is_file():
        sources.append(str(shipped))
    if arguments['params_file']:
        sources.append(existing_file('params_file', context))
    if arguments['vehicle']:
        sources.append({'vehicle': arguments['vehicle']})
    sources += [{flag: is_true(flag, context)} for flag in ('use_sim_time', 'managed') if arguments[flag]]
    if arguments['web_port']:
        if not arguments['web_port'].isdecimal():
            raise RuntimeError(f'web_port:={arguments["web_port"]} is not a port number.')
        sources.append({'web.port': int(arguments['web_port'])})
    return sources


def nodes(context: LaunchContext) -> list[Action]:
    arguments = context.launch_configurations
    if not arguments['mission']:
        raise RuntimeError('Name the mission file: mission:=FILE')
    # Stored, so that a launch file that includes this one gives its own nodes the same path.
    arguments['mission'] = existing_file('mission', context)
    # Nav2 keeps each robot's transforms inside that robot's namespace.
    remappings = [('/tf', 'tf'), ('/tf_static', 'tf_static')] if arguments['vehicle'] == 'nav2' else []
    patrol = Node(
        package='ros_patrol', executable='rospatrol', exec_name='patrol', namespace=arguments['namespace'],
        arguments=['run', arguments['mission']], parameters=parameters(context), remappings=remappings,
        prefix=ENDS_WITH_LAUNCH, output='screen', on_exit=Shutdown() if is_true('required', context) else None)
    if not is_true('rviz', context):
        return [patrol]
    # Left to launch, this would fail after the patrol has started, and leave that running unwatched.
    if 'rviz2' not in get_packages_with_prefixes():
        raise RuntimeError('RViz is not installed. Run: sudo apt install ros-$ROS_DISTRO-rviz2')
    return [patrol, Node(
        package='rviz2', executable='rviz2', exec_name='rviz2', namespace=arguments['namespace'],
        arguments=['--display-config', str(CONFIG / 'patrol.rviz')], prefix=ENDS_WITH_LAUNCH,
        parameters=[{'use_sim_time': is_true('use_sim_time', context)}], remappings=remappings)]


def generate_launch_description() -> LaunchDescription:
    return LaunchDescription([
        # Without a default, launch would insist that every file that includes this one repeats the argument.
        DeclareLaunchArgument('mission', default_value='', description='The mission file, which must be given.'),
        DeclareLaunchArgument(
            'vehicle', default_value='',
            description='plain, nav2, px4, mavros or cmd_vel. It also loads config/params/VEHICLE.yaml.'),
        DeclareLaunchArgument('params_file', default_value='', description='Your parameters, over the shipped ones.'),
        DeclareLaunchArgument('namespace', default_value='', description='The namespace of the node and its topics.'),
        DeclareLaunchArgument('use_sim_time', default_value='', description='true to follow /clock.'),
        DeclareLaunchArgument('managed', default_value='', description='true to wait for a lifecycle manager.'),
        DeclareLaunchArgument('web_port', default_value='', description='The port of the web page.'),
        DeclareLaunchArgument('rviz', default_value='false', description='true to open RViz.'),
        DeclareLaunchArgument(
            'required', default_value='false', description='true to end the whole launch when the patrol ends.'),
        OpaqueFunction(function=nodes),
    ])
