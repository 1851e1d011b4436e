using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Files;
using RosPatrol.Missions;
using RosPatrol.Storage;

namespace RosPatrol.Export;

/// <summary>The mission that a log's last run had, with its live edits, and a planner that has learned all that the log shows.</summary>
internal sealed record LoggedMission(MissionFile File, Planner Planner)
{
    public static LoggedMission Read(LogDatabase log, string path)
    {
        var history = new LogHistory(log, path);
        var file =
            history.Parse(history.LastMission()?.Running ?? throw new BadInputException($"{path}: no patrol has been logged in it."));
        var planner = new Planner(file.Mission);
        history.Teach(planner);
        return new LoggedMission(file, planner);
    }

    /// <summary>The mission with the learned rates as its first guesses. With learning off, its own rates stay.</summary>
    public Mission WithLearnedRates() =>
        File.Mission.Learning ? File.Mission with { Stations = [.. Planner.Stations.Select(Learned)] } : File.Mission;

    private static Station Learned(PatrolStation station) => station.Learner.Rate == station.FirstGuess
        ? station.Station
        : station.Station with { Rate = Quantity.Rate.Round(station.Learner.Rate) };
}
