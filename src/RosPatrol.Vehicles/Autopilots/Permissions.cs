namespace RosPatrol.Vehicles.Autopilots;

/// <summary>What the operator lets the node do by itself. All are off unless a parameter turns them on.</summary>
internal sealed record Permissions(bool ModeChange = false, bool Arming = false, bool Takeoff = false);
