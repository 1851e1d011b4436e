using System.Collections.Immutable;
using RosPatrol.Planning.Policies;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Executive.Missions;

/// <summary>Everything that shapes a plan. Times are seconds, rates events per second, lengths metres and angles radians.</summary>
public sealed record Mission
{
    // A ground robot's poses are often a wheel's radius above its map.
    private const double LeastFlyingHeight = 1;

    /// <summary>The stations as listed, disabled ones included.</summary>
    public required ImmutableArray<Station> Stations { get; init; }

    public required TravelModel Travel { get; init; }

    /// <summary>The frame of all positions; null leaves it to the vehicle.</summary>
    public string? Frame { get; init; }

    /// <summary>Where x = y = 0 lies on Earth.</summary>
    public GeoPoint? Origin { get; init; }

    public StationOrder Order { get; init; } = StationOrder.Listed;

    public required PolicySettings Policy { get; init; }

    public HoldLimits Hold { get; init; }

    /// <summary>Whether rates and travel times follow what the patrol finds.</summary>
    public bool Learning { get; init; } = true;

    public Place? Home { get; init; }

    /// <summary>The height above home of stations that give none.</summary>
    public double? Altitude { get; init; }

    /// <summary>Detections closer together than this are one event.</summary>
    public double MergeS { get; init; }

    public DailyHours? Hours { get; init; }

    /// <summary>Stations within this distance of a stop are watched from it; 0 watches one at a time.</summary>
    public double SensorRadius { get; init; }

    public Geofence? Geofence { get; init; }

    /// <summary>How long a full battery lasts.</summary>
    public double? EnduranceS { get; init; }

    /// <summary>How long it lasts at a station, where that is longer than on the move.</summary>
    public double? HoldingEnduranceS { get; init; }

    /// <summary>With it, sorties are planned and the battery is in every prediction.</summary>
    public Recharge? Recharge { get; init; }

    /// <summary>The charge to arrive home with. It can raise the robot's own <see cref="PatrolOptions.BatteryLow"/>, and never lowers it.</summary>
    public double? BatteryLow { get; init; }

    /// <summary>The charge to go on at, in the same way.</summary>
    public double? BatteryResume { get; init; }

    /// <summary>The robots that share the stations; none for a single patrol. See <see cref="FleetMissions"/>.</summary>
    public ImmutableArray<Robot> Robots { get; init; } = [];

    /// <summary>For how long a robot keeps its stations out of contact with its fleet node; null for ever.</summary>
    public double? LeaseS { get; init; }

    /// <summary>How its legs are flown; null for a ground mission. Unless it says which it is, it is flown when every station is aloft.</summary>
    public FlightProfile? Flight() =>
        Travel is StraightTravel { Speed: { } speed } straight
        && (straight.Flies ?? Stations.All(station => !station.Enabled || (station.Z ?? Altitude) >= LeastFlyingHeight))
            ? new FlightProfile(speed, straight.ClimbSpeed, straight.Acceleration) { CrossingHeight = straight.CrossingHeight }
            : null;

    /// <summary>The index of the station with this name, or -1.</summary>
    public int IndexOf(string name)
    {
        for (var index = 0; index < Stations.Length; index++)
        {
            if (Stations[index].Name == name)
            {
                return index;
            }
        }

        return -1;
    }
}

public enum StationOrder
{
    Listed,
    Shortest,
}
