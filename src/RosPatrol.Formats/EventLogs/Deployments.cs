using RosPatrol.Formats.Files;
using RosPatrol.Formats.Plausibility;
using RosPatrol.Formats.Tables;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;

namespace RosPatrol.Formats.EventLogs;

/// <summary>When a station was watched.</summary>
/// <param name="Periods">In order, and apart.</param>
/// <param name="WatchedS">How much time in them counts, where that is not all.</param>
internal sealed record Coverage(IReadOnlyList<Period> Periods, double? WatchedS = null)
{
    public bool Includes(double timeS) => Periods.Any(period => timeS >= period.FromS && timeS <= period.ToS);
}

/// <summary>A table of where and when each detector was working, as camera-trap surveys keep one, or of a patrol's visits.</summary>
internal sealed class Deployments
{
    private readonly Table _table;
    private readonly Field[] _stations;
    private readonly Field? _id;
    private readonly Field? _failure;
    private readonly Field? _watched;
    private readonly Field? _reviewed;
    private readonly ILookup<string, string> _stationsById;
    private readonly ILookup<string, (Row Row, StatedPeriod Period)> _byStation;

    public Deployments(InputFile file, string[] stations, TableSettings settings, Notes notes)
    {
        var table = _table = TableFile.Read(file, TableKind.Deployments, settings, notes).IgnoringForeign(Column.OfEvents);
        var names = new StationNames(stations);
        var (likeliest, candidates) = (table.Require(Column.Station), table.Candidates(Column.Station));
        var station = names.FirstThatMatches(candidates) ?? likeliest;
        (_id, _failure) = (table.Find(Column.Deployment), table.Find(Column.Failure));
        (_watched, _reviewed) = (table.Find(Column.Watched), table.Find(Column.Reviewed));
        _stations = _id is null ? [station] : [.. candidates.SkipWhile(field => field.Index != station.Index)];
        _stationsById = table.Rows.Where(row => _id?.Text(row) is not null).ToLookup(row => _id!.Text(row)!, Written, StringComparer.OrdinalIgnoreCase);

        var periods = new PeriodColumns(table, notes);
        var clockFault = table.Find(Column.ClockFault);
        table.Account(TableKind.Deployments, [station, _id, .. periods.Fields, _failure, clockFault, _watched, _reviewed], notes);
        _byStation = (
            from found in table.Rows.Zip(periods.Read(notes))
            let name = names.Find(Written(found.First))
            where name is not null
            select (name, found)).ToLookup(pair => pair.name, pair => pair.found);
        JoinChecks.DeploymentsAtStations(file.Name, _byStation.Count, stations, names.Unknown, notes);
        if (clockFault is not null && table.Rows.FirstOrDefault(row => Quantity.Flag(clockFault.Value(row) ?? "") == true) is { } faulty)
        {
            notes.Warn($"{table.File.Name}, line {faulty.Line}: this deployment's clock was wrong. --where '{clockFault.Header}!=true' leaves such out.");
        }
    }

    public bool Has(string? station) => station is not null && _byStation.Contains(station);

    public bool HasAnyOf(Field ids) => ids.Values.Any(_stationsById.Contains);

    /// <summary>The station of a deployment, as this table writes it; null for an unknown one.</summary>
    public string? StationOf(string id) => _stationsById[id].Distinct().ToArray() switch
    {
        [] => null,
        [var only] => only,
        var several => throw new BadInputException(
            $"{_table.File.Name}: the deployment {UserText.Quote(id)} is at each of {Notes.List(several)}, so its events have no one station. "
            + "Choose one project with --where HEADER=VALUE."),
    };

    /// <param name="eventsS">The station's. A period whose end is not known, as when a camera was stolen, lasts until the last of them.</param>
    public Coverage Of(string station, double[] eventsS, Notes notes)
    {
        var rows = _byStation[station].Where(found => Quantity.Flag(_reviewed?.Value(found.Row) ?? "") != false).ToArray();
        var (sinceS, untilS) = _table.Settings.Window;
        Period[] outside = [new(double.NegativeInfinity, sinceS), new(untilS, double.PositiveInfinity)];
        var numbers = new NumberCells(_table, []);
        List<Period> periods = [];
        var watchedS = 0.0;
        foreach (var (row, stated) in rows)
        {
            var failure = _failure?.Value(row) is { } text && !IsWorking(text) ? text : null;
            var endS = stated.ToS ?? rows.Select(other => other.Period.FromS).Where(fromS => fromS > stated.FromS).DefaultIfEmpty(double.MaxValue).Min();
            if (stated.ToS is null || (failure is not null && stated.Outages.Length == 0))
            {
                endS = eventsS.Where(timeS => timeS <= endS).Append(stated.FromS).Max();
                notes.Add(stated.ToS is null
                    ? $"{_table.File.Name}: a period at {UserText.Quote(station)} has no end, so it lasts until its last event."
                    : null);
                notes.Warn(stated.ToS is null ? null
                    : $"{_table.File.Name}, line {row.Line}: {_failure!.Label} is {UserText.Quote(failure!)}, so the period ends with its last event. "
                    + "If its dates allow for that already, add --column failure=none.");
            }

            var whole = new Period(stated.FromS, endS);
            var parts = stated.Outages.Concat(outside).Aggregate(new[] { whole }, (left, gap) => [.. left.SelectMany(part => part.Without(gap))]);
            periods.AddRange(parts);
            watchedS += parts.Sum(part => part.LengthS * (numbers.Measure(_watched, row) / whole.LengthS ?? 1));
        }

        return new Coverage(Period.Union(periods), _watched is null ? null : watchedS);
    }

    private bool IsWorking(string text) => Column.Simplify(text) is "camerafunctioning" or "functioning" or "ok" or "working" or "unknown"
        || Quantity.Flag(text) == Column.Simplify(_failure!.Header).Contains("functioning", StringComparison.Ordinal);

    // A download may leave a place's name empty, and know it only by an id.
    private string Written(Row row) => _stations.Select(field => field.Text(row)).FirstOrDefault(text => text is not null) ?? "";
}
