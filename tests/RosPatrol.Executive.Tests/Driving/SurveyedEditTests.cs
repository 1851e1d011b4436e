using RosPatrol.Executive.Edits;
using RosPatrol.Executive.Missions;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Executive.Tests.Driving;

public sealed class SurveyedEditTests
{
    [Fact]
    public void A_survey_changes_nothing_of_what_an_edit_does()
    {
        var mission = Bench.Appendix with
        {
            Stations = [Bench.At("a", 5, 5, 1), Bench.At("b", 35, 5, 2)],
            Travel = Room(wallTo: 20),
            Home = new LocalPlace(2, 2),
            EnduranceS = 3600,
            Recharge = new Recharge(1800),
        };
        var (direct, surveyed) = (new Bench(mission), new Bench(mission));
        MissionEdit[] edits =
        [
            new StationEdit([new(ChangeKind.Add, "c") { Place = new LocalPlace(30, 15) }]),
            new StationEdit([new(ChangeKind.Set, "a") { Place = new LocalPlace(20.5, 5) }]),
            new StationEdit([new(ChangeKind.Remove, "b")]),
            new MissionReplacement(mission with { Travel = Room(wallTo: 30) }),
            new MissionReplacement(mission with { Travel = Room(wallTo: 30) with { Speed = 2 } }),
            new MissionReplacement(mission with { Travel = Room(wallTo: 40) }),
        ];

        string[] outcomes = [.. edits.Select(edit => Outcome(direct, () => edit))];
        Assert.Equal(outcomes, edits.Select(edit => Outcome(surveyed, () => surveyed.Patrol.Planner.Surveyor().Survey(edit))));
        Assert.Equal(edits.Length, outcomes.Distinct().Count());
    }

    private static string Outcome(Bench bench, Func<MissionEdit> edit)
    {
        try
        {
            bench.Patrol.Edit(0, edit());
            var planner = bench.Patrol.Planner;
            return $"{planner.Route.TravelS:F6} {string.Join(' ', planner.Stations.Select(planner.HomeTripOf))}";
        }
        catch (MissionException refusal)
        {
            return refusal.Message;
        }
    }

    /// <summary>40 m square, with a wall up the middle.</summary>
    private static MapTravel Room(int wallTo)
    {
        var cells = Enumerable.Range(0, 1600).Select(cell => cell % 40 == 20 && cell / 40 < wallTo ? Occupancy.Occupied : Occupancy.Free);
        return new("room.yaml", new OccupancyGrid(40, 40, 1, default, 0, cells.ToArray()), 0.2) { Speed = 1 };
    }
}
