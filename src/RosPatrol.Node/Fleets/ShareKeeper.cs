using System.Text.Json.Nodes;
using Microsoft.Extensions.Logging;
using RosPatrol.Executive;
using RosPatrol.Executive.Edits;
using RosPatrol.Executive.Missions;
using RosPatrol.Formats;
using RosPatrol.Formats.Missions;
using RosPatrol.Formats.Text;
using RosPatrol.Node.Messages;
using RosPatrol.Storage;

namespace RosPatrol.Node.Fleets;

/// <summary>Keeps a patrol's mission and its log in step with its <see cref="Membership"/>. The mission lists the whole site.</summary>
internal sealed class ShareKeeper(Membership membership, PatrolRecorder recorder, string missionFolder, ILogger logger)
{
    // Each refusal names one station and costs a plan.
    private const int MostTries = 20;

    /// <summary>Why the robot cannot use the fleet's mission at all; null when it can.</summary>
    public string? SiteProblem { get; private set; }

    /// <summary>Why it last declined a station of this site.</summary>
    public string? Objection { get; private set; }

    /// <summary>Leaves out the stations that the log remembers, until it is known that they are still the robot's. The log keeps them.</summary>
    public void Park(Patrol patrol, double now)
    {
        patrol.Edit(now, new MissionReplacement(patrol.Planner.Mission.Only(membership.Stations)));
        recorder.Keep(membership.Memory);
    }

    /// <summary>Some faults show only once the vehicle has been located.</summary>
    public bool DeclineRefused(Patrol patrol)
    {
        if (patrol.Refusal is not { } refusal || membership.Stations.Count == 0)
        {
            return false;
        }

        Decline(patrol.Planner.Mission, refusal, all: false);
        return true;
    }

    /// <param name="assignment">The one that has just been taken, if that is the cause.</param>
    public void Apply(Patrol patrol, double now, AssignmentMessage? assignment)
    {
        var before = patrol.Planner.Mission.Stations.Where(station => station.Enabled).Select(station => station.Name).ToHashSet();
        var anew = Edit(patrol, now, assignment?.Site.Mission is { Length: > 0 } text ? Read(text, patrol.Planner.Mission) : patrol.Planner.Mission);
        var lessons = (assignment?.Lessons ?? [])
            .Where(lesson => membership.Stations.Contains(lesson.Name) && !before.Contains(lesson.Name) && lesson.ToLesson().IsSound)
            .Where(lesson => lesson.StudiedS > patrol.Planner.Find(lesson.Name)!.Learner.Lesson.StudiedS)
            .DistinctBy(lesson => lesson.Name)
            .ToDictionary(lesson => lesson.Name, lesson => lesson.ToLesson());
        if (lessons.Count > 0)
        {
            patrol.Inherit(now, lessons);
        }

        string[] held = [.. membership.Stations];
        var summary = held.Length > 0 ? $"holds {Notes.List(held)}"
            : membership.HasLapsed ? "holds no station, since its lease has run out"
            : "holds no station";
        if (!before.SetEquals(held) || assignment?.Site.Mission.Length > 0)
        {
            var message = new JsonObject { ["stations"] = new JsonArray([.. held.Select(name => JsonValue.Create(name))]) };
            recorder.Edited(now, summary, message.ToJsonString(), anew.Union(lessons.Keys));
            recorder.Inherited(lessons);
            logger.Log(membership.HasLapsed ? LogLevel.Warning : LogLevel.Information, "The robot {Summary}.", summary);
        }

        recorder.Keep(membership.Memory);
    }

    private Mission Read(string text, Mission present)
    {
        (SiteProblem, Objection) = (null, null);
        try
        {
            var site = MissionFile.Parse(text, "the fleet's mission", missionFolder).Mission;
            var own = site.For(site.Robots.FirstOrDefault(robot => robot.Name == membership.Robot) ?? throw new BadInputException("it lacks this robot"));
            return own with { Frame = present.Frame };
        }
        catch (BadInputException problem)
        {
            Reject(problem.Message);
            return present;
        }
    }

    /// <summary>Whatever fails, the stations that the robot has given up are out of its round afterwards.</summary>
    private IReadOnlyList<string> Edit(Patrol patrol, double now, Mission mission)
    {
        var usable = SiteProblem is null ? mission.Stations.Select(station => station.Name) : [];
        membership.Decline([.. membership.Stations.Except(usable)]);
        for (var tries = 1; ; tries++)
        {
            // A station that is the same object as before is not judged again, nor let back in if it was set aside.
            var own = mission.Only(membership.Stations);
            var stations = own.Stations.Select(station => patrol.Planner.Find(station.Name)?.Station is { } known && known == station ? known : station);
            try
            {
                return patrol.Edit(now, patrol.Planner.Surveyor().Survey(new MissionReplacement(own with { Stations = [.. stations] })));
            }
            catch (MissionException problem) when (membership.Stations.Count > 0)
            {
                Decline(mission, problem, all: tries >= MostTries);
            }
            catch (MissionException problem) when (!ReferenceEquals(mission, patrol.Planner.Mission))
            {
                Reject(problem.Message);
                mission = patrol.Planner.Mission;
            }
        }
    }

    private void Decline(Mission mission, MissionException problem, bool all)
    {
        var culprit = all || problem.StationIndex is not { } index ? null : mission.Stations[index].Name;
        membership.Decline(culprit is not null && membership.Stations.Contains(culprit) ? [culprit] : [.. membership.Stations]);
        Objection = $"it declines what it cannot patrol: {problem.Message}";
        logger.LogWarning("The robot declines what it cannot patrol: {Problem}", problem.Message);
    }

    private void Reject(string problem)
    {
        SiteProblem = $"it cannot use the fleet's mission: {problem}";
        logger.LogError("The robot cannot use the fleet's mission: {Problem}", problem);
    }
}
