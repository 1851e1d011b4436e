using RosPatrol.Executive.Edits;
using RosPatrol.Executive.Events;
using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Executive.Routing;
using RosPatrol.Executive.Safety;
using RosPatrol.Executive.Vehicles;
using RosPatrol.Executive.Visits;
using RosPatrol.Planning.Learning;

namespace RosPatrol.Executive;

/// <summary>The answer to an operator's command.</summary>
public readonly record struct Reply(bool Accepted, string Message);

// Everything that can happen to a patrol.
public sealed partial class Patrol
{
    private bool _siteIsAccepted;

    /// <summary>Time has passed, and the vehicle is as it was.</summary>
    public void Advance(double now)
    {
        PassTime(now);
        Decide();
    }

    public void Observe(double now, in VehicleState state)
    {
        // A stack that has restarted has lost its goal. One that has given up on a station must still be counted as a failed try.
        if (state.Ready && !_vehicle.Ready && (_driver.IsHomeward || !_leg.HasEnded))
        {
            _driver.Forget();
        }

        _vehicle = state;
        if (!IsAtGoal || state.SensorIsOff)
        {
            // It left at some time since it was last seen there, and none of that time can be vouched for.
            _visits.EndWatch(Now);
        }

        PassTime(now);
        if (state.Position is { } position)
        {
            _start ??= Flies ? position with { Z = 0 } : position;
        }

        if (state.Dock is { } dock && dock != _dock)
        {
            // Each docking ends a few centimetres from the last, and a new home means new plans.
            (_dock, _start) = (dock, _start?.GroundDistanceTo(dock.Position) < 1 ? _start : dock.Position);
        }

        WatchBattery();
        WatchSortie();
        if (!_siteIsAccepted)
        {
            JudgeSite();
        }

        Decide();
    }

    /// <summary>Says what kind of real vehicle this is. It takes effect with the next input, but <see cref="Refusal"/> is known at once.</summary>
    public void Describe(VehicleFacts facts)
    {
        if (facts != _site.Facts)
        {
            _site = new Site(Mission, facts);
            _goalInDoubt = true;
            JudgeSite();
        }
    }

    /// <summary>Takes effect with the next input. Whether events are deferred stays as it began.</summary>
    public void Configure(PatrolOptions options)
    {
        Options = options with { EventsDeferred = Options.EventsDeferred };
        JudgeSite();
    }

    /// <summary>The vehicle has stopped working on a goal, well or badly. The pose decides which.</summary>
    public void GoalEnded(double now, long goalId, string reason)
    {
        PassTime(now);
        if (goalId == Goal?.Id && _driver.IsHomeward)
        {
            _homeRetryAt = Now + LegClock.GraceS;
        }
        else if (goalId == Goal?.Id)
        {
            _leg.GoalEnded(reason);
        }

        Decide();
    }

    public DetectionOutcome Detect(double now, in Detection detection)
    {
        PassTime(now);

        // What has been reported has happened, whatever the detector's clock says.
        var outcome = _visits.Detect(detection.Time <= Now ? detection : detection with { Time = Now });
        Decide();
        return outcome;
    }

    /// <summary>Offers the result of a search. A better tour is taken up at a station.</summary>
    public void Offer(FoundTour tour) => _visits.Offer(tour);

    /// <returns>The names of the stations whose learning starts anew.</returns>
    /// <exception cref="MissionException">The edit is refused, and nothing has changed.</exception>
    public IReadOnlyList<string> Edit(double now, MissionEdit edit)
    {
        var before = Mission;
        var mission = edit.ApplyTo(before);
        MissionRules.Check(mission);
        var site = new Site(mission, _site.Facts);
        if (site.Refusal(_vehicle.Position, Options, IsUntouched) is { } refusal)
        {
            throw refusal;
        }

        PassTime(now);
        string[] anew = [.. edit.Rerated(before).Union(mission.Stations.Select(station => station.Name).Where(name => Planner.Find(name) is null))];
        var setAside = Planner.Stations.Where(station => station.SetAsideReason is not null).ToDictionary(station => station, station => station.Station);
        Replan(() => Planner.Change(Now, mission, anew, edit as SurveyedEdit));
        if (setAside.Count > 0)
        {
            // A station that the user has changed deserves a new try at once.
            Regroup(() => _setAside.Release(Now, station => !ReferenceEquals(station.Station, setAside.GetValueOrDefault(station))));
        }

        _site = site;
        _siteIsAccepted &= _vehicle.Position is not null;
        Refusal = Refusal is null ? null : site.Refusal(_vehicle.Position, Options);
        Decide();
        return anew;

        bool IsUntouched(Station station) => ReferenceEquals(Planner.Find(station.Name)?.Station, station);
    }

    /// <summary>Puts what another robot has learned of these stations in the place of what this one knows. Its own counts stay.</summary>
    public void Inherit(double now, IReadOnlyDictionary<string, Lesson> lessons)
    {
        PassTime(now);
        var recollection = new Recollection(Planner);
        foreach (var (name, lesson) in lessons)
        {
            recollection.Lesson(name, lesson);
        }

        Replan(recollection.Finish);
        Decide();
    }

    public void TakeOver(double now, string reason)
    {
        _returns.Forget();
        Command(now, Control.TakenOver, reason);
    }

    public Reply Pause(double now)
    {
        if (_control == Control.TakenOver)
        {
            return new(true, $"already paused: {TakeOverReason}");
        }

        Command(now, Control.Paused);
        return new(true, _battery.IsLow ? "paused; the battery is low, so the order to go home stands" : "paused");
    }

    public Reply Resume(double now)
    {
        if (IsSuspended)
        {
            return NotActive;
        }

        if (_vehicle.Battery is null && _control == Control.Running && _vehicle.Located && IsOnGround)
        {
            _battery.Release();
        }

        _driver.Authorise();
        Command(now, Control.Running);
        return Activity switch
        {
            Activity.LowBattery => new(false, $"the battery is low; the patrol goes on once it is charged to {ResumeCharge * 100:F0}%"),
            Activity.OffHours => new(true, "resumed; the patrol goes on when its hours begin"),
            _ => new(true, "resumed"),
        };
    }

    public Reply Skip(double now)
    {
        if (Visit is not { } skipped || Planner.VisitCount < 2)
        {
            return new(false, Visit is null ? "no visit is under way" : "there is no other station to go to");
        }

        PassTime(now);
        MoveOn(VisitOutcome.Skipped);
        Decide();
        return new(true, $"skipped {skipped.Station.Name}");
    }

    public Reply ReturnHome(double now)
    {
        if (IsSuspended)
        {
            return NotActive;
        }

        _driver.Authorise();
        Command(now, Control.Recalled);
        return new(true, "told to go home; resume to go on");
    }

    private void Command(double now, Control control, string? reason = null)
    {
        PassTime(now);
        (_control, TakeOverReason, _recalledAsBlocked) = (control, reason, false);
        Decide();
    }

    private void JudgeSite()
    {
        Refusal = _site.Refusal(_vehicle.Position, Options);
        _siteIsAccepted = _site.Facts is null || (Refusal is null && _vehicle.Position is not null);
    }
}
