using System.Collections.Immutable;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Executive.Missions;

/// <summary>Where a mission's travel times come from.</summary>
public abstract record TravelModel
{
    /// <summary>What each stop adds to its leg: braking, turning and starting again.</summary>
    public double StopCostS { get; init; }

    /// <summary>The cruising speed, where the mission states one.</summary>
    public double? Speed { get; init; }
}

/// <summary>Straight lines at the cruising speed.</summary>
/// <param name="ClimbSpeed">The vertical speed limit, where the mission states one.</param>
public sealed record StraightTravel(double? ClimbSpeed = null) : TravelModel
{
    /// <summary>Whether the legs are flown; null leaves it to the stations' heights. See <see cref="Mission.Flight"/>.</summary>
    public bool? Flies { get; init; }

    /// <summary>An aircraft's, in speeding up and in braking.</summary>
    public double? Acceleration { get; init; }

    /// <summary>The least height above home at which an aircraft goes from one place to another.</summary>
    public double? CrossingHeight { get; init; }
}

/// <summary>The time from each listed station to the next, the last leading back to the first.</summary>
public sealed record LegTravel(ImmutableArray<double> LegsS) : TravelModel;

/// <summary>The time from each listed station (row) to each other (column).</summary>
public sealed record MatrixTravel(ImmutableArray<ImmutableArray<double>> RowsS) : TravelModel;

/// <summary>Shortest paths on an occupancy map at the cruising speed.</summary>
/// <param name="File">The full path of the map's YAML file.</param>
public sealed record MapTravel(string File, OccupancyGrid Grid, double RobotRadius) : TravelModel
{
    public KeepoutMask? Keepout { get; init; }

    /// <summary>The same robot without its map.</summary>
    public StraightTravel Straight() => new() { Speed = Speed, StopCostS = StopCostS };
}

/// <summary>Zones that the robot must stay out of: the occupied cells of a second map.</summary>
/// <param name="File">The full path of the mask's YAML file.</param>
public sealed record KeepoutMask(string File, OccupancyGrid Grid);
