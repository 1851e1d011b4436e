using RosPatrol.Executive.Edits;
using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Routing;
using RosPatrol.Executive.Sorties;

namespace RosPatrol.Executive.Plans;

/// <summary>Does the slow part of an edit, the search for paths across a map, on any thread and while the patrol goes on.</summary>
internal sealed class EditSurveyor
{
    private readonly Mission _mission;
    private readonly MapSurvey? _known;
    private readonly HomeBase? _base;

    internal EditSurveyor(Mission mission, MapSurvey? known, HomeBase? homeBase) => (_mission, _known, _base) = (mission, known, homeBase);

    /// <summary>The same edit, for <see cref="Patrol.Edit"/>, together with the paths that it needs.</summary>
    /// <exception cref="MissionException">The edit would be refused.</exception>
    public MissionEdit Survey(MissionEdit edit)
    {
        var mission = edit.ApplyTo(_mission);
        if (mission.Travel is not MapTravel map)
        {
            return edit;
        }

        MissionRules.Check(mission);
        var survey = MapSurvey.Of(mission, map, _known);
        return new SurveyedEdit(edit, survey, Planner.HasBreaks(mission) && survey.Times.Count > 0 ? Trips(mission, survey) : null);
    }

    private HomeTrips Trips(Mission mission, MapSurvey survey)
    {
        RoutedStation[] enabled =
            [.. mission.Stations.Index().Where(listed => listed.Item.Enabled).Select(listed => new RoutedStation(listed.Index, listed.Index))];
        var trips = new HomeTrips(mission, new Layout(mission, enabled, null, survey), _base ?? new HomeBase(mission.AssumedOptions()), null);
        Array.ForEach(enabled, station => _ = trips[station.Id]);
        return trips;
    }
}

/// <param name="Trips">Good only for their paths from home, since they number the stations in their own way.</param>
internal sealed record SurveyedEdit(MissionEdit Edit, MapSurvey Survey, HomeTrips? Trips) : MissionEdit
{
    public override Mission ApplyTo(Mission mission) => Edit.ApplyTo(mission);

    internal override IEnumerable<string> Rerated(Mission before) => Edit.Rerated(before);
}
