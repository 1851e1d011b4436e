using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using RosPatrol.Executive.Missions;
using Position = RosPatrol.Planning.Travel.Position;

namespace RosPatrol.Executive.Fleets;

/// <summary>A place where the routes of two robots meet at one height. Its x and y are in <see cref="MissionFrame.ForPlanning"/>.</summary>
public sealed record Crossing(string Robot, string OtherRobot, Position At);

/// <summary>Finds where straight routes meet. Nothing keeps the vehicles apart there, or anywhere.</summary>
public static class Crossings
{
    /// <summary>Aircraft that pass nearer than this, across and in height, count as meeting.</summary>
    public const double AirClearanceM = 5;

    private const double GroundClearanceM = 1;

    /// <summary>One for each pair of robots that have any, in their legs, their climbs, and their ways from home.</summary>
    /// <param name="routes">The stops of each robot, in order.</param>
    public static IReadOnlyList<Crossing> Of(Mission site, IEnumerable<(Robot Robot, IReadOnlyList<string> Stops)> routes)
    {
        var clearance = site.Flight() is null ? GroundClearanceM : AirClearanceM;
        Piece[] pieces = site.Travel is StraightTravel ? [.. routes.SelectMany(route => PiecesOf(site, route.Robot, route.Stops))] : [];
        var near = new STRtree<int>();
        for (var index = 0; index < pieces.Length; index++)
        {
            near.Insert(pieces[index].Box(clearance), index);
        }

        var found = new Dictionary<(string, string), Crossing>();
        foreach (var (index, one) in pieces.Index())
        {
            foreach (var other in near.Query(one.Box(0)).Where(other => other > index).Select(other => pieces[other]))
            {
                var (low, high) = (Math.Max(one.Low, other.Low), Math.Min(one.High, other.High));
                if (one.Robot != other.Robot && low - high < clearance && one.Way.Distance(other.Way) < clearance)
                {
                    var at = one.Way.Length == 0 ? one.Way.P0 : other.Way.Length == 0 ? other.Way.P0 : one.Way.ClosestPoints(other.Way)[0];
                    found.TryAdd((one.Robot, other.Robot), new(one.Robot, other.Robot, new Position(at.X, at.Y, low)));
                }
            }
        }

        return [.. found.Values];
    }

    private static IEnumerable<Piece> PiecesOf(Mission site, Robot robot, IReadOnlyList<string> stops)
    {
        var (mission, frame) = (site.For(robot), MissionFrame.ForPlanning(site));
        var stations = site.Stations.ToLookup(station => station.Name);
        Position[] places = [.. stops.SelectMany(stop => stations[stop]).Select(frame.PositionOf).OfType<Position>()];
        var legs = places.Select((place, index) => (From: place, To: places[(index + 1) % places.Length]));
        if (frame.PositionOf(mission.Home) is { } home)
        {
            // A sortie may begin and end at any stop.
            var isBroken = mission.EnduranceS is not null || mission.Hours is not null;
            legs = legs.Concat(places.OrderBy(home.DistanceTo).Take(isBroken ? places.Length : 1).Select(place => (home, place)));
        }

        var flight = mission.Flight();
        foreach (var (from, to) in legs)
        {
            var (start, end) = (new Coordinate(from.X, from.Y), new Coordinate(to.X, to.Y));
            if (flight?.HeightOfLeg(from.GroundDistanceTo(to), from.Z, to.Z) is not { } top)
            {
                yield return new(robot.Name, new(start, end), Math.Min(from.Z, to.Z), Math.Max(from.Z, to.Z));
                continue;
            }

            yield return new(robot.Name, new(start, end), top, top);
            yield return new(robot.Name, new(start, start), from.Z, top);
            yield return new(robot.Name, new(end, end), to.Z, top);
        }
    }

    /// <summary>A part of a route: a line over the ground, or a point, between two heights.</summary>
    private sealed record Piece(string Robot, LineSegment Way, double Low, double High)
    {
        public Envelope Box(double margin) => new(Way.MinX - margin, Way.MaxX + margin, Way.MinY - margin, Way.MaxY + margin);
    }
}
