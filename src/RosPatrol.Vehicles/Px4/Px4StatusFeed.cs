using RosPatrol.Ros;
using RosPatrol.Vehicles.Autopilots;
using RosPatrol.Vehicles.Sensing;

namespace RosPatrol.Vehicles.Px4;

/// <summary>One VehicleStatus. Either it has a state, or a problem says why it cannot be used.</summary>
internal sealed record Px4Status(string? Problem, Px4Release? Release = null, AutopilotState? State = null)
{
    public byte SystemId { get; init; }

    /// <summary>Microseconds from PX4's start to its arming; 0 while it is disarmed.</summary>
    public ulong ArmedTime { get; init; }

    /// <summary>As far as the times of arming and take-off tell; for releases that do not publish their land detector.</summary>
    public bool? Landed { get; init; }
}

/// <summary>Listens for VehicleStatus under each name that it has had, and reads it in the layout of its release.</summary>
internal sealed class Px4StatusFeed
{
    private const string Auto = "auto";
    private const int HeaderBytes = 4;
    private const byte Armed = 2;
    private const byte Multicopter = 1;
    private const byte Rover = 3;

    private static readonly Dictionary<int, (FlightMode Mode, string Name)> Modes = new()
    {
        [0] = (FlightMode.Other, "Manual"),
        [1] = (FlightMode.Other, "Altitude"),
        [2] = (FlightMode.Other, "Position"),
        [3] = (FlightMode.Other, "Mission"),
        [4] = (FlightMode.Hold, "Hold"),
        [5] = (FlightMode.Return, "Return"),
        [12] = (FlightMode.Other, "Descend"),
        [14] = (FlightMode.External, "Offboard"),
        [15] = (FlightMode.Other, "Stabilized"),
        [17] = (FlightMode.Other, "Takeoff"),
        [18] = (FlightMode.Land, "Land"),
        [20] = (FlightMode.Land, "Precision Land"),
    };

    private readonly Feed<Px4Status> _feed;
    private readonly Px4Release? _chosen;
    private readonly bool _suffixesTell;

    public Px4StatusFeed(VehicleContext context, string topic)
    {
        string[] choices = [Auto, .. Px4Release.All.Select(release => release.Name)];
        var setting = context.Node.Parameters.Declare(
            "px4_release", Auto, "PX4's release, where its topics do not tell.", new() { Choices = choices });
        _chosen = Px4Release.All.FirstOrDefault(release => release.Name == setting.Value);
        _suffixesTell = !context.Node.MiddlewareDescription.Contains("zenoh", StringComparison.Ordinal);
        _feed = new Feed<Px4Status>(context, IAutopilotLink.StatusTimeout) { Arrived = context.Wake };
        foreach (var suffix in Px4Release.All.Select(release => release.StatusSuffix).Distinct())
        {
            var name = context.Node.ResolveTopic(topic + suffix);
            _feed.ListenRaw(topic + suffix, "px4_msgs/msg/VehicleStatus", bytes => Read(name, suffix, bytes.Span));
        }
    }

    public Px4Status Latest => _feed.Fresh
        ?? new Px4Status($"waiting for PX4 {Px4Release.All[0].Name} to {Px4Release.All[^1].Name} and its uXRCE-DDS agent: {_feed.Problem}");

    private Px4Status Read(string topic, string suffix, ReadOnlySpan<byte> bytes)
    {
        var length = bytes.Length - HeaderBytes;
        var release = _chosen ?? Px4Release.All.FirstOrDefault(each => _suffixesTell && each.StatusSuffix == suffix && each.Fits(length));
        if (release is null)
        {
            return new Px4Status($"{topic} does not show which release of PX4 this is; set the parameter px4_release");
        }

        if (!release.Fits(length) || (suffix != "" && suffix != release.StatusSuffix)
            || !Cdr.TryDeserialize<VehicleStatusStart>(bytes, out var status, out _))
        {
            return new Px4Status($"px4_release is {release.Name}, but {topic} is not that release's; correct it, or set it to {Auto}");
        }

        var fields = bytes[HeaderBytes..];
        var type = fields[release.TypeOffset];
        if (type is not (Multicopter or Rover))
        {
            return new Px4Status($"only a multicopter or a rover can stay at a station, and PX4 reports vehicle_type {type}");
        }

        var (mode, name) = Modes.GetValueOrDefault(status.NavState, (FlightMode.Other, $"nav_state {status.NavState}"));
        var state = new AutopilotState(mode, name, "Offboard")
        {
            Armed = status.ArmingState == Armed,
            Failsafe = fields[release.TypeOffset + 1] != 0,
            Flies = type == Multicopter,
        };
        return new Px4Status(null, release, state)
        {
            SystemId = fields[release.SystemOffset],
            ArmedTime = status.ArmedTime,
            Landed = status.ArmedTime == 0 ? null : status.TakeoffTime < status.ArmedTime,
        };
    }
}
