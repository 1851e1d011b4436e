using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;
using RosPatrol.Node.Messages;
using Spectre.Console;

namespace RosPatrol.Output;

/// <summary>Prints the stations of a running patrol, in the order in which it visits them.</summary>
internal static class StationList
{
    public static void Print(TextWriter output, PlanMessage plan, RatesMessage rates, WeightsMessage weights, bool json)
    {
        var visits = plan.Visits.Index()
            .SelectMany(visit => visit.Item.AlsoWatched.Append(visit.Item.Station), (visit, name) => (Name: name, visit.Index, visit.Item.HoldS))
            .ToLookup(visit => visit.Name);
        var seen = rates.Stations.ToLookup(rate => rate.Name, rate => rate.Events);
        var weightOf = weights.Stations.ToLookup(station => station.Name, station => station.Weight);
        Row[] rows =
        [
            .. from station in plan.Stations
               let its = visits[station.Name]
               let active = station.State == StationState.Active
               orderby active ? its.First().Index : int.MaxValue
               select new Row(
                   station.Name, station.State, station.Position.X, station.Position.Y, station.Position.Z, station.RatePerHour,
                   !active ? null : plan.HoldIndefinitely ? double.PositiveInfinity : its.Sum(visit => visit.HoldS),
                   active ? station.ExpectedDelayS : null,
                   seen[station.Name].FirstOrDefault(),
                   weightOf[station.Name].FirstOrDefault(1)),
        ];

        if (json)
        {
            JsonOutput.Write(output, new(rows), Printed.Json.Listing);
        }
        else if (rows.Length == 0)
        {
            output.WriteLine("The patrol has no station.");
        }
        else
        {
            Terminal.For(output).Write(Tabulate(rows));
        }
    }

    private static Table Tabulate(Row[] rows)
    {
        var isWeighted = rows.Any(row => row.Weight != 1);
        var table = new Table().Border(TableBorder.Simple).AddColumn("station");
        foreach (var heading in (string[])["x, y, z (m)", "rate", "hold", "expected delay", "events", .. isWeighted ? ["weight"] : (string[])[]])
        {
            table.AddColumn(heading, column => column.RightAligned());
        }

        foreach (var row in rows)
        {
            string[] cells =
            [
                UserText.Printable(row.Name),
                double.IsNaN(row.X) ? "-" : $"{row.X:0.##}, {row.Y:0.##}, {row.Z:0.##}",
                Readable.Rate(row.RatePerHour / 3600),
                row.HoldS is { } holdS ? Readable.Duration(holdS) : row.State == StationState.Disabled ? "disabled" : "set aside",
                row.ExpectedDelayS is { } delayS ? Readable.Duration(delayS) : "-",
                row.Events.ToString(),
                Readable.Number(row.Weight),
            ];
            table.AddRow(cells.Take(table.Columns.Count).Select(cell => new Text(cell)));
        }

        return table;
    }

    internal sealed record Listing(Row[] Stations);

    /// <param name="HoldS">Of a whole round.</param>
    internal sealed record Row(
        string Name, StationState State, double X, double Y, double Z, double RatePerHour, double? HoldS, double? ExpectedDelayS, ulong Events, double Weight);
}
