using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Formats;
using RosPatrol.Formats.Missions;
using RosPatrol.Formats.Units;

namespace RosPatrol.Storage;

/// <summary>The mission that a log's last run had, with its live edits, and a planner that has learned all that the log shows.</summary>
internal sealed record LoggedMission(MissionFile File, Planner Planner)
{
    public static LoggedMission Read(LogDatabase log)
    {
        var history = new LogHistory(log);
        var file = history.Parse(history.LastMission()?.Running ?? throw new BadInputException($"{log.Path}: no patrol has been logged in it."));

        // Only rates and shares are wanted of the planner, and with straight legs a map that has changed since does no harm.
        var planner = new Planner(file.Mission.Travel is MapTravel map ? file.Mission with { Travel = map.Straight() } : file.Mission);
        history.Teach(planner);
        return new LoggedMission(file, planner);
    }

    /// <summary>The mission with the learned rates as its first guesses. With learning off, its own rates stay.</summary>
    public Mission WithLearnedRates() =>
        File.Mission.Learning ? File.Mission with { Stations = [.. Planner.Stations.Select(Learned)] } : File.Mission;

    // What a station has only borrowed from the others must not pass for a rate of its own.
    private static Station Learned(PatrolStation station) => !station.Learner.HasEvidence
        ? station.Station
        : station.Station with { Rate = Quantity.Rate.Round(station.Learner.Rate) };
}
