using RosPatrol.Executive;
using RosPatrol.Executive.Missions;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;
using RosPatrol.Node.Messages;

namespace RosPatrol.Node.Fleets;

/// <param name="Report">The last that was heard; null if nothing was.</param>
/// <param name="Stations">Those that it holds, or may hold.</param>
internal sealed record RobotSnapshot(Robot Robot, Standing Standing, string Message, RobotReportMessage? Report, IReadOnlyList<string> Stations);

/// <param name="Holder">Null when no robot has said that it holds it.</param>
/// <param name="Planned">Its row in the holder's plan.</param>
internal sealed record StationSnapshot(Station Station, RobotSnapshot? Holder, StationRateMessage Rate, PlanStationMessage? Planned)
{
    public bool IsUncovered => Station.Enabled && Holder?.Standing != Standing.Working;
}

/// <summary>The fleet at one moment, as its node knows it. Any thread may keep and read it.</summary>
internal sealed record FleetSnapshot(Mission Site, IReadOnlyList<RobotSnapshot> Robots, IReadOnlyList<StationSnapshot> Stations, IReadOnlyList<string> Warnings)
{
    /// <summary>A robot that is paused or waiting keeps its stations, and must not pass for one at work.</summary>
    public string Headline
    {
        get
        {
            Activity[] states = [.. Robots.Where(robot => robot.Standing == Standing.Working).Select(robot => robot.Report!.Status.State)];
            var (paused, waiting) = (states.Count(Activity.Paused), states.Count(Activity.Waiting));
            return $"{states.Length - paused - waiting} of {Readable.Count(Robots.Count, "robot")} at work"
                + (paused > 0 ? $", {paused} paused" : "")
                + (waiting > 0 ? $", {waiting} waiting" : "");
        }
    }

    public double MaxExpectedDelayS => Stations.Max(station => station.IsUncovered ? null : station.Planned?.ExpectedDelayS) ?? 0;

    /// <summary>The first robot's at work, if any is.</summary>
    public Activity Activity => Robots.Where(robot => robot.Standing is Standing.Working or Standing.Out)
        .Select(robot => robot.Report!.Status.State)
        .OrderBy(state => state is not (Activity.Holding or Activity.Travelling))
        .FirstOrDefault(Activity.Waiting);

    /// <param name="reports">The latest of each robot.</param>
    public static FleetSnapshot Of(Coordinator fleet, IReadOnlyDictionary<string, RobotReportMessage> reports, double now)
    {
        var site = fleet.Site.Mission;
        RobotSnapshot[] robots =
        [
            .. fleet.Contacts.Zip(site.Robots, (contact, robot) =>
            {
                var report = reports.GetValueOrDefault(robot.Name);
                return new RobotSnapshot(robot, contact.StandingAt(now), Describe(fleet, contact, report, now), report, [.. contact.MayHold]);
            }),
        ];
        RobotSnapshot[] present = [.. robots.Where(robot => robot is { Standing: not Standing.Gone, Report: not null })];
        var holders = present.SelectMany(robot => robot.Report!.Holding.Stations, (robot, name) => (robot, name))
            .ToLookup(each => each.name, each => each.robot);
        var planned = present.SelectMany(robot => robot.Report!.Plan.Stations).ToLookup(station => station.Name);
        StationSnapshot[] stations =
        [
            .. site.Stations.Select(station =>
                new StationSnapshot(station, holders[station.Name].FirstOrDefault(), fleet.Book.RateOf(station), planned[station.Name].FirstOrDefault())),
        ];
        return new(site, robots, stations, [.. WarningsOf(fleet, robots, stations, now)]);
    }

    private static string Describe(Coordinator fleet, Contact contact, RobotReportMessage? report, double now) => contact.StandingAt(now) switch
    {
        Standing.Working => report!.Status.Message,
        Standing.Out when contact.OutBecause(now) != report!.Holding.OutBecause || report.Holding.Leaving => $"Out: {contact.OutBecause(now)}",
        Standing.Out => $"Out: {contact.OutBecause(now)}. {report!.Status.Message}",
        Standing.Gone => "Gone: not heard, and its stations are shared out",
        var standing => $"{(standing == Standing.Silent ? "Silent" : "Not heard")} for {Readable.Duration(Math.Round(now - contact.HeardAt))}"
            + (fleet.WrittenOffAt(contact) is var at && double.IsFinite(at) ? $"; its stations move in {Readable.Duration(Math.Ceiling(at - now))}" : ""),
    };

    // None holds a figure that changes by the second, since each new text is logged.
    private static IEnumerable<string> WarningsOf(Coordinator fleet, RobotSnapshot[] robots, StationSnapshot[] stations, double now)
    {
        foreach (var (contact, robot) in fleet.Contacts.Zip(robots).Where(_ => !fleet.IsListening(now)))
        {
            var (name, isLeased) = (robot.Robot.Name, double.IsFinite(fleet.WrittenOffAt(contact)));
            var until = isLeased ? "until its lease has run out" : $"until it is heard; if it is switched off, set the parameter absent to [{name}]";
            var warnings = robot.Standing switch
            {
                Standing.Unheard => [$"it has not been heard, and may hold any station that the others do not. Those wait {until}"],
                Standing.Silent => [$"it is silent, and may still be moving. Its stations stay with it {until}"],
                Standing.Gone => [],
                _ => robot.Report!.Holding.Leaving ? [] : robot.Report.Warnings,
            };
            foreach (var warning in warnings)
            {
                yield return $"robot {name}: {warning}";
            }
        }

        string[] orphans = [.. stations.Where(station => station.Station.Enabled).Select(station => station.Station.Name).Except(fleet.Sharing.Owners.Keys)];
        if (orphans.Length > 0 && fleet.Sharing.IsSettled && fleet.Contacts.All(contact => contact.IsAccountedFor))
        {
            yield return $"no robot at work can take {Notes.List(orphans)}";
        }
    }
}
