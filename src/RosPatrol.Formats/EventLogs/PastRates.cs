using System.Collections.Immutable;
using RosPatrol.Executive.Missions;
using RosPatrol.Formats.Plausibility;
using RosPatrol.Formats.Tables;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;

namespace RosPatrol.Formats.EventLogs;

/// <summary>Works out each station's rate from a log of past events: the events over the time in which one could have begun.</summary>
internal static class PastRates
{
    /// <summary>A silent station still needs a rate. Half an event is the mean that Jeffreys' prior gives after none.</summary>
    private const double EventsWhenSilent = 0.5;

    public static ImmutableArray<Station> Apply(ImmutableArray<Station> stations, SurveyFiles files, double mergeS, TableSettings settings, Notes notes)
    {
        string[] names = [.. stations.Select(station => station.Name)];
        var log = EventLog.Read(files, names, settings, notes);
        var isPatrols = log.Tables.Any(table => table.IsPatrols);
        if (log.Events.Count == 0 || (log.Deployments is null && !isPatrols && log.Span.LengthS == 0))
        {
            throw new BadInputException($"{files.Names}: rates need events at two or more different times.");
        }

        var times = log.Events.ToLookup(record => record.Station!, record => record.TimeS);
        var otherwise = isPatrols ? WatchedByPatrol(log, files, names, settings, notes) : WatchedThroughout(log, names, notes);
        var coverage = Array.ConvertAll(
            names, name => log.Deployments?.Has(name) == true ? log.Deployments.Of(name, [.. times[name]], notes) : otherwise(name));
        var counts = names.Zip(coverage, (name, watched) => Count([.. times[name]], watched, mergeS)).ToArray();
        if (log.Deployments is not null)
        {
            var watched = names.Zip(coverage).ToDictionary();
            var (station, timeS, _) = log.Events.Find(found => !watched[found.Station!].Includes(found.TimeS));
            JoinChecks.EventsInDeployments(
                log.Events.Count, counts.Sum(count => count.Records), $"one at {UserText.Quote(station ?? "")} on {Readable.Moment(timeS)}", notes);
        }

        Describe(names, counts, mergeS, notes);
        if (mergeS == 0 && !isPatrols && !log.Tables.Any(table => table.IsTallied) && IsBursty(times, log.Span))
        {
            notes.Add(
                "most records closely follow another, as when one animal triggers many, so these rates are too high. "
                + "Add --merge, as in --merge 30min.");
        }

        return [.. stations.Zip(counts, (station, count) => count.OpenS > 0
            ? station with { Rate = Quantity.Rate.Round(Math.Max(count.Events, EventsWhenSilent) / count.OpenS) }
            : station)];
    }

    private static Func<string, Coverage> WatchedThroughout(EventLog log, string[] names, Notes notes)
    {
        string[] assumed = [.. names.Where(name => log.Deployments?.Has(name) != true)];
        notes.Add(assumed.Length == 0 ? null
            : $"took {(log.Deployments is null ? "every station" : Notes.List(assumed))} as watched from the log's first event to its last "
            + $"({Readable.Duration(log.Span.LengthS)}); --deployments says when each really was.");
        return _ => new Coverage([log.Span]);
    }

    /// <summary>A patrol watches in turn, so a station has a rate only where its time watched is known.</summary>
    private static Func<string, Coverage> WatchedByPatrol(EventLog log, SurveyFiles files, string[] names, TableSettings settings, Notes notes)
    {
        if (log.Deployments is not null)
        {
            return _ => new Coverage([]);
        }

        // The times watched are those of the whole log, and do not fit a part of it, or other events beside it.
        var fits = log.Tables.All(table => table.IsPatrols && table.Watched().Any())
            && double.IsInfinity(settings.Window.FromS) && double.IsInfinity(settings.Window.ToS)
            && !settings.Where.Any(filter => Column.Simplify(filter.Header) is "run" or "visit" or "time");
        var known = new StationNames(names);
        var watched = log.Tables.Where(_ => fits).SelectMany(table => table.Watched()).ToLookup(found => known.Find(found.Station), found => found.WatchedS);
        string[] unknown = [.. names.Where(name => !watched.Contains(name))];
        notes.Warn(unknown.Length == 0 ? null
            : $"{files.Names}: a patrol watches each station only in turn, and these events do not show for how long it watched {Notes.List(unknown)}, "
            + "so they give no rate there. Add --deployments with what 'rospatrol export visits LOG' writes.");
        return name => watched.Contains(name) ? new Coverage([log.Span], watched[name].Sum()) : new Coverage([]);
    }

    /// <summary>For as long as records are being merged no event can begin, so that time is not counted.</summary>
    private static (int Records, int Events, double OpenS) Count(double[] timesS, Coverage coverage, double mergeS)
    {
        var (records, events, openS, next) = (0, 0, 0.0, 0);
        foreach (var period in coverage.Periods)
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

        var lengthS = coverage.Periods.Sum(period => period.LengthS);
        return (records, events, coverage.WatchedS * (lengthS > 0 ? openS / lengthS : 1) ?? openS);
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

    private static void Describe(string[] names, (int Records, int Events, double OpenS)[] counts, double mergeS, Notes notes)
    {
        var used = counts.Sum(count => count.Records);
        notes.Add(counts.All(count => count.OpenS == 0) ? null : $"worked out the rates from {Readable.Count(counts.Sum(count => count.Events), "event")}"
            + (mergeS > 0 ? $", which is {used:N0} records with those under {Readable.Duration(mergeS)} apart merged." : "."));
        string[] silent = [.. names.Where((_, index) => counts[index] is { Events: 0, OpenS: > 0 })];
        notes.Add(silent.Length > 0 ? $"nothing happened at {Notes.List(silent)}, so half an event is assumed there." : null);
    }
}
