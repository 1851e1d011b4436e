using RosPatrol.Executive.Edits;
using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Formats.Missions;

namespace RosPatrol.Storage.Tests;

public sealed class LiveEditsTests
{
    [Theory]
    [InlineData("legs: [10, 20, 30]", new[] { 1.0 }, new[] { 2.0 }, new[] { 1.0, 2, 50 })]
    [InlineData("matrix: [[0, 10, 11], [21, 0, 20], [30, 31, 0]]", new[] { 1.0, 2, 3 }, new[] { 4.0, 5, 6 }, new[] { 1.0, 5, 21 })]
    public void Live_edits_bring_their_travel_times_to_a_changed_file(string travel, double[] to, double[] from, double[] legs)
    {
        var oldFile = Read("1/h");
        var running = new StationEdit(
        [
            new(ChangeKind.Add, "d") { After = "a", TravelToS = [.. to], TravelFromS = [.. from] },
            new(ChangeKind.Remove, "c"),
        ]).ApplyTo(oldFile);
        var edits = new LiveEdits(oldFile, running, Read("5/h"));

        var plan = new Planner(edits.Edited.Aggregate(Read("5/h"), edits.Apply)).Plan;

        Assert.Equal(["a", "d", "b"], plan.Visits.Select(visit => visit.Station.Name));
        Assert.Equal(legs, plan.Visits.Select(visit => visit.LegS));
        Assert.Equal(5, plan.Stations[0].Demand.Rate * 3600, 1e-9);

        Mission Read(string rate) => MissionFile.Parse(
            $"stations: [{{name: a, rate: {rate}}}, {{name: b}}, {{name: c}}]\norder: listed\ntravel: {{{travel}}}", "mission.yaml", ".").Mission;
    }
}
