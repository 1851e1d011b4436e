using RosPatrol.Node.Messages;
using RosPatrol.Storage;

namespace RosPatrol.Node.Fleets;

/// <summary>A robot's side of the hand-over: which stations it may patrol. Deterministic; times are <see cref="FleetTimes"/>.</summary>
internal sealed class Membership
{
    private readonly string _session;
    private readonly double _startedAt;
    private readonly HashSet<string> _declined = [];
    private HashSet<string> _claims;
    private SiteMessage _site;
    private string _fleet = "";
    private ulong _serial;
    private ulong _fleetRevision;
    private double _followedSince = double.NegativeInfinity;
    private double _heardAt = double.NegativeInfinity;
    private double _leaseFrom = double.NegativeInfinity;
    private bool _isParked = true;

    /// <param name="memory">What the log says, or for a new robot its mission.</param>
    public Membership(string session, FleetMemory memory, double now)
    {
        (_session, _startedAt, Robot, LeaseS) = (session, now, memory.Robot, memory.LeaseS);

        // A lease may have run out while the node was off. No hash has the fleet node send its site, in case the robot's own file has changed.
        _claims = LeaseS is null ? [.. memory.Stations] : [];
        _site = new(memory.Revision, Hash: 0, memory.File, memory.Site);
    }

    public string Robot { get; }

    public double? LeaseS { get; private set; }

    /// <summary>What the robot is to patrol now.</summary>
    public IReadOnlySet<string> Stations => _isParked ? [] : _claims;

    /// <summary>Whether the lease has taken its stations, and no fleet node has been heard since.</summary>
    public bool HasLapsed { get; private set; }

    /// <summary>What must be in the log before a <see cref="Holding"/> of this moment is published.</summary>
    public FleetMemory Memory => new(Robot, LeaseS, [.. _claims], _site.Revision, _site.File, _site.Mission);

    public bool HearsFleet(double now) => now - _heardAt <= FleetTimes.SilenceS;

    /// <returns>Whether <see cref="Stations"/> has changed.</returns>
    public bool Advance(double now)
    {
        if (_claims.Count > 0 && now >= _leaseFrom + LeaseS)
        {
            (_claims, HasLapsed) = ([], true);
            return true;
        }

        if (_isParked && now >= _startedAt + FleetTimes.GraceS)
        {
            _isParked = false;
            return _claims.Count > 0;
        }

        return false;
    }

    /// <summary>Call <see cref="Advance"/> first, so that a lease that has run out is not renewed.</summary>
    /// <returns>Whether the assignment is news, and has been taken.</returns>
    public bool Hear(AssignmentMessage assignment, double now)
    {
        // A fleet node that has been replaced never saw a report from after that, so its late messages cannot take the robot back.
        var isOwn = assignment.Fleet == _fleet;
        var mayLead = isOwn ? assignment.Serial >= _serial : now - _heardAt >= FleetTimes.ListenS && assignment.AnswersS > _followedSince;
        var leaseS = assignment.LeaseS > 0 ? assignment.LeaseS : (double?)null;
        if (assignment.Session != _session || !mayLead || !(assignment.AnswersS <= now) || now >= assignment.AnswersS + leaseS)
        {
            return false;
        }

        (_heardAt, _leaseFrom, _fleetRevision, HasLapsed) = (now, Math.Max(_leaseFrom, assignment.AnswersS), assignment.Site.Revision, false);
        if (isOwn && assignment.Serial == _serial)
        {
            return false;
        }

        (_fleet, _serial, LeaseS, _followedSince, _isParked) = (assignment.Fleet, assignment.Serial, leaseS, isOwn ? _followedSince : now, false);
        if (assignment.Site.Mission != "")
        {
            _site = assignment.Site;
            _declined.Clear();
        }

        _claims = [.. assignment.Kept.Where(_claims.Contains).Concat(assignment.Granted).Except(_declined)];
        return true;
    }

    /// <summary>Gives up stations that the robot cannot patrol, until the site changes.</summary>
    public void Decline(IEnumerable<string> stations)
    {
        _declined.UnionWith(stations);
        _claims = [.. _claims.Except(_declined)];
    }

    /// <summary>Gives up everything, as the node shuts down.</summary>
    public void Leave() => _claims = [];

    /// <param name="outBecause">Why the robot can do no work; null when it can.</param>
    public HoldingMessage Holding(double now, string? outBecause)
    {
        // A fleet node that has gone quiet may be a new one, which knows of no edit.
        var knownRevision = now - _heardAt < FleetTimes.ListenS - (FleetTimes.RepeatS / 2) ? _fleetRevision : 0;
        var site = _site.Revision > knownRevision ? _site : _site.WithoutText();
        return new(_session, now, _fleet, _serial, LeaseS ?? 0, outBecause ?? "", Leaving: false, [.. _claims], Pinned: [], [.. _declined], site);
    }
}
