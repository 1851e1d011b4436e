using RosPatrol.Formats.Tables;
using RosPatrol.Formats.Text;

namespace RosPatrol.Formats.EventLogs;

/// <summary>One row of a table of events.</summary>
/// <param name="Station">As it is written, here or in the row's deployment; null for none.</param>
/// <param name="Sequence">Rows that share it show one event.</param>
/// <param name="Events">1, unless the table tallies them.</param>
internal readonly record struct EventRow(string? Station, TimeCell Time, string? Id, string? Sequence, int Events);

/// <summary>A table with a time and a station in each row.</summary>
internal sealed class EventTable
{
    private readonly Table _table;
    private readonly TimeColumns _times;
    private readonly Field? _station;
    private readonly Field? _deployment;
    private readonly Field? _tally;
    private readonly Field? _watched;
    private readonly Deployments? _joined;

    /// <param name="needsStation">False where an event's time alone can show its station.</param>
    public EventTable(Table table, StationNames names, Deployments? deployments, bool needsStation, Notes notes)
    {
        table = deployments is null ? table : table.IgnoringForeign(Column.Station);
        var blanks = new BlankRecords(table, skipsUncounted: needsStation);
        _table = table = table with { Rows = blanks.Remove(notes) };
        (_times, _deployment, _tally) = (TimeColumns.OfEvents(table, notes), table.Find(Column.Deployment), table.Find(Column.Tally));
        (_watched, IsPatrols) = (table.Find(Column.StationWatched), table.Find(Column.Counted) is not null && table.IndexOf("visit") is not null);
        _tally = _tally is not null && (table.IsSettled(Column.Tally) || _tally.Holds(text => Field.Whole(text) is not null)) ? _tally : null;

        // A download's "location" may be that of the picture's file, so the values decide and not the header alone.
        var (likeliest, candidates) = (needsStation ? table.Require(Column.Station) : table.Find(Column.Station), table.Candidates(Column.Station));
        _station = names.FirstThatMatches(candidates.Where(field => field.Index != _deployment?.Index));
        _joined = _station is null && _deployment is not null && deployments?.HasAnyOf(_deployment) == true ? deployments : null;
        _station ??= _joined is null ? names.FirstThatMatches(candidates) ?? likeliest : _deployment! with { Meaning = "deployment, which gives the station" };

        var (id, sequence) = (table.Find(Column.Id), table.Candidates(Column.Sequence).Where(field => field.Values.Any()).ToArray());
        Rows = [.. table.Rows.Select(row => new EventRow(
            StationOf(row),
            _times.Cell(row) ?? throw _times.Main.Error(row, "the event has no time. Give it one, or remove the row."),
            id?.Value(row),
            sequence.Select(field => field.Value(row)).FirstOrDefault(value => value is not null) is { } shared ? $"{_deployment?.Value(row)} {shared}" : null,
            Tally(row)))];
        table.Account(TableKind.Events, [_station, .. _times.Fields, .. sequence, id, _tally, _watched, .. blanks.Fields], notes);
    }

    public EventRow[] Rows { get; }

    public bool IsTallied => _tally is not null;

    /// <summary>Whether it is what <c>export events</c> writes: the events that a patrol saw while it watched each station in turn.</summary>
    public bool IsPatrols { get; }

    /// <summary>Whether its stations can only be known through a table of deployments that it has not got.</summary>
    public bool LacksDeployments => _joined is null && _deployment is not null;

    /// <summary>For how long each station was watched in all, where the table says so.</summary>
    public IEnumerable<(string Station, double WatchedS)> Watched()
    {
        var numbers = new NumberCells(_table, _watched is null ? [] : [_watched]);
        return from row in _table.Rows.DistinctBy(StationOf)
               let station = StationOf(row)
               let seconds = numbers.Measure(_watched, row)
               where station is not null && seconds > 0
               select (station, seconds.Value);
    }

    private string? StationOf(Row row) => _station?.Text(row) is { } text ? _joined?.StationOf(text) ?? text : null;

    private int Tally(Row row) => _tally is null ? 1
        : _tally.Value(row) is not { } text ? 0
        : Field.Whole(text) is >= 0 and <= Table.MostRows and var number ? number
        : throw _tally.Error(row, $"{UserText.Quote(text)} is not a number of events.");
}
