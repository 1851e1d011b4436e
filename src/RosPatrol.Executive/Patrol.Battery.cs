using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Sorties;
using RosPatrol.Executive.Vehicles;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Executive;

// When to turn for home, and when the battery is good again.
public sealed partial class Patrol
{
    // An aircraft that does not say whether it has landed has done so below this height.
    private const double GroundHeight = 0.5;

    private FlightRecord? _flight;
    private Position? _lastSeenAt;

    /// <summary>The charge that ends a low battery. Above 1 when not even a full one would leave the reserve.</summary>
    public double ResumeCharge => _battery.OpensAt(Options.RaisedBy(Mission));

    private bool IsOnGround =>
        !Flies || !(_vehicle.Airborne ?? !((IsHomeward && IsAtGoal) || _vehicle.Position?.Z < (Home?.Z ?? 0) + GroundHeight));

    private void WatchBattery()
    {
        _flight = _vehicle.Flight;
        if (_vehicle.Battery is null && _flight is null)
        {
            return;
        }

        var allowedS = TripHomeFromHere().AllowedS;
        if (_flight is not null)
        {
            _returns.Observe(Now, _flight.Stage, allowedS, _vehicle.Battery, _battery.DrainPerS);
        }

        if (Flies && IsOnGround)
        {
            _battery.Rest();
        }

        if (_vehicle.Battery is { } charge)
        {
            _battery.Observe(Now, charge, IsOnGround, _returns.Factor * allowedS, Mission.EnduranceS, Options.RaisedBy(Mission));
        }
    }

    /// <summary>From where it was last seen, since a robot that has lost its position is no nearer home for that.</summary>
    private TripHome TripHomeFromHere() => (_lastSeenAt = _vehicle.Position ?? _lastSeenAt) is { } here && Home is { } home
        ? TripHome.Of(Mission.Travel, Options, Flies, byAutopilot: _flight is not null, here, home) ?? new(Planner.Route.TravelS / 2)
        : default;
}
