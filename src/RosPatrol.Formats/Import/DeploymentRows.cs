using RosPatrol.Formats.Plausibility;
using RosPatrol.Formats.Tables;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;

namespace RosPatrol.Formats.Import;

/// <summary>A table of stations that is really one of deployments, with a row for each time that a camera was set up at a place.</summary>
internal static class DeploymentRows
{
    /// <summary>More than a hand-held receiver errs.</summary>
    private const double MovedM = 50;

    public static bool AreIn(Table table) => table.Fields.Any(field => Column.Deployment.Rank(field.Header) is not null) || HavePeriods(table);

    public static bool HavePeriods(Table table) =>
        table.Fields.Any(field => Column.End.Rank(field.Header) is not null)
        && table.Fields.Any(field => Column.Start.Rank(field.Header) is not null && field.Holds(IsDate));

    /// <summary>One station for each name, where most of its rows put it.</summary>
    public static List<ImportedStation> Pool(Table table, ImportedStation[] rows, Notes notes)
    {
        List<ImportedStation> pooled = [];
        foreach (var same in rows.Index().GroupBy(row => (row.Item.Station.Name, row.Item.Station.Name.Length == 0 ? row.Index : 0), row => row.Item))
        {
            var usual = same.GroupBy(row => row.Station.Place).MaxBy(here => here.Count())!.First();
            pooled.Add(usual);
            foreach (var (moved, line) in same.Where(row => StationChecks.Distance(row.Station.Place, usual.Station.Place) > MovedM).Take(1))
            {
                notes.Warn(
                    $"{table.File.Name}, line {line}: {UserText.Quote(moved.Name)} is "
                    + $"{Readable.Length(StationChecks.Distance(moved.Place, usual.Station.Place))} from its place on line {usual.Line}, which is the one "
                    + "taken. If it did move, make each deployment a station, by naming the column of their ids with --column name=HEADER.");
            }
        }

        notes.Add(pooled.Count < rows.Length ? $"{table.File.Name}: {rows.Length:N0} deployments are at {Readable.Count(pooled.Count, "station")}." : null);
        return pooled;
    }

    // A spreadsheet's days from 1990 to 2050 too, for which --date-format is then asked.
    private static bool IsDate(string text) => WrittenTime.Parse(text) is not null || Quantity.NumberWithEitherMark(text) is > 32874 and < 54789;
}
