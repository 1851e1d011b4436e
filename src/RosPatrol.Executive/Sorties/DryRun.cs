using RosPatrol.Executive.Missions;

namespace RosPatrol.Executive.Sorties;

/// <summary>A time at home, with the trips that it takes.</summary>
/// <param name="AfterS">The work done since the one before: holds, and the legs of the round.</param>
/// <param name="LengthS">What it adds to the work.</param>
/// <param name="CutVisit">The visit whose hold it cuts; -1 for none.</param>
/// <param name="Served">The part of that hold that comes before it.</param>
internal readonly record struct Break(double AfterS, double LengthS, int CutVisit, double Served);

/// <summary>
/// Goes through the round on paper, sortie after sortie, by the rules that the patrol itself keeps, to see where the time goes.
/// The same round always gives the same result.
/// </summary>
internal sealed class DryRun
{
    private const int EnoughSorties = 200;
    private const int FewestSorties = 20;
    private const int EnoughSteps = 1000;
    private const int EnoughRandomStays = 1500;
    private const int MostSteps = 2_000_000;

    private readonly DryRound _round;
    private readonly Battery? _battery;
    private readonly DryClock _clock;
    private readonly Func<int, SortieStop> _ahead;
    private readonly Random _random = new(1);
    private int _index;
    private long _visits;
    private long _steps;
    private double _stayS;
    private double _servedS;
    private bool _hasArrived;
    private double _charge;
    private double _watchedS;
    private double _travelS;
    private double _chargingS;
    private double _outS;
    private double _legsS;

    public DryRun(DryRound round, Battery? battery, Week? week, SortieRule rule)
    {
        (_round, _battery, _clock, Rule) = (round, battery, new DryClock(week), rule);
        _ahead = step => round[_index + step];
        _charge = battery is null ? double.NaN : week is null && !battery.Recharge.IsSwap ? battery.Resume : 1;
        _stayS = round.DrawStayS(0, _random);
    }

    public SortieRule Rule { get; }

    public List<Break> Breaks { get; } = [];

    /// <summary>How many rounds' work has been done, at their full size.</summary>
    public double Rounds => WorkS / (_round.TravelS + _round.HoldsS) * _round.Scale;

    /// <summary>What the sorties so far have cost in detours and swaps for each battery's worth of work.</summary>
    public double CostOfWorkS => _battery is not { } battery ? 0
        : (Math.Max(0, _outS - WorkS) + (battery.Recharge.IsSwap ? Breaks.Count * battery.Recharge.TimeS : 0))
            / ((_legsS * battery.MovingPerS) + (_watchedS * battery.HoldingPerS));

    private double WorkS => _watchedS + _legsS;

    private SortieStop Target => _round[_index];

    /// <summary>Runs for long enough to tell the long run, and ends where the hours repeat.</summary>
    public Timetable Settle()
    {
        var visits = double.IsInfinity(_round.HoldsS) ? 0 : Math.Max(_round.Count, _round.IsRandom ? EnoughRandomStays : 0);
        for (var isEnough = false; !isEnough && _steps < MostSteps;)
        {
            var beganS = _clock.NowS;
            NextSortie();
            isEnough = _clock.HasRepeatedSince(beganS) && _visits >= visits && Breaks.Count >= (_steps < EnoughSteps ? EnoughSorties : FewestSorties);
        }

        var allS = _clock.NowS;
        var offHours = Math.Max(0, Math.Round(1 - ((_watchedS + _travelS + _chargingS) / allS), 9));
        return new(allS / WorkS, _watchedS / allS, _travelS / allS, _chargingS / allS, offHours, Breaks.Count / allS, _outS / Breaks.Count);
    }

    /// <summary>Makes one sortie, and waits at home until the next can begin.</summary>
    public Sortie NextSortie()
    {
        var (first, visits, beganS, watchedS, workS) = (_round.Visits[_index].Index, _visits, _clock.NowS, _watchedS, WorkS);
        var (end, trip) = Work();
        var turnedAt = end == SortieEnd.Hours ? (double?)null : _charge;
        var notBeforeS = end == SortieEnd.Hours && _clock.IsOpen ? _clock.NowS + _clock.ChangesInS : 0;
        Travel(trip.BackS);
        var sortie = new Sortie(first, _visits - visits + (_hasArrived ? 1 : 0), _clock.NowS - beganS, _watchedS - watchedS, _charge, end);
        _outS += sortie.LengthS;
        WaitAtHome(turnedAt, notBeforeS);
        Breaks.Add(new Break(WorkS - workS, _clock.NowS - beganS - (WorkS - workS), _hasArrived ? _index : -1, _servedS / _stayS));
        return sortie;
    }

    /// <returns>Why the robot turns for home, and from where.</returns>
    private (SortieEnd End, HomeTrip Trip) Work()
    {
        for (var legS = Target.Trip.OutS; ; legS = Target.LegS)
        {
            _steps++;
            if (legS >= _clock.ChangesInS)
            {
                Travel(_clock.ChangesInS);
                return (SortieEnd.Hours, Target.Trip);
            }

            Travel(legS);
            (_legsS, _hasArrived) = (_legsS + (_hasArrived ? 0 : Target.LegS), true);
            var (here, leftS, hoursS) = (Target.Trip, _stayS - _servedS, _clock.ChangesInS);
            var batteryS = Math.Max(0, _battery?.WatchS(_charge, here) ?? double.PositiveInfinity);
            Watch(Math.Min(leftS, Math.Min(batteryS, hoursS)));
            if (leftS > batteryS || leftS >= hoursS)
            {
                return (batteryS < hoursS ? SortieEnd.DuringHold : SortieEnd.Hours, here);
            }

            MoveOn();
            if (_battery is not null && Rule.GoesHome(_battery, _charge, here, _ahead))
            {
                return (SortieEnd.AfterHold, here);
            }

            if (_battery is not null && Target.LegS >= _clock.ChangesInS)
            {
                return (SortieEnd.Hours, here);
            }
        }
    }

    private void MoveOn()
    {
        (_index, _visits) = (_index + 1 < _round.Count ? _index + 1 : 0, _visits + 1);
        if (_index == 0)
        {
            SkipQuietRounds();
        }

        (_stayS, _servedS, _hasArrived) = (_round.DrawStayS(_index, _random), 0, false);
    }

    /// <summary>Whole rounds in which neither the battery nor the hours can end are taken in one step.</summary>
    private void SkipQuietRounds()
    {
        var use = (_round.TravelS * _battery?.MovingPerS) + (_round.HoldsS * _battery?.HoldingPerS);
        var room = Math.Min(_clock.ChangesInS / (_round.TravelS + _round.HoldsS), (_charge - _battery?.TurnsAt(_round.Farthest)) / use ?? double.MaxValue);
        if (Math.Floor(room - 1 - (SortieRule.Lookahead / (double)_round.Count)) is > 0 and var rounds)
        {
            Travel(rounds * _round.TravelS);
            Watch(rounds * _round.HoldsS);
            (_legsS, _visits) = (_legsS + (rounds * _round.TravelS), _visits + (long)(rounds * _round.Count));
        }
    }

    private void Travel(double seconds)
    {
        _travelS += _clock.Pass(seconds);
        _charge -= seconds * _battery?.MovingPerS ?? 0;
    }

    private void Watch(double seconds)
    {
        _clock.Pass(seconds);
        (_watchedS, _servedS) = (_watchedS + seconds, _servedS + seconds);
        _charge -= seconds * _battery?.HoldingPerS ?? 0;
    }

    /// <param name="turnedAt">The charge at which the battery sent the robot home; null when the hours did.</param>
    /// <param name="notBeforeS">The end of a window whose rest has been given up.</param>
    private void WaitAtHome(double? turnedAt, double notBeforeS)
    {
        var (arrivedS, arrivedWith, trip) = (_clock.NowS, _charge, Target.Trip);
        while (true)
        {
            if (_battery?.Recharge is var (timeS, isSwap))
            {
                var neededS = turnedAt is null ? 0 : isSwap ? timeS : (Battery.GoodAgainAt(turnedAt, _battery.Resume) - arrivedWith) * timeS;
                _chargingS += _clock.Pass(Math.Max(0, arrivedS + neededS - _clock.NowS));
                var restedS = Math.Max(neededS, _clock.NowS - arrivedS);
                _charge = isSwap ? (restedS >= timeS ? 1 : arrivedWith) : Math.Min(1, arrivedWith + (restedS / timeS));
            }

            if (!_clock.IsOpen || _clock.NowS < notBeforeS - 1e-3 || (_battery is not null && trip.OutS >= _clock.ChangesInS))
            {
                _clock.Pass(_clock.ChangesInS);
            }
            else if (turnedAt is null && _battery?.IsOfUse(_charge, trip.OutS, trip) == false)
            {
                turnedAt = _charge;
            }
            else
            {
                return;
            }
        }
    }
}
