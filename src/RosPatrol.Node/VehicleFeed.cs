using RosPatrol.Executive;
using RosPatrol.Executive.Vehicles;
using RosPatrol.Vehicles;

namespace RosPatrol.Node;

/// <summary>Tells the executive what the vehicle reports, and judges whether it is at its goal.</summary>
/// <param name="toleranceM">How near counts as being there, for a vehicle that flies or does not.</param>
internal sealed class VehicleFeed(Patrol patrol, Func<bool, double> toleranceM)
{
    private long _atGoal;

    public void Describe(VehicleReport report) => patrol.Describe(new VehicleFacts(report.Flies ?? false, report.Origin, report.Home));

    public void Observe(double now, VehicleReport report, bool sensorIsOff = false)
    {
        var position = report.Flies is null ? null : report.Position;
        var flies = report.Flies == true;
        _atGoal = position is { } here && patrol.Goal is { Position: { } there } goal
            && (flies ? here.DistanceTo(there) : here.GroundDistanceTo(there)) <= toleranceM(flies) + (_atGoal == goal.Id ? report.WanderM : 0)
                ? goal.Id
                : 0;
        patrol.Observe(now, new VehicleState
        {
            Ready = report.NotReady is null,
            Located = position is not null,
            Position = position,
            AtGoal = _atGoal,
            Battery = report.Battery,
            Airborne = report.Airborne,
            Flight = report.Flight,
            SensorIsOff = sensorIsOff,
            Dock = report.Dock?.Pose,
        });
    }
}
