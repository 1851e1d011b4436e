using RosPatrol.Executive.Vehicles;
using RosPatrol.Vehicles.Nav2.Actions;

namespace RosPatrol.Vehicles.Nav2.Docks;

internal enum Manoeuvre
{
    Dock,

    /// <summary>Dock from where the robot stands, which is on the dock or just short of it.</summary>
    Reseat,
    Undock,
}

internal enum Ending
{
    Done,

    /// <summary>The server would not undock a robot that it takes to be off the dock.</summary>
    NotDocked,

    /// <summary>The robot is on the dock, but no current came.</summary>
    NoCharge,
    Failed,

    /// <summary>The server did not really try, as when it is inactive.</summary>
    Untried,
    Cancelled,
}

internal sealed record ManoeuvreEnd(Ending Ending, string Reason = "");

/// <summary>What docks and undocks the robot.</summary>
internal interface IDockServer : IDisposable
{
    /// <summary>Empty until the server has been found.</summary>
    IReadOnlyList<GoalList> Actions { get; }

    /// <summary>Whether it leaves alone a robot that is already where a goal would put it.</summary>
    bool ChecksFirst { get; }

    /// <summary>Whether the robot must be driven to the front of the dock for it.</summary>
    bool NeedsStaging { get; }

    /// <summary>Whether the robot is known to be on the dock or off it, by a sensor; null when that cannot tell.</summary>
    bool? Contact { get; }

    /// <summary>Whether the last docking got as far as the approach.</summary>
    bool HasApproached { get; }

    /// <summary>Looks for the server, and says why it cannot be used now; null when it can.</summary>
    string? Find();

    /// <summary>Where the server has the dock; null if it will not say.</summary>
    Task<DockPose?> LocateAsync();

    Task<ManoeuvreEnd> Send(Manoeuvre manoeuvre);

    /// <summary>Adopts a new goal of the navigator's if it is this server's own way to the dock, and says whether it is.</summary>
    bool Claim(Guid goal, GoalList navigator);
}
