using RosPatrol.Formats.Units;
using RosPatrol.Node.Messages;
using RosPatrol.Ros.Messages;

namespace RosPatrol.Node;

/// <summary>Draws a plan for RViz: the route as a path, and each station as a ball with its name, hold and rate.</summary>
internal static class RvizView
{
    // RViz makes an object of each label, and stalls on many more.
    private const int MostLabels = 1000;

    private static readonly ColorRgba Active = new(0.0f, 0.45f, 0.7f, 1);
    private static readonly ColorRgba Target = new(0.9f, 0.62f, 0.0f, 1);
    private static readonly ColorRgba Inactive = new(0.6f, 0.6f, 0.6f, 0.6f);

    public static NavPath Route(PlanMessage plan)
    {
        var positions = Placed(plan).ToDictionary(station => station.Name, station => station.Position);
        var stops = plan.Visits.Concat(plan.Visits.Count > 1 ? plan.Visits.Take(1) : []).Where(visit => positions.ContainsKey(visit.Station));
        var header = Timeless(plan);
        return new(header, [.. stops.Select(visit => new PoseStamped(header, new Pose(positions[visit.Station], Quaternion.Identity)))]);
    }

    public static MarkerArray Markers(PlanMessage plan, string target)
    {
        var header = Timeless(plan);
        PlanStationMessage[] stations = [.. Placed(plan)];
        var size = BallSize(stations);
        var holds = plan.Visits.SelectMany(visit => visit.AlsoWatched.Append(visit.Station), (visit, name) => (name, visit.HoldS))
            .ToLookup(hold => hold.name, hold => hold.HoldS);
        var balls = new Marker(header, "stations", 0, MarkerType.SphereList)
        {
            Scale = new(size, size, size),
            Points = [.. stations.Select(station => station.Position)],
            Colors = [.. stations.Select(station => station.State != StationState.Active ? Inactive : station.Name == target ? Target : Active)],
        };
        var labels = stations.Take(MostLabels).Select((station, index) => new Marker(header, "labels", index, MarkerType.TextViewFacing)
        {
            Pose = new(station.Position with { Z = station.Position.Z + (2.5 * size) }, Quaternion.Identity),
            Scale = new(0, 0, size),
            Text = $"{station.Name}\n{Hold(station, holds[station.Name], plan)}\n{Readable.Rate(station.RatePerHour / 3600)}",
        });

        var clear = new Marker(header, "", 0, MarkerType.Arrow) { Action = MarkerAction.DeleteAll };
        return new(stations.Length == 0 ? [clear] : [clear, balls, .. labels]);
    }

    // With a zero stamp, RViz draws a latched message however old it is.
    private static Header Timeless(PlanMessage plan) => plan.Header with { Stamp = default };

    private static IEnumerable<PlanStationMessage> Placed(PlanMessage plan) => plan.Stations.Where(station => double.IsFinite(station.Position.X));

    // RViz draws a space in a label far too wide.
    private static string Hold(PlanStationMessage station, IEnumerable<double> holdsS, PlanMessage plan) => station.State switch
    {
        StationState.Disabled => "disabled",
        StationState.SetAside => "unreachable",
        _ when plan.HoldIndefinitely => "stay",
        _ => string.Join('+', holdsS.Select(holdS => Readable.Duration(holdS).Replace(" ", "", StringComparison.Ordinal))),
    };

    private static double BallSize(PlanStationMessage[] stations)
    {
        double Span(Func<Point, double> axis) => stations.Max(station => axis(station.Position)) - stations.Min(station => axis(station.Position));
        return stations.Length < 2 ? 0.3 : Math.Max(0.15, double.Hypot(Span(at => at.X), Span(at => at.Y)) / (20 * Math.Sqrt(stations.Length)));
    }
}
