using RosPatrol.Formats.Files;
using RosPatrol.Formats.Tables;
using RosPatrol.Formats.Text;

namespace RosPatrol.Formats.Import;

internal readonly record struct Period(double FromS, double ToS);

/// <summary>A table of when each station's detector was working, as camera-trap surveys keep one.</summary>
internal static class Deployments
{
    private const double DayS = 86400;

    /// <summary>Each station's periods in order of time, with those that overlap joined.</summary>
    /// <param name="eventTimes">A period with no end, as when a camera was stolen, lasts until the station's last event.</param>
    public static ILookup<string, Period> Read(
        string path, IEnumerable<string> stations, ILookup<string, double> eventTimes, TableSettings settings, Notes notes)
    {
        var table = TableReader.Read(TextFile.Read(path, settings.CodePage), [Column.Station, Column.Start, Column.End], settings, notes);
        var (station, start, end) = (table.Require(Column.Station), table.Require(Column.Start), table.Require(Column.End));
        var starts =
            table.Rows.Select(row => new TimeCell(start, row, start.Value(row) ?? throw start.Error(row, "the start is missing.")));
        var ends = table.Rows.Where(row => end.Value(row) is not null).Select(row => new TimeCell(end, row, end.Value(row)!));
        var timesS = TimeCells.Read([.. starts, .. ends], settings, notes);

        var names = new StationNames(stations);
        List<(string Name, Period Period)> periods = [];
        var nextEnd = table.Rows.Count;
        foreach (var (index, row) in table.Rows.Index())
        {
            // An end that is a date alone includes that day.
            double? endS = end.Value(row) is { } text ? timesS[nextEnd++] + (WrittenTime.Parse(text) is { Clock: null } ? DayS : 0) : null;
            if (endS < timesS[index])
            {
                throw end.Error(row, "the period ends before it starts.");
            }

            if (names.Find(station.Text(row) ?? "") is { } name)
            {
                notes.Add(
                    endS is null
                        ? $"{path}: a period at {UserText.Quote(name)} has no end, so it lasts until the last event there."
                        : null);
                periods.Add((name, new Period(timesS[index], endS ?? eventTimes[name].Append(timesS[index]).Max())));
            }
        }

        notes.Add(names.Unknown.Count > 0 ? $"{path}: skipped {Notes.List(names.Unknown)}, which the mission does not have." : null);
        return Join(periods).ToLookup(found => found.Name, found => found.Period);
    }

    private static List<(string Name, Period Period)> Join(List<(string Name, Period Period)> periods)
    {
        List<(string Name, Period Period)> joined = [];
        foreach (var (name, period) in periods.OrderBy(found => found.Name, StringComparer.Ordinal).ThenBy(found => found.Period.FromS))
        {
            if (joined is [.., var last] && last.Name == name && period.FromS <= last.Period.ToS)
            {
                joined[^1] = (name, last.Period with { ToS = Math.Max(last.Period.ToS, period.ToS) });
            }
            else
            {
                joined.Add((name, period));
            }
        }

        return joined;
    }
}
