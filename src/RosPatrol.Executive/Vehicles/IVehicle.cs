using RosPatrol.Planning.Travel;

namespace RosPatrol.Executive.Vehicles;

/// <summary>What the executive asks of a vehicle. Every call returns at once; what comes of it returns as an input.</summary>
public interface IVehicle
{
    /// <summary>Go to the goal and stay there, in place of any earlier goal.</summary>
    void GoTo(in Goal goal);

    /// <summary>Drop the goal and stay where you are.</summary>
    void Stop();

    /// <summary>Go home and rest there. An aircraft lands; an autopilot uses its own Return and its own home.</summary>
    /// <param name="home">Null when the executive knows of no home.</param>
    void ReturnHome(Goal? home);

    /// <summary>The patrol wants control: when it starts, and whenever it goes on after a pause, a take-over or a rest at home.</summary>
    void Engage();

    /// <summary>The operator has just told the patrol to go on, or to go home. Nothing else ends a take-over of an autopilot.</summary>
    void Authorise()
    {
    }

    /// <summary>The patrol takes the vehicle to be someone else's, as it may do from its very start.</summary>
    void Release()
    {
    }
}

/// <param name="Id">Differs for each request, so that a late answer about an earlier one can be told apart.</param>
/// <param name="Position">Null in a mission without positions, which only the simulator can run.</param>
/// <param name="Speed">The mission's cruising speed, where it has one.</param>
/// <param name="ClimbSpeed">The mission's vertical speed, where it has one.</param>
/// <param name="Station">The name of the station there; null for home.</param>
public readonly record struct Goal(long Id, string? Station, Position? Position, double? Yaw, double? Speed, double? ClimbSpeed)
{
    /// <summary>The mission's acceleration, where it has one.</summary>
    public double? Acceleration { get; init; }

    /// <summary>The least height at which an aircraft is to cross, where the mission has one.</summary>
    public double? CrossingHeight { get; init; }
}
