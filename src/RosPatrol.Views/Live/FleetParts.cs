using RosPatrol.Executive.Missions;
using RosPatrol.Formats.Units;
using RosPatrol.Node.Fleets;
using RosPatrol.Node.Messages;
using RosPatrol.Planning.Travel;
using RosPatrol.Views.Charts;

namespace RosPatrol.Views.Live;

/// <summary>The HTML of the fleet page's parts.</summary>
internal static class FleetParts
{
    public static Markup Tiles(FleetSnapshot fleet)
    {
        var (enabled, uncovered) = (fleet.Stations.Count(station => station.Station.Enabled), fleet.Stations.Count(station => station.IsUncovered));
        var delay = fleet.MaxExpectedDelayS > 0 ? Widgets.Duration(fleet.MaxExpectedDelayS) : Widgets.Unknown;
        return $"""
            {Widgets.Tile("Stations covered", $"{enabled - uncovered:N0} of {enabled:N0}", uncovered == 0 ? "all" : $"{uncovered:N0} without a robot at work")}
            {Widgets.Tile("Worst delay", delay, uncovered == 0 ? "predicted" : "predicted, where covered")}
            {Widgets.Tile("Events seen", $"{fleet.Stations.Sum(station => (double)station.Rate.Events):N0}", "by all robots")}
            """;
    }

    /// <summary>What never changes of the list of robots, so that no button is replaced under a finger.</summary>
    public static Markup Robots(FleetSnapshot fleet) => $"{fleet.Robots.Select((robot, index) => Markup.Of($"""
        <div class="robot"><b>{FleetMap.Label(robot.Robot.Name, index)}</b><div id="robot-{index}"></div>{PageControls.Buttons(robot.Robot.Name)}</div>
        """))}";

    public static Markup Robot(RobotSnapshot robot)
    {
        var stations = robot.Standing == Standing.Unheard ? "Its stations are not known" : Readable.Count(robot.Stations.Count, "station");
        var battery = robot is { Standing: Standing.Working or Standing.Out, Report.Battery: >= 0 and var charge } ? $", battery {charge:0%}" : "";
        return $"""<span class="{(robot.Standing == Standing.Working ? "ink" : "red")}">{robot.Message}</span><small>{stations}{battery}</small>""";
    }

    /// <summary>A robot that is not heard is drawn faintly, where it last was.</summary>
    public static Markup Vehicles(FleetSnapshot fleet, MapView view) => $"<svg>{fleet.Robots.Select((robot, index) =>
        robot.Report is { Position: var (x, y, _), Yaw: var yaw, Holding.Leaving: var hasLeft } && double.IsFinite(x + y + yaw)
            ? view.Pin(new Position(Math.Clamp(x, view.Left, view.Left + view.Width), Math.Clamp(y, view.Top - view.Height, view.Top)), $"""
                <g class="vehicle {FleetMap.ColourOf(index)} {(robot.Standing is Standing.Working or Standing.Out && !hasLeft ? "" : "faint")}">
                <path d="M12 0-9 9-4 0-9-9Z" transform="rotate({-double.RadiansToDegrees(yaw):0})"/><text class="name" y="23">{robot.Robot.Name}</text></g>
                """)
            : null)}</svg>";

    public static FleetMap Map(FleetSnapshot fleet, DetourCache? ways)
    {
        var frame = MissionFrame.ForPlanning(fleet.Site);
        var stations = fleet.Stations.Select(station => new MapStation(
            station.Station.Name, frame.PositionOf(station.Station), RateOf(station) ?? 0, station.Holder?.Robot.Name ?? "no robot", station.Holder is not null)
        {
            Colour = station.Holder is null ? null : FleetMap.ColourOf(IndexOf(fleet, station.Holder)),
        });
        var robots = fleet.Robots.Select(robot => new MapRobot(
            robot.Robot.Name,
            robot.Robot.Home ?? fleet.Site.Home,
            robot is { Standing: not Standing.Gone, Report: { } report } ? [.. report.Plan.Visits.Select(visit => visit.Station)] : []));
        return new FleetMap(fleet.Site, [.. stations], [.. robots], ways);
    }

    /// <summary>Those that need attention come first.</summary>
    public static Markup Stations(FleetSnapshot fleet)
    {
        var rows = fleet.Stations.OrderBy(station => Remark(station) is null).Take(SummaryTable.MostRows).Select(station => Markup.Of($"""
            <tr><th scope="row"><bdi>{station.Station.Name}</bdi>{(Remark(station) is { } remark ? Markup.Of($"<em>{remark}</em>") : null)}</th>
            <td>{(station.Holder is { } robot ? FleetMap.Label(Axis.Shorten(robot.Robot.Name), IndexOf(fleet, robot)) : null)}</td>
            <td>{(RateOf(station) is { } rate ? Readable.Rate(rate) : Widgets.Unknown)}</td><td>{station.Rate.Events:N0}</td>
            <td>{(!station.IsUncovered && station.Planned?.ExpectedDelayS is > 0 and var delayS ? Widgets.Duration(delayS) : Widgets.Unknown)}</td></tr>
            """));
        return $"""
            <table><thead><tr><th>Station</th><th>Robot</th><th>Rate</th><th>Events</th><th>Delay</th></tr></thead>
            <tbody>{rows}</tbody></table>{SummaryTable.Omitted(fleet.Stations.Count)}
            """;
    }

    private static int IndexOf(FleetSnapshot fleet, RobotSnapshot robot) => fleet.Robots.TakeWhile(other => !ReferenceEquals(other, robot)).Count();

    private static double? RateOf(StationSnapshot station) => double.IsFinite(station.Rate.RatePerHour) ? station.Rate.RatePerHour / 3600 : null;

    private static string? Remark(StationSnapshot station) => station switch
    {
        { Station.Enabled: false } => "Disabled",
        { Holder: null } => "No robot",
        { Holder.Standing: Standing.Silent } => "Its robot is silent",
        { Holder.Standing: Standing.Out } => "Its robot is out",
        { Planned.State: StationState.SetAside } => "Set aside: could not be reached",
        _ => null,
    };
}
