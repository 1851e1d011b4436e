using RosPatrol.Executive.Vehicles;
using RosPatrol.Planning.Travel;
using RosPatrol.Ros;

namespace RosPatrol.Vehicles.CmdVel;

/// <summary>The body that <c>cmd_vel</c> steers, as the parameters describe it.</summary>
internal sealed class CmdVelSettings(NodeParameters parameters)
{
    // For a mission that gives travel times and no speed.
    private const double DefaultSpeed = 0.5;
    private const double DefaultClimbSpeed = 1;

    private readonly double _maxSpeed = parameters.Number("max_speed_mps", 0, 0, 100, "A cap on the mission's speed; 0 for none.");
    private readonly double _acceleration =
        parameters.Number("max_acceleration_mps2", 1, 0.01, 100, "The limit on speeding up and braking.");
    private readonly double _turnRate = parameters.Number("max_turn_rate_radps", 1, 0.01, 100, "The limit on the turn rate.");

    private readonly double _parkingRadius =
        parameters.Number("parking_radius_m", 0.1, 0.01, 100, "A rover stops this near its goal, and sets off again at twice as far.");

    public bool Flies { get; } = parameters.Flies();

    public bool AllowTakeoff { get; } = parameters.AllowTakeoff();

    public TimeSpan ExecutiveTimeout { get; } = parameters.ExecutiveTimeout();

    public ISteering SteeringFor(Goal goal, Position target, bool lands)
    {
        var speed = goal.Speed ?? (_maxSpeed > 0 ? _maxSpeed : DefaultSpeed);
        var limits = new SteeringLimits(
            Capped(speed), Capped(goal.ClimbSpeed ?? DefaultClimbSpeed), _acceleration, _turnRate, TurnAcceleration: 2 * _turnRate);
        return Flies
            ? new FlightSteering(target, goal.Yaw, limits, lands, goal.CrossingHeight)
            : new DriveSteering(target, goal.Yaw, limits, _parkingRadius);
    }

    private double Capped(double speed) => _maxSpeed > 0 ? Math.Min(speed, _maxSpeed) : speed;
}
