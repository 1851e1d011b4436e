using System.Text.RegularExpressions;
using RosPatrol.Formats.Tables;
using RosPatrol.Formats.Text;

namespace RosPatrol.Formats.EventLogs;

/// <param name="ToS">Null where the row gives no end.</param>
/// <param name="Outages">When the detector was out of order.</param>
internal sealed record StatedPeriod(double FromS, double? ToS, Period[] Outages);

/// <summary>The columns of a deployment's start and end, and of its outages, such as camtrapR's <c>Problem1_from</c> and <c>Problem1_to</c>.</summary>
internal sealed partial class PeriodColumns
{
    private readonly Table _table;

    /// <summary>The deployment's own, and then each outage's.</summary>
    private readonly List<(TimeColumns From, TimeColumns To)> _pairs;

    public PeriodColumns(Table table, Notes notes)
    {
        _table = table;
        _pairs =
        [
            (TimeColumns.Of(table.Require(Column.Start), table.Find(Column.StartTime), notes),
             TimeColumns.Of(table.Require(Column.End), table.Find(Column.EndTime), notes)),
        ];
        var outages =
            from field in table.Fields
            let header = Outage().Match(Column.Simplify(field.Header))
            where header.Success
            group (Field: field, IsFrom: header.Groups["from"].Success, IsClock: header.Groups["clock"].Success)
            by string.Concat(header.Groups["name"].Captures);
        foreach (var ends in outages)
        {
            _pairs.Add((End(isFrom: true), End(isFrom: false)));

            TimeColumns End(bool isFrom)
            {
                var meaning = $"{(isFrom ? "start" : "end")} of an outage";
                var fields = ends.Where(end => end.IsFrom == isFrom).OrderBy(end => end.IsClock).Select(end => end.Field with { Meaning = meaning }).ToArray();
                return fields.Length > 0
                    ? TimeColumns.Of(fields[0], fields.ElementAtOrDefault(1), notes)
                    : throw ends.First().Field.Error(table.Header, $"no column gives the {meaning}. Add one, as in Problem1_from and Problem1_to.");
            }
        }
    }

    public IEnumerable<Field?> Fields => _pairs.SelectMany(pair => pair.From.Fields.Concat(pair.To.Fields));

    /// <summary>One for each row.</summary>
    public IEnumerable<StatedPeriod> Read(Notes notes)
    {
        var cells = _table.Rows.Select(row => _pairs.ConvertAll(pair => (From: pair.From.Cell(row, true), To: pair.To.Cell(row, true)))).ToArray();
        TimeCell[] all = [.. cells.SelectMany(pairs => pairs).SelectMany(pair => new[] { pair.From, pair.To }).OfType<TimeCell>()];
        var timesS = new Queue<double>(TimeCells.Read(all, _table.Settings, notes));
        foreach (var (row, pairs) in _table.Rows.Zip(cells))
        {
            var spans = pairs.ConvertAll(pair => Span(pair.From, pair.To, timesS));
            Period[] outages =
            [
                .. from span in spans.Skip(1)
                   where span != (null, null)
                   select new Period(span.FromS ?? double.NegativeInfinity, span.ToS ?? double.PositiveInfinity),
            ];
            yield return new StatedPeriod(spans[0].FromS ?? throw _pairs[0].From.Main.Error(row, "the start is missing."), spans[0].ToS, outages);
        }
    }

    private static (double? FromS, double? ToS) Span(TimeCell? from, TimeCell? to, Queue<double> timesS)
    {
        double? fromS = from is null ? null : timesS.Dequeue();
        if (to is not { } end)
        {
            return (fromS, null);
        }

        // An end that is a date alone includes that day. Two times on one column's date may span a midnight.
        var toS = timesS.Dequeue();
        toS += end.IsDay || (toS < fromS && end.Field.Index == from?.Field.Index) ? Period.DayS : 0;
        return toS < fromS ? throw end.Field.Error(end.Row, "the period ends before it starts.") : (fromS, toS);
    }

    [GeneratedRegex(
        "^(?<name>(problem|failure|outage|downtime|malfunction|inactive)[0-9]*)((?<from>from|start|begin)|to|end|until)(date|(?<clock>time))?(?<name>[0-9]*)$",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Outage();
}
