using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;

namespace RosPatrol.Formats.Plausibility;

/// <summary>Judges how well two tables matched: no match is refused, less than half is a warning, and any other loss is a note.</summary>
internal static class JoinChecks
{
    public static void EventsAtStations(string files, int read, int kept, IReadOnlyCollection<string> unknown, bool lacksDeployments, Notes notes)
    {
        var others = unknown.Count > 0 ? $": {Notes.List(unknown)}" : "";
        var advice = "Check the names, or choose their column with --column station=HEADER."
            + (lacksDeployments ? " If the events name only their deployment, add the table of those with --deployments FILE." : "");
        Judge(
            kept, read, $"{files}: no event is at a station of the mission{others}.",
            $"skipped {Readable.Count(read - kept, "event")} with no station, or one that is not in the mission{others}.", advice, notes);
    }

    /// <param name="matched">How many of the stations have a deployment.</param>
    public static void DeploymentsAtStations(string file, int matched, string[] stations, IReadOnlyCollection<string> unknown, Notes notes)
    {
        var others = unknown.Count > 0 ? $" It has {Notes.List(unknown)}." : "";
        Judge(
            matched, stations.Length,
            $"{file}: no deployment is at a station of the mission, such as {UserText.Quote(stations.FirstOrDefault() ?? "")}.{others}",
            $"{file}: {matched:N0} of the {stations.Length:N0} stations have a deployment.",
            "Check the names, or choose their column with --column station=HEADER.", notes);
        notes.Add(unknown.Count > 0 ? $"{file}: skipped {Notes.List(unknown)}, which the mission does not have." : null);
    }

    /// <param name="example">One that is not.</param>
    public static void EventsInDeployments(int read, int kept, string example, Notes notes) => Judge(
        kept, read, $"no event lies within a deployment of its station, such as {example}.",
        $"skipped {Readable.Count(read - kept, "record")} from outside the deployments, such as {example}.",
        "Check the dates of both tables; --date-format and --time-zone say how to read them.", notes);

    private static void Judge(int matched, int all, string none, string some, string advice, Notes notes)
    {
        if (matched == 0 && all > 0)
        {
            throw new BadInputException($"{none} {advice}");
        }

        notes.Warn(matched * 2 < all ? $"{some} {advice}" : null);
        notes.Add(matched * 2 >= all && matched < all ? some : null);
    }
}
