using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Logging;
using RosPatrol.Executive;
using RosPatrol.Executive.Events;
using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Executive.Vehicles;
using RosPatrol.Formats;
using RosPatrol.Formats.Missions;
using RosPatrol.Formats.Text;

namespace RosPatrol.Storage;

/// <summary>Where a patrol starts from: its mission file, and whatever its log remembers.</summary>
/// <param name="FileMission">The mission file in the form that the log keeps, in which comments and layout make no difference.</param>
internal sealed record Resumption(Planner Planner, string FileMission, PatrolMemory Memory, RecentIds EventIds)
{
    private FleetMemory? Fleet { get; init; }

    public static Resumption Afresh(MissionFile file) => new(PlannerFor(file), MissionWriter.ToYaml(file.Mission), default, new RecentIds());

    /// <param name="mayMove">Whether the log's lock is held, so that a damaged log may be put aside.</param>
    /// <exception cref="BadInputException">The log is of a later version, is no log, or cannot be read.</exception>
    public static Resumption From(string logPath, bool mayMove, MissionFile file, ILogger logger)
    {
        SqliteLibrary.Require();
        try
        {
            using var log = File.Exists(logPath) ? LogDatabase.OpenAsItIs(logPath) : null;
            if (log is null || log.IsEmpty)
            {
                return Afresh(file);
            }

            if (LogIntegrity.Corruption(log) is null)
            {
                if (LogIntegrity.LostVisits(log) is { } loss)
                {
                    logger.LogWarning("{Loss}", loss);
                }

                logger.LogInformation(
                    "Going on from the log of earlier runs. To start afresh, stop the node and delete {Path}, or name another in log.path.", logPath);
                return Recall(new LogHistory(log), file, logger);
            }
        }
        catch (SqliteException failure) when (!LogDatabase.IsDamage(failure))
        {
            throw new BadInputException(
                $"The log {logPath} cannot be read: {failure.Message} Put that right, or name another with the parameter log.path.", failure);
        }
        catch (SqliteException)
        {
            // Damage that is met while reading is treated like damage that the check finds.
        }

        // What a damaged log said of the last flight is lost, and not knowing is no reason to take off.
        return mayMove && DamagedLog.TryKeepAside(logPath, logger)
            ? Afresh(file) with { Memory = new PatrolMemory { Flight = new(FlightStage.UnderWay) } }
            : throw new BadInputException($"The log {logPath} is damaged, and cannot be put aside. Name another with the parameter log.path.");
    }

    /// <summary>What the log remembers of this robot's fleet. A log that was another robot's gives it no station.</summary>
    /// <param name="leaseS">The mission file's, which holds until a fleet node has said otherwise.</param>
    public FleetMemory FleetAs(string robot, double? leaseS) => Fleet?.Robot == robot ? Fleet : new(robot, leaseS, []);

    private static Resumption Recall(LogHistory history, MissionFile file, ILogger logger)
    {
        var fileMission = MissionWriter.ToYaml(file.Mission);
        var planner = history.LastMission() is var (oldFile, running) && running != oldFile
            ? WithEdits(file, fileMission == oldFile, history.Parse(oldFile), history.Parse(running), logger)
            : PlannerFor(file);
        history.Teach(planner);
        if (history.VisitedStations().Where(name => planner.Find(name) is null).ToList() is [_, ..] absent)
        {
            logger.LogInformation(
                "The log also knows stations that are not in the mission now: {Names}. What it learned of them stays there.",
                Notes.List(absent));
        }

        return new(planner, fileMission, history.Memory(), history.EventIds()) { Fleet = history.Fleet() };
    }

    private static Planner WithEdits(MissionFile file, bool fileIsUnchanged, MissionFile oldFile, MissionFile running, ILogger logger)
    {
        if (fileIsUnchanged && running.MissingMap is null && TryPlan(() => running.Mission, out _) is { } asItRan)
        {
            logger.LogInformation("The live edits of earlier runs still hold.");
            return asItRan;
        }

        logger.LogWarning("The mission file has changed. Its settings and its changed stations now hold; live edits of other stations stay.");
        var edits = new LiveEdits(oldFile.Mission, running.Mission, file.Mission);
        foreach (var name in edits.Edited.Where(edits.IsOverruled))
        {
            logger.LogWarning("The live edit of '{Station}' gives way to the file, which has changed that station too.", name);
        }

        string[] names = [.. edits.Edited.Where(name => !edits.IsOverruled(name))];
        if (TryPlan(() => names.Aggregate(file.Mission, edits.Apply), out _) is { } withAll)
        {
            return withAll;
        }

        var planner = PlannerFor(file);
        foreach (var name in names)
        {
            var mission = planner.Mission;
            planner = TryPlan(() => edits.Apply(mission, name), out var refusal) ?? planner;
            if (refusal is not null)
            {
                logger.LogWarning("The live edit of '{Station}' no longer fits the mission, and is left out: {Reason}.", name, refusal);
            }
        }

        return planner;
    }

    private static Planner? TryPlan(Func<Mission> mission, out string? refusal)
    {
        try
        {
            refusal = null;
            return new Planner(mission());
        }
        catch (MissionException problem)
        {
            refusal = problem.Message;
            return null;
        }
    }

    private static Planner PlannerFor(MissionFile file)
    {
        try
        {
            return new Planner(file.Mission);
        }
        catch (MissionException problem)
        {
            throw file.Explain(problem);
        }
    }
}
