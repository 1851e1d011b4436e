using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Executive.Vehicles;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Simulation;

/// <summary>Takes exactly the mission's travel times, and never fails. Without a home it starts at the first station.</summary>
internal sealed class IdealVehicle(Planner planner) : IVehicle
{
    // A patrol that is sent home this often without reaching a station never will.
    private const int MostFruitlessDays = 7;

    private PatrolStation? _station;
    private Position? _home;
    private long _goal;
    private double? _legS;
    private double _arrivalAt = double.PositiveInfinity;
    private int _fruitlessDays;

    public static VehicleState Idle => new() { Ready = true, Located = true };

    public void Engage()
    {
    }

    public void GoTo(in Goal goal)
    {
        var target = planner.Find(goal.Station ?? "") ?? throw new InvalidOperationException("The goal is no station.");
        _legS = _station is { } from ? planner.Route.LegS(from.Id, target.Id)
            : _home is { } home && goal.Position is { } there && goal.Speed is { } speed ? home.DistanceTo(there) / speed
            : planner.Route.LegS(planner.Route.Stations[0], target.Id);
        (_station, _goal) = (target, goal.Id);
    }

    public void Stop() => (_legS, _arrivalAt) = (null, double.PositiveInfinity);

    public void ReturnHome(Goal? home)
    {
        Stop();
        (_station, _home) = (null, home?.Position);
        if (++_fruitlessDays > MostFruitlessDays)
        {
            throw new MissionException("the hours end before the robot reaches its next station; lengthen them", "hours");
        }
    }

    /// <summary>When it will reach its goal; infinite when it is not under way. A goal that it has just been given starts now.</summary>
    public double ArrivalAt(double now)
    {
        if (_legS is { } legS)
        {
            (_legS, _arrivalAt) = (null, now + legS);
        }

        return _arrivalAt;
    }

    public VehicleState Arrive()
    {
        (_arrivalAt, _fruitlessDays) = (double.PositiveInfinity, 0);
        return Idle with { AtGoal = _goal };
    }
}
