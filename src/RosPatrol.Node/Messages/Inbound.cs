using RosPatrol.Ros;
using RosPatrol.Ros.Messages;

namespace RosPatrol.Node.Messages;

// What the node takes in. The files in msg/ describe the fields, and a test keeps the two the same.
[RosMessage("ros_patrol/msg/StationUpdate")]
internal sealed record StationUpdateMessage(string Id, IReadOnlyList<StationChangeMessage> Changes, string Mission = "");

[RosMessage("ros_patrol/msg/WeightedUpdate")]
internal sealed record WeightedUpdateMessage(StationUpdateMessage Update, IReadOnlyList<StationWeightMessage> Weights);

[RosMessage("ros_patrol/msg/StationWeight")]
internal sealed record StationWeightMessage(string Name, double Weight);

[RosMessage("ros_patrol/msg/StationChange")]
internal sealed record StationChangeMessage(
    string Action,
    string Name,
    double[] Position,
    double[] LatLon,
    double[] Z,
    double[] Yaw,
    double[] HoldMinS,
    double[] HoldMaxS,
    double RatePerHour,
    string After,
    double[] TravelToS,
    double[] TravelFromS)
{
    public const string Add = "add";
    public const string Set = "set";
    public const string Remove = "remove";
    public const string Enable = "enable";
    public const string Disable = "disable";

    /// <summary>A change that says nothing more yet.</summary>
    public static StationChangeMessage Of(string action, string name) => new(action, name, [], [], [], [], [], [], 0, "", [], []);
}

[RosMessage("ros_patrol/msg/Event")]
internal sealed record EventMessage(Time Stamp, string Station = "", string Id = "");

[RosMessage("ros_patrol/msg/Command")]
internal sealed record CommandMessage(string Id, string Name)
{
    public const string Pause = "pause";
    public const string Resume = "resume";
    public const string Skip = "skip";
    public const string ReturnHome = "return_home";
}
