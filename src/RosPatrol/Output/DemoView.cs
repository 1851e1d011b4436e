using RosPatrol.Executive;
using RosPatrol.Formats.Units;
using RosPatrol.Node;
using RosPatrol.Node.Messages;
using RosPatrol.Node.SimulatedRobot;
using RosPatrol.Ros.Messages;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace RosPatrol.Output;

/// <summary>The demo's live view in a terminal: where the robot is, and the estimates closing in on the truth.</summary>
internal static class DemoView
{
    private const int MapWidth = 60;
    private const int MapHeight = 8;
    private const int MostRows = 12;

    // The gauge spans a factor of four either side of the truth.
    private const int GaugeHalfWidth = 9;
    private const double GaugeSpan = 4;

    public static IRenderable Render(PatrolSnapshot snapshot, HiddenEvents world)
    {
        var status = snapshot.Status;
        var countdown = status.State == Activity.Holding && status.HoldRemainingS > 0 ? $", {status.HoldRemainingS:F0} s left" : "";
        var headline = $"[bold]Round {status.Rounds + 1}[/]  {status.Message.EscapeMarkup()}{countdown}";
        return new Rows(new Markup(headline), Map(snapshot), Estimates(snapshot, world));
    }

    private static Text Map(PatrolSnapshot snapshot)
    {
        var robot = snapshot.Vehicle.Position is var (x, y, _) ? new Point(x, y, 0) : default;
        PlanStationMessage[] stations = [.. snapshot.Plan.Stations.Where(station => double.IsFinite(station.Position.X))];
        Point[] all = [default, robot, .. stations.Select(station => station.Position)];
        var (left, right, bottom, top) = (all.Min(at => at.X), all.Max(at => at.X), all.Min(at => at.Y), all.Max(at => at.Y));
        var lines = Enumerable.Range(0, MapHeight).Select(_ => new string(' ', MapWidth + 14).ToCharArray()).ToArray();

        Point[] route = [.. snapshot.Plan.Visits.Join(stations, visit => visit.Station, station => station.Name, (_, station) => station.Position)];
        foreach (var (from, to) in route.Zip(route.Skip(1).Concat(route.Take(1))))
        {
            for (var part = 0.0; part < 1; part += 0.125)
            {
                Put(new(double.Lerp(from.X, to.X, part), double.Lerp(from.Y, to.Y, part), 0), "·");
            }
        }

        Array.ForEach(stations, station => Put(station.Position, $"o {station.Name} "));
        Put(robot, "█");
        return new Text(string.Join('\n', lines.Select(line => new string(line))));

        void Put(Point at, string text)
        {
            var row = (int)Math.Round((top - at.Y) / Math.Max(top - bottom, 1) * (MapHeight - 1));
            var column = 1 + (int)Math.Round((at.X - left) / Math.Max(right - left, 1) * MapWidth);
            text.AsSpan(0, Math.Min(text.Length, lines[row].Length - column)).CopyTo(lines[row].AsSpan(column));
        }
    }

    private static Table Estimates(PatrolSnapshot snapshot, HiddenEvents world)
    {
        var table = new Table().Border(TableBorder.None).AddColumn("[bold]station[/]");
        foreach (var heading in (string[])["hold", "events", "estimate", "truth"])
        {
            table.AddColumn($"[bold] {heading}[/]", column => column.RightAligned());
        }

        table.AddColumn("[bold] 95% interval; | is the truth[/]");
        foreach (var rate in snapshot.Rates.Stations.Take(MostRows))
        {
            var hold = snapshot.Plan.Visits.FirstOrDefault(visit => visit.Station == rate.Name);
            var truth = world.TrueRateOf(rate.Name);
            table.AddRow(
                new Text(rate.Name, rate.Name == snapshot.Status.Station ? new Style(Color.Yellow) : Style.Plain),
                new Text(hold is { HoldS: > 0 } ? Readable.Duration(hold.HoldS) : "-"),
                new Text(rate.Events.ToString()),
                new Text(Readable.Rate(rate.RatePerHour / 3600)),
                new Text(truth is { } known ? Readable.Rate(known) : "-"),
                new Text(truth is null ? "" : " " + Gauge(rate, truth.Value * 3600), new Style(Color.DeepSkyBlue1)));
        }

        return table;
    }

    private static string Gauge(StationRateMessage rate, double truthPerHour)
    {
        int Cell(double perHour) => (int)Math.Clamp(Math.Round(Math.Log(perHour / truthPerHour, GaugeSpan) * GaugeHalfWidth), -GaugeHalfWidth, GaugeHalfWidth);
        var (low, estimate, high) = (Cell(rate.LowPerHour), Cell(rate.RatePerHour), Cell(rate.HighPerHour));
        return string.Concat(Enumerable.Range(-GaugeHalfWidth, (2 * GaugeHalfWidth) + 1)
            .Select(cell => cell == estimate ? '●' : cell == 0 ? '|' : cell >= low && cell <= high ? '─' : ' '));
    }
}
