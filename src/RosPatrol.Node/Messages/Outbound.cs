using RosPatrol.Executive;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;

namespace RosPatrol.Node.Messages;

// What the node gives out. The files in msg/ describe the fields, and a test keeps the two the same.
[RosMessage("ros_patrol/msg/UpdateResult")]
internal sealed record UpdateResultMessage(Time Stamp, string Id, bool Accepted, string Message);

[RosMessage("ros_patrol/msg/Waypoint")]
internal sealed record WaypointMessage(
    Header Header, string Station, Pose Pose, double HoldS, bool HoldIndefinitely, uint Quota, IReadOnlyList<string> AlsoWatched);

[RosMessage("ros_patrol/msg/Plan")]
internal sealed record PlanMessage(
    Header Header,
    string Policy,
    double PeriodS,
    double TravelS,
    double MaxExpectedDelayS,
    bool HoldIndefinitely,
    IReadOnlyList<PlanVisitMessage> Visits,
    IReadOnlyList<PlanStationMessage> Stations);

[RosMessage("ros_patrol/msg/PlanVisit")]
internal sealed record PlanVisitMessage(string Station, double HoldS, IReadOnlyList<string> AlsoWatched);

[RosMessage("ros_patrol/msg/PlanStation")]
internal sealed record PlanStationMessage(string Name, StationState State, Point Position, double RatePerHour, double ExpectedDelayS, double Share);

internal enum StationState : byte
{
    Active,
    Disabled,
    SetAside,
}

[RosMessage("ros_patrol/msg/Weights")]
internal sealed record WeightsMessage(IReadOnlyList<StationWeightMessage> Stations);

[RosMessage("ros_patrol/msg/Status")]
internal sealed record StatusMessage(Header Header, Activity State, string Message, string Station, double HeldS, double HoldRemainingS, ulong Rounds);

[RosMessage("ros_patrol/msg/Rates")]
internal sealed record RatesMessage(Time Stamp, IReadOnlyList<StationRateMessage> Stations);

[RosMessage("ros_patrol/msg/StationRate")]
internal sealed record StationRateMessage(string Name, double RatePerHour, double LowPerHour, double HighPerHour, ulong Events, double WatchedS);
