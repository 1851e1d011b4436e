using RosPatrol.Executive.Missions;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Executive.Vehicles;

/// <summary>Remembers what the vehicle was last told, so that it is told each thing once.</summary>
internal sealed class Driver(IVehicle vehicle)
{
    private long _goals;
    private bool _engaged;
    private bool _yielded;
    private bool _released;
    private bool _mayBeMoving;

    /// <summary>The station or home that the vehicle is making for, or is at.</summary>
    public Goal? Goal { get; private set; }

    /// <summary>Whether the last thing that it was told is to go home.</summary>
    public bool IsHomeward { get; private set; }

    public bool WasEverEngaged { get; private set; }

    public static Goal? HomeGoal(long id, Position? home, TravelModel travel) => home is null ? null : Describe(id, null, home, null, travel);

    public void Engage()
    {
        if (!_engaged)
        {
            // An autopilot may now arm, so a pause has something to stop even before the first goal.
            (_engaged, _mayBeMoving, _yielded, WasEverEngaged) = (true, true, false, true);

            // This calls off a trip home, so the next one must be ordered anew.
            (Goal, IsHomeward) = (IsHomeward ? null : Goal, false);
            vehicle.Engage();
        }
    }

    /// <summary>Passes on the operator's word. A start that has failed is then tried afresh.</summary>
    public void Authorise()
    {
        (_released, _engaged) = (false, false);
        vehicle.Authorise();
    }

    /// <summary>Whether the goal in force leads to this station already.</summary>
    /// <remarks>The name comes first only for speed: it mostly differs, and a whole goal is slow to build and compare.</remarks>
    public bool Leads(Station station, Position? position, double? yaw, TravelModel travel) =>
        Goal?.Station == station.Name && Goal is { } goal && goal == Describe(goal.Id, station.Name, position, yaw, travel);

    public void GoTo(Station station, Position? position, double? yaw, TravelModel travel)
    {
        var goal = Describe(++_goals, station.Name, position, yaw, travel);
        (Goal, IsHomeward, _mayBeMoving) = (goal, false, true);
        vehicle.GoTo(goal);
    }

    public void GoHome(Position? home, TravelModel travel)
    {
        // A vehicle that was taken over obeys nothing until it is engaged again.
        if (_yielded)
        {
            Engage();
        }

        Goal = HomeGoal(++_goals, home, travel);
        (IsHomeward, _mayBeMoving, _engaged) = (true, true, false);
        vehicle.ReturnHome(Goal);
    }

    public void Stop()
    {
        if (_mayBeMoving)
        {
            _mayBeMoving = false;
            vehicle.Stop();
        }

        Forget();
    }

    /// <summary>The vehicle may have lost what it was told, so it is to be told again.</summary>
    public void Forget() => (Goal, IsHomeward) = (null, false);

    /// <summary>Control must be asked for again.</summary>
    public void Disengage() => _engaged = false;

    /// <summary>Someone else is in control, and not even a stop may be sent.</summary>
    public void Yield()
    {
        if (!_released)
        {
            vehicle.Release();
        }

        (_engaged, _mayBeMoving, _yielded, _released) = (false, false, true, true);
        Forget();
    }

    private static Goal Describe(long id, string? station, Position? position, double? yaw, TravelModel travel) =>
        new(id, station, position, yaw, travel.Speed, (travel as StraightTravel)?.ClimbSpeed)
        {
            Acceleration = (travel as StraightTravel)?.Acceleration,
            CrossingHeight = (travel as StraightTravel)?.CrossingHeight,
        };
}
