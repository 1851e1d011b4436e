using RosPatrol.Executive.Missions;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;

namespace RosPatrol.Formats.Plausibility;

/// <summary>Warns of stations that make a valid mission, but hardly the one that was meant, whatever the format that they came in.</summary>
/// <param name="placeOf">The file and line of the station with an index.</param>
internal sealed class StationChecks(IReadOnlyList<Station> stations, Func<int, string> placeOf, Notes notes)
{
    /// <summary>Most countries allow a drone 120 m, and a few 150 m.</summary>
    public const double HighestM = 200;

    /// <summary>Farther than one robot patrols, and nearer than a swap of latitude and longitude usually lands.</summary>
    public const double FarM = 200_000;

    /// <summary>A ground robot's poses scatter a little around 0.</summary>
    private const double LowestM = -0.5;

    private const double MetresPerDegree = 111_195;

    /// <summary>A rough distance, which is infinite between a place in metres and one in degrees.</summary>
    public static double Distance(Place? one, Place? other) => (one, other) switch
    {
        (LocalPlace a, LocalPlace b) => double.Hypot(a.X - b.X, a.Y - b.Y),
        (GeoPlace { Point: var a }, GeoPlace { Point: var b }) => MetresPerDegree * double.Hypot(
            a.Latitude - b.Latitude, Math.IEEERemainder(a.Longitude - b.Longitude, 360) * Math.Cos(double.DegreesToRadians(a.Latitude))),
        _ => double.PositiveInfinity,
    };

    /// <summary>Whether two stations are as close as two clicks on one spot of a map.</summary>
    public static bool Coincide(Station one, Station other) =>
        Distance(one.Place, other.Place) <= Tolerance(one.Place) && !(Math.Abs((one.Z - other.Z) ?? 0) > Tolerance(one.Place));

    public void CheckAll()
    {
        CheckHeights();
        CheckCoincidence();
        CheckSpread();
    }

    private static double Tolerance(Place? place) => place is GeoPlace ? 1 : 0.05;

    private void CheckHeights()
    {
        Warn(
            station => station.Z < LowestM,
            station => $"is {Readable.Length(-station.Z!.Value)} below home",
            "If the heights are wrong, --altitude 30 replaces them all with 30 m above home.");
        Warn(
            station => station.Z > HighestM,
            station => $"is {Readable.Length(station.Z!.Value)} above home",
            "Such heights look like heights above sea level. --home-elevation METRES takes home's off them, and --altitude 30 replaces them all.");
    }

    private void CheckSpread()
    {
        Warn(
            station => station.Place is GeoPlace && stations[0].Place is GeoPlace && Distance(stations[0].Place, station.Place) > FarM,
            station => $"is {Readable.Length(Distance(stations[0].Place, station.Place))} from the first station",
            "Check its signs and the order of lat and lon; --skip NAME leaves it out. If a geometry's coordinates are metres, add --frame map.");
        Warn(
            station => station.Place is LocalPlace { X: var x, Y: var y } && double.Hypot(x, y) > FarM,
            _ => "is so far from x = y = 0 that it looks like a grid reference, such as UTM",
            "Unless the robot's frame is that grid, export the stations in WGS 84.");
    }

    private void CheckCoincidence()
    {
        // Each station is compared with those in the cells around it, of which none holds two on one point.
        Dictionary<(long X, long Y), List<int>> cells = [];
        List<(int Index, int Earlier)> twins = [];
        foreach (var (index, station) in stations.Index().Where(found => found.Item.Enabled))
        {
            var (x, y) = station.Place switch
            {
                GeoPlace { Point: var (lat, lon) } => ((long)(lon * MetresPerDegree / 4), (long)(lat * MetresPerDegree)),
                LocalPlace local => ((long)(local.X / Tolerance(local)), (long)(local.Y / Tolerance(local))),
                _ => default,
            };
            var near = Enumerable.Range(0, 9).SelectMany(step => cells.GetValueOrDefault((x + (step % 3) - 1, y + (step / 3) - 1))?.TakeLast(16) ?? []);
            if (near.FirstOrDefault(other => Coincide(stations[other], station), -1) is >= 0 and var earlier)
            {
                twins.Add((index, earlier));
            }
            else if (!cells.TryAdd((x, y), [index]))
            {
                cells[(x, y)].Add(index);
            }
        }

        if (twins is [var (first, twin), ..])
        {
            var name = UserText.Quote(stations[first].Name);
            notes.Warn(
                $"{placeOf(first)}: {name} is on the same point as {UserText.Quote(stations[twin].Name)}, so that place gets two shares of the time. "
                + $"--skip {name} leaves it out.{Likewise([.. twins.Skip(1).Select(found => stations[found.Index].Name)])}");
        }
    }

    private static string Likewise(string[] others) => others.Length > 0 ? $" The same goes for {Notes.List(others)}." : "";

    private void Warn(Func<Station, bool> isOdd, Func<Station, string> what, string advice)
    {
        if (stations.Index().Where(found => isOdd(found.Item)).ToArray() is [var (index, station), .. var others])
        {
            notes.Warn($"{placeOf(index)}: {UserText.Quote(station.Name)} {what(station)}.{Likewise([.. others.Select(other => other.Item.Name)])} {advice}");
        }
    }
}
