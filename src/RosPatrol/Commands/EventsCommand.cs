using System.CommandLine;
using RosPatrol.Formats.EventLogs;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;
using RosPatrol.Options;
using RosPatrol.Storage;
using RosPatrol.Storage.Import;

namespace RosPatrol.Commands;

internal static class EventsCommand
{
    public static Command Create() => new("events", "Works on the events in a log.") { Add() };

    private static Command Add()
    {
        var logPath = new Argument<string>("LOG") { Description = "The patrol's log. No node may be using it." };
        var files = new Argument<string[]>("CSV")
        {
            Description = "Tables of events, with a time in each row, and optionally a station and an id.",
            Arity = ArgumentArity.OneOrMore,
        };
        var runs = new Option<long[]>("--run")
        {
            Description =
                "A run whose recordings were searched, also if nothing was found. By default, each run that has one of the events.",
            HelpName = "N",
        };
        var command =
            new Command("add", "Adds events that were found afterwards, and matches them to the visits.") { logPath, files, runs };
        var tables = new TableOptions(command);
        command.SetAction(parsed =>
        {
            var (path, notes) = (parsed.GetRequiredValue(logPath), new Notes(parsed.InvocationConfiguration.Error));

            // Opening to write would create a log that is missing, and add to one that is damaged, so it is first read.
            var (mission, visited) =
                LogDatabase.Read(path, log => (LoggedMission.Read(log).File.Mission, new LogHistory(log).VisitedStations().ToList()));
            var stations = visited.Concat(mission.Stations.Select(station => station.Name));
            var found = EventLog.Read(
                parsed.GetRequiredValue(files), stations, tables.Read(parsed, mission.Hours?.Zone), notes, needsStation: false);

            using var logLock = new LogLock(path);
            logLock.Take();
            using var log = LogDatabase.OpenToWrite(path);
            var added = new FoundEvents(log, mission.MergeS, notes).Add(found, parsed.GetValue(runs) ?? []);
            parsed.InvocationConfiguration.Output.WriteLine(
                $"Added {Readable.Count(added.Counted, "event")} to the visits, and marked {Readable.Count(added.Reviewed, "visit")} as reviewed.");
        });
        return command;
    }
}
