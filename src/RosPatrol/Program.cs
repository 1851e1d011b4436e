using System.CommandLine;
using RosPatrol.Commands;
using RosPatrol.Node.Hosting;

InterruptSignal.StopIgnoring();

var root = new RootCommand("Patrols stations where rare, random events happen, with one ROS 2 robot or several.")
{
    RunCommand.Create(),
    DemoCommand.Create(),
    FleetCommand.Create(),
    SimRobotCommand.Create(),
    GazeboViewCommand.Create(),
    StationCommand.Create(),
    StatusCommand.Create(),
    OrderCommands.Pause(),
    OrderCommands.Resume(),
    OrderCommands.Skip(),
    OrderCommands.Home(),
    PlanCommand.Create(),
    ReportCommand.Create(),
    SimulateCommand.Create(),
    ExperimentsCommand.Create(),
    ImportCommand.Create(),
    ExportCommand.Create(),
    EventsCommand.Create(),
    BackupCommand.Create(),
};

return await CommandRunner.RunAsync(root, args);
