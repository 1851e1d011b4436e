using RosPatrol.Executive.Missions;
using RosPatrol.Node.Messages;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;

namespace RosPatrol.Node.Fleets;

/// <summary>Describes the whole fleet on the topics of a single patrol, so that whatever reads one can read a fleet.</summary>
internal sealed class FleetOutputs(RosNode node, string frame)
{
    private readonly Publisher<StatusMessage> _status = node.CreatePublisher<StatusMessage>(Topics.Status, Qos.Latched);
    private readonly Publisher<PlanMessage> _plan = node.CreatePublisher<PlanMessage>(Topics.Plan, Qos.Latched);
    private readonly Publisher<RatesMessage> _rates = node.CreatePublisher<RatesMessage>(Topics.Rates, Qos.Latched);
    private readonly Publisher<WeightsMessage> _weights = node.CreatePublisher<WeightsMessage>(Topics.Weights, Qos.Latched);
    private readonly Publisher<DiagnosticArray> _diagnostics = node.CreatePublisher<DiagnosticArray>("/diagnostics", Qos.Default);

    public void Publish(FleetSnapshot fleet)
    {
        var header = new Header(node.Clock.Now, frame);
        RobotReportMessage[] working = [.. fleet.Robots.Where(robot => robot.Standing == Standing.Working).Select(robot => robot.Report!)];
        var message = string.Join(". ", fleet.Robots.Select(robot => $"{robot.Robot.Name}: {robot.Message}").Prepend(fleet.Headline));
        var rounds = working.Where(report => report.Plan.Visits.Count > 0).Select(report => report.Status.Rounds).DefaultIfEmpty().Min();
        _plan.Publish(Plan(fleet, [.. working.Select(report => report.Plan)], header));
        _rates.Publish(new(header.Stamp, [.. fleet.Stations.Select(station => station.Rate)]));
        _weights.Publish(new([.. fleet.Site.Stations.Where(each => each.Weight != 1).Select(each => new StationWeightMessage(each.Name, each.Weight))]));
        _status.Publish(new(header, fleet.Activity, message, "", 0, 0, rounds));
        var level = fleet.Warnings.Count == 0 ? DiagnosticLevel.Ok : DiagnosticLevel.Warn;
        _diagnostics.Publish(new(header, [new(level, $"{node.FullName}: robots", string.Join(". ", fleet.Warnings.Prepend(fleet.Headline)), "", [])]));
    }

    private static PlanMessage Plan(FleetSnapshot fleet, PlanMessage[] plans, Header header)
    {
        var frame = MissionFrame.ForPlanning(fleet.Site);
        return new(
            header,
            fleet.Site.Policy.Name,
            plans.Select(plan => plan.PeriodS).DefaultIfEmpty().Max(),
            plans.Sum(plan => plan.TravelS),
            fleet.MaxExpectedDelayS,
            plans.Any(plan => plan.HoldIndefinitely) && plans.All(plan => plan.Visits.Count < 2),
            [.. plans.SelectMany(plan => plan.Visits)],
            [.. fleet.Stations.Select(Row)]);

        PlanStationMessage Row(StationSnapshot station)
        {
            var at = PatrolMessages.ToPoint(frame.PositionOf(station.Station));
            return station is { IsUncovered: false, Station.Enabled: true, Planned: { } planned }
                ? planned with { Position = at }
                : new(station.Station.Name, station.Station.Enabled ? StationState.SetAside : StationState.Disabled, at, station.Rate.RatePerHour, 0, 0);
        }
    }
}
