using RosPatrol.Vehicles.Sensing;

namespace RosPatrol.Vehicles.Nav2.Docks;

/// <summary>Notices a robot that is on its dock and gains nothing by it.</summary>
internal sealed class ChargeWatch(TimeSpan timeout)
{
    /// <summary>From here up a charger may rest.</summary>
    public const double NearlyFull = 0.9;

    private const double Rise = 0.005;

    // A gauge that gives only whole per cents can stand still for minutes.
    private const int PatienceWithLevelAlone = 10;

    private TimeSpan _gainedAt;
    private double? _lowest;

    public bool IsStarved { get; private set; }

    /// <param name="now">By the ROS clock.</param>
    public void Observe(TimeSpan now, bool isDocked, double? charge, PowerFlow? flow)
    {
        var isWell = !isDocked || flow is PowerFlow.Charging or PowerFlow.Full || charge >= NearlyFull || (charge is null && flow != PowerFlow.Draining);
        if (isWell || charge >= _lowest + Rise)
        {
            (_gainedAt, _lowest) = (now, charge);
        }

        _lowest = _lowest < charge ? _lowest : charge;
        IsStarved = now - _gainedAt > (flow == PowerFlow.Draining ? timeout : PatienceWithLevelAlone * timeout);
    }
}
