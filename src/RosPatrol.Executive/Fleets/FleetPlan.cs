using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Planning.Tours;

namespace RosPatrol.Executive.Fleets;

/// <summary>A robot, and the ordinary planner of its share of the stations.</summary>
public sealed record RobotPlan(Robot Robot, Planner Planner);

/// <summary>A mission's stations split among its robots, and what to expect of them all.</summary>
public sealed record FleetPlan(Mission Site, IReadOnlyList<RobotPlan> Robots)
{
    /// <summary>The plans as one: the longest round, all the travel, each robot's visits in turn, and shares of all that the fleet sees.</summary>
    public PatrolPlan Whole()
    {
        PatrolPlan[] plans = [.. Robots.Select(robot => robot.Planner.Plan)];
        var (planned, seenPerS) = (plans.SelectMany(plan => plan.Stations).ToLookup(station => station.Station.Name), plans.Sum(plan => plan.SeenPerS));
        return new(
            plans.Where(plan => plan.Visits.Count > 1).Select(plan => plan.PeriodS).DefaultIfEmpty(plans.Max(plan => plan.PeriodS)).Max(),
            plans.Sum(plan => plan.TravelS),
            null,
            [.. plans.SelectMany(plan => plan.Visits)],
            [.. Site.Stations.SelectMany(station => planned[station.Name]).Select(station => station with { Share = station.SeenPerS / seenPerS })]);
    }

    /// <param name="site">A mission with at least one robot.</param>
    /// <param name="options">For the search of each robot's tour. The robots share a time limit.</param>
    /// <exception cref="MissionException">The mission cannot be patrolled.</exception>
    public static FleetPlan Of(Mission site, TourOptions options, CancellationToken cancellation)
    {
        MissionRules.Check(site);
        var splitter = new SiteSplitter(site);
        splitter.CheckRange();
        var shares = splitter.SharesOf(splitter.Splitter.Best(cancellation));
        options = options.TimeLimit is { } limit ? options with { TimeLimit = limit with { Span = limit.Span / shares.Count } } : options;
        return new(site, [.. site.Robots.Zip(shares, (robot, share) => new RobotPlan(robot, splitter.Plan(robot, share, options, cancellation)))]);
    }
}
