using System.Collections.Concurrent;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;

namespace RosPatrol.Vehicles.Sensing;

/// <summary>What a battery says that it is doing. Of several packs, the later in this list speaks for all.</summary>
internal enum PowerFlow
{
    Unknown,
    Full,
    Draining,
    Charging,
}

/// <summary>The state of charge from <c>sensor_msgs/BatteryState</c>, as drivers really fill it in.</summary>
internal sealed class BatteryGauge
{
    public static readonly TimeSpan Timeout = TimeSpan.FromMinutes(2);

    // A full battery can read a little over 1 without being on the scale of 0 to 100.
    private const float MostOnUnitScale = 1.1f;

    // Less than this many amperes may be the sensor's offset.
    private const float LeastCurrent = 0.1f;

    private const int MostPacks = 16;

    private readonly ConcurrentDictionary<string, (double? Charge, PowerFlow Flow, Moment Received)> _packs = new();
    private readonly VehicleContext _context;
    private bool _countsPercent;

    public BatteryGauge(VehicleContext context, string topic)
    {
        _context = context;
        context.Node.Subscribe<BatteryState>(topic, Qos.SensorData with { Depth = MostPacks }, Store);
    }

    /// <summary>Of the emptiest pack, from 0 to 1; null when unknown.</summary>
    public double? Charge => _packs.Where(pack => !_context.HasPassed(Timeout, pack.Value.Received)).Min(pack => pack.Value.Charge);

    /// <summary>Null while no battery is heard.</summary>
    public PowerFlow? Flow => _packs.Where(pack => !_context.HasPassed(Timeout, pack.Value.Received)).Max(pack => (PowerFlow?)pack.Value.Flow);

    private static PowerFlow FlowOf(BatteryState battery) => battery switch
    {
        { PowerSupplyStatus: PowerSupplyStatus.Full } => PowerFlow.Full,
        { PowerSupplyStatus: PowerSupplyStatus.Charging } => PowerFlow.Charging,
        { PowerSupplyStatus: PowerSupplyStatus.Discharging or PowerSupplyStatus.NotCharging } or { Current: < -LeastCurrent } => PowerFlow.Draining,
        { Current: > LeastCurrent } => PowerFlow.Charging,
        _ => PowerFlow.Unknown,
    };

    /// <summary>Several packs share the topic, as with MAVROS, and differ by their location.</summary>
    private void Store(BatteryState battery)
    {
        if (_packs.Count >= MostPacks && !_packs.ContainsKey(battery.Location))
        {
            _packs.TryRemove(_packs.MinBy(pack => pack.Value.Received.Wall));
        }

        _packs[battery.Location] = (Read(battery), FlowOf(battery), _context.Now);
    }

    private double? Read(BatteryState battery)
    {
        // A driver that knows only the voltage leaves the rest at zero.
        if (battery.Percentage is >= 0 and <= 110 && (battery.Percentage > 0 || battery.Present))
        {
            // The scale is remembered, so that the last per cent of a battery does not read as full.
            _countsPercent |= battery.Percentage > MostOnUnitScale;
            return Math.Min(1, battery.Percentage / (_countsPercent ? 100.0 : 1));
        }

        return battery is { Charge: > 0, Capacity: > 0 } && float.IsFinite(battery.Charge + battery.Capacity)
            ? Math.Min(1, battery.Charge / battery.Capacity)
            : null;
    }
}
