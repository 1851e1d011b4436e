using Microsoft.Extensions.Logging;
using RosPatrol.Executive;
using RosPatrol.Executive.Edits;
using RosPatrol.Executive.Fleets;
using RosPatrol.Executive.Missions;
using RosPatrol.Formats;
using RosPatrol.Formats.Missions;
using RosPatrol.Node.Messages;
using RosPatrol.Storage;

namespace RosPatrol.Node.Fleets;

/// <summary>The fleet's mission with its live edits. The fleet node stores nothing: the robots do, and it picks the edits up from them.</summary>
internal sealed class FleetSite
{
    private readonly Mission _file;
    private readonly string _fileText;
    private readonly string _folder;
    private readonly ILogger _logger;
    private readonly Dictionary<string, double> _waysHomeS = [];
    private bool _isEdited;

    /// <param name="folder">Where the relative path to a map starts.</param>
    /// <exception cref="MissionException">No robot can serve one of the stations.</exception>
    public FleetSite(Mission file, string folder, ILogger logger)
    {
        (_file, _fileText, _folder, _logger) = (file, MissionWriter.ToYaml(file, folder), folder, logger);
        Become(file, revision: 0);
    }

    public Mission Mission { get; private set; } = null!;

    public SiteMessage Message { get; private set; } = null!;

    /// <summary>From the furthest station that the site has ever had.</summary>
    public double LongestWayHomeS(Robot robot) => _waysHomeS[robot.Name];

    /// <exception cref="MissionException">The edit is refused, and nothing has changed.</exception>
    public void Edit(MissionEdit edit)
    {
        var edited = edit.ApplyTo(Mission) with { Frame = _file.Frame };
        edited = edited.Robots.IsEmpty ? edited with { Robots = Mission.Robots, LeaseS = Mission.LeaseS } : edited;
        if (edited.LeaseS != _file.LeaseS || !edited.Robots.Select(robot => robot.Name).SequenceEqual(_file.Robots.Select(robot => robot.Name)))
        {
            throw new MissionException("the robots' names and the lease cannot change while the fleet node runs; restart it with the new mission");
        }

        Become(edited, Message.Revision + 1);
        _isEdited = true;
    }

    /// <summary>Takes up a robot's copy that has later edits, unless this node has accepted edits of its own.</summary>
    public void Offer(SiteMessage copy)
    {
        if (copy.Revision <= Message.Revision || (copy.Mission == "" && !_isEdited))
        {
            return;
        }

        try
        {
            if (_isEdited)
            {
                throw new MissionException("this node has accepted others since it started");
            }

            var isSameFile = copy.File == _fileText;
            Become(isSameFile ? Parse(copy.Mission) : Merged(Parse(copy.File), Parse(copy.Mission)), isSameFile ? copy.Revision : copy.Revision + 1);
            _logger.LogInformation("The live edits of earlier runs hold{Where}.", isSameFile ? "" : " wherever the mission file has not changed");
        }
        catch (Exception problem) when (problem is MissionException or BadInputException)
        {
            _logger.LogWarning("A robot has live edits of an earlier run, which are left out: {Reason}.", problem.Message);
            Become(Mission, copy.Revision + 1);
        }
    }

    private Mission Parse(string text) => MissionFile.Parse(text, "the robot's copy of the site", _folder).Mission;

    private Mission Merged(Mission oldFile, Mission running)
    {
        var edits = new LiveEdits(oldFile, running, _file);
        return edits.Edited.Where(name => !edits.IsOverruled(name)).Aggregate(_file, edits.Apply);
    }

    private void Become(Mission mission, ulong revision)
    {
        MissionRules.Check(mission);
        var splitter = new SiteSplitter(mission);
        splitter.CheckRange();
        foreach (var robot in mission.Robots)
        {
            _waysHomeS[robot.Name] = Math.Max(_waysHomeS.GetValueOrDefault(robot.Name), splitter.LongestWayHomeS(robot));
        }

        var text = MissionWriter.ToYaml(mission, _folder);
        (Mission, Message) = (mission, new(revision, TextHash.Of($"{revision}\n{text}"), revision == 0 ? "" : _fileText, text));
    }
}
