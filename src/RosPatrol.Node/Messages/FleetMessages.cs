using RosPatrol.Executive.Plans;
using RosPatrol.Planning.Learning;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;

namespace RosPatrol.Node.Messages;

// What a fleet node and its robots tell each other. The files in msg/ describe the fields, and a test keeps the two the same.
[RosMessage("ros_patrol/msg/Assignment")]
internal sealed record AssignmentMessage(
    string Fleet,
    ulong Serial,
    string Session,
    double AnswersS,
    double LeaseS,
    IReadOnlyList<string> Granted,
    IReadOnlyList<string> Kept,
    IReadOnlyList<StationLessonMessage> Lessons,
    SiteMessage Site);

[RosMessage("ros_patrol/msg/Site")]
internal sealed record SiteMessage(ulong Revision, ulong Hash, string File, string Mission)
{
    public SiteMessage WithoutText() => this with { File = "", Mission = "" };
}

[RosMessage("ros_patrol/msg/Holding")]
internal sealed record HoldingMessage(
    string Session,
    double SentS,
    string Fleet,
    ulong Serial,
    double LeaseS,
    string OutBecause,
    bool Leaving,
    IReadOnlyList<string> Stations,
    IReadOnlyList<string> Pinned,
    IReadOnlyList<string> Declined,
    SiteMessage Site);

[RosMessage("ros_patrol/msg/StationLesson")]
internal sealed record StationLessonMessage(
    string Name,
    double StatedPerHour,
    double PlannedPerHour,
    double GuessPerHour,
    double Events,
    double WatchedS,
    double Dispersion,
    double QuietS,
    long EventsEver,
    long VisitsWithEvents,
    double StudiedS)
{
    public static StationLessonMessage Of(PatrolStation station)
    {
        var (guess, events, watchedS, dispersion, quietS, eventsEver, visits, studiedS) = station.Learner.Lesson;
        var (stated, planned) = (station.Station.Rate ?? 0, station.Learner.Demand(0, double.PositiveInfinity).Rate);
        return new(station.Name, stated * 3600, planned * 3600, guess * 3600, events, watchedS, dispersion, quietS, eventsEver, visits, studiedS);
    }

    public Lesson ToLesson() => new(GuessPerHour / 3600, Events, WatchedS, Dispersion, QuietS, EventsEver, VisitsWithEvents, StudiedS);
}

[RosMessage("ros_patrol/msg/RobotReport")]
internal sealed record RobotReportMessage(
    HoldingMessage Holding,
    StatusMessage Status,
    Point Position,
    double Yaw,
    double Battery,
    IReadOnlyList<string> Warnings,
    PlanMessage Plan,
    IReadOnlyList<StationRateMessage> Rates,
    IReadOnlyList<StationLessonMessage> Lessons);

[RosMessage("ros_patrol/msg/FleetStatus")]
internal sealed record FleetStatusMessage(
    string Fleet, Time Started, bool InCharge, IReadOnlyList<FleetRobotMessage> Robots, IReadOnlyList<string> Uncovered, IReadOnlyList<string> Warnings);

[RosMessage("ros_patrol/msg/FleetRobot")]
internal sealed record FleetRobotMessage(string Name, Standing Standing, string Message, IReadOnlyList<string> Stations);

internal enum Standing : byte
{
    Unheard,
    Working,
    Out,
    Silent,
    Gone,
}
