using System.Collections.Immutable;
using RosPatrol.Executive.Missions;
using RosPatrol.Formats.Tables;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;

namespace RosPatrol.Formats.Import;

/// <summary>Works out each station's rate from a log of past events: the events over the time in which one could have begun.</summary>
internal static class PastRates
{
    /// <summary>A silent station still needs a rate. Half an event is the mean that Jeffreys' prior gives after none.</summary>
    private const double EventsWhenSilent = 0.5;

    public static ImmutableArray<Station> Apply(ImmutableArray<Station> stations, ImportSettings settings, Notes notes)
    {
        string[] names = [.. stations.Select(station => station.Name)];
        var log = EventTable.Read(settings.EventLogs, names, settings.Tables, notes);
        if (log.Count == 0 || (settings.Deployments is null && log[0].TimeS == log[^1].TimeS))
        {
            throw new BadInputException($"{string.Join(", ", settings.EventLogs)}: rates need events at two or more different times.");
        }

        var times = log.ToLookup(record => record.Station!, record => record.TimeS);
        var periods = settings.Deployments is { } path ? Deployments.Read(path, names, times, settings.Tables, notes) : null;
        Period[] whole = [new Period(log[0].TimeS, log[^1].TimeS)];
        string[] assumed = [.. names.Where(name => periods?.Contains(name) != true)];
        notes.Add(assumed.Length == 0 ? null
            : $"took {(periods is null ? "every station" : Notes.List(assumed))} as watched from the log's first event to its last "
            + $"({Readable.Duration(whole[0].ToS - whole[0].FromS)}); --deployments says when each really was.");

        var counts = Array.ConvertAll(
            names, name => Count([.. times[name]], periods?.Contains(name) == true ? periods[name] : whole, settings.MergeS));
        Describe(names, counts, log.Count, settings.MergeS, notes);
        if (settings.MergeS == 0 && IsBursty(times, whole[0]))
        {
            notes.Add(
                "most records closely follow another, as when one animal triggers many, so these rates are too high. "
                + "Add --merge, as in --merge 30min.");
        }

        return [.. stations.Zip(counts, (station, count) => count.OpenS > 0
            ? station with { Rate = Quantity.Rate.Round(Math.Max(count.Events, EventsWhenSilent) / count.OpenS) }
            : station)];
    }

    /// <summary>For as long as records are being merged no event can begin, so that time is not counted.</summary>
    private static (int Records, int Events, double OpenS) Count(double[] timesS, IEnumerable<Period> periods, double mergeS)
    {
        var (records, events, openS, next) = (0, 0, 0.0, 0);
        foreach (var period in periods)
        {
            var openFromS = period.FromS;
            for (; next < timesS.Length && timesS[next] <= period.ToS; next++)
            {
                if (timesS[next] >= period.FromS)
                {
                    records++;
                    events += timesS[next] >= openFromS ? 1 : 0;
                    openS += Math.Max(0, timesS[next] - openFromS);
                    openFromS = timesS[next] + mergeS;
                }
            }

            openS += Math.Max(0, period.ToS - openFromS);
        }

        return (records, events, openS);
    }

    /// <summary>Among Poisson events, one gap in fifty is this short.</summary>
    private static bool IsBursty(ILookup<string, double> times, Period whole)
    {
        var isShort = times.SelectMany(station =>
        {
            var shortS = (whole.ToS - whole.FromS) / station.Count() / 50;
            return station.Zip(station.Skip(1), (one, next) => next - one < shortS);
        }).ToArray();
        return isShort.Length >= 20 && isShort.Count(close => close) * 2 > isShort.Length;
    }

    private static void Describe(string[] names, (int Records, int Events, double OpenS)[] counts, int records, double mergeS, Notes notes)
    {
        var used = counts.Sum(count => count.Records);
        notes.Add(used < records ? $"skipped {Readable.Count(records - used, "record")} from outside the deployments." : null);
        notes.Add($"worked out the rates from {Readable.Count(counts.Sum(count => count.Events), "event")}"
            + (mergeS > 0 ? $", which is {used:N0} records with those under {Readable.Duration(mergeS)} apart merged." : "."));
        string[] silent = [.. names.Where((_, index) => counts[index] is { Events: 0, OpenS: > 0 })];
        notes.Add(silent.Length > 0 ? $"nothing happened at {Notes.List(silent)}, so half an event is assumed there." : null);
    }
}
