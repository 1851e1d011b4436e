using RosPatrol.Executive.Missions;
using RosPatrol.Node.Messages;

namespace RosPatrol.Node.Fleets;

/// <summary>
/// The fleet node's side of the hand-over, for one robot. <see cref="MayHold"/> grows when a station is granted, and shrinks only
/// when the robot confirms the latest assignment, says farewell, or is written off.
/// </summary>
internal sealed class Contact(Robot robot, string fleet, double startedAt)
{
    private readonly HashSet<string> _pastSessions = [];
    private HashSet<string> _mayHold = [];
    private (HashSet<string> Granted, HashSet<string> Kept, ulong SiteHash)? _sent;
    private ulong _serial;
    private double _repeatAt;
    private double _doubledAt = double.NegativeInfinity;
    private bool _sessionHasConfirmed;
    private bool _hasLeft;

    public Robot Robot => robot;

    public HoldingMessage? Latest { get; private set; }

    public double HeardAt { get; private set; } = startedAt;

    /// <summary>Until it is, the robot may also hold whatever an earlier fleet node gave it.</summary>
    public bool IsAccountedFor { get; private set; }

    public bool IsWrittenOff { get; private set; }

    public IReadOnlySet<string> MayHold => _mayHold;

    /// <summary>Whether the latest report shows the latest assignment carried out.</summary>
    public bool HasConfirmed => Latest?.Fleet == fleet && Latest.Serial == _serial;

    public Standing StandingAt(double now) => Latest switch
    {
        _ when _hasLeft => Standing.Out,
        _ when IsWrittenOff => Standing.Gone,
        null => Standing.Unheard,
        _ when now - HeardAt > FleetTimes.SilenceS => Standing.Silent,
        _ => OutBecause(now) is null ? Standing.Working : Standing.Out,
    };

    public string? OutBecause(double now) =>
        now - _doubledAt < FleetTimes.SilenceS ? "two nodes are running under this name" : Latest?.OutBecause is { Length: > 0 } reason ? reason : null;

    /// <returns>False for a report that a later one has overtaken.</returns>
    public bool Hear(HoldingMessage holding, double now)
    {
        if (holding.Session != Latest?.Session)
        {
            _doubledAt = _pastSessions.Add(holding.Session) ? _doubledAt : now;
            (_sessionHasConfirmed, _hasLeft) = (false, false);
            Unsend();
        }
        else if (holding.SentS < Latest.SentS || Latest.Leaving)
        {
            return false;
        }

        (Latest, HeardAt, IsWrittenOff) = (holding, now, false);
        _sessionHasConfirmed |= HasConfirmed;

        // A farewell that comes out of nowhere may be an old one, from before a restart.
        _hasLeft = holding.Leaving && _sessionHasConfirmed;
        if (HasConfirmed || _hasLeft)
        {
            (_mayHold, IsAccountedFor) = ([], true);
        }

        _mayHold.UnionWith(holding.Stations.Concat(holding.Pinned));
        return true;
    }

    /// <summary>The robot is known to hold nothing, though it has not said so.</summary>
    public void WriteOff()
    {
        (_mayHold, IsAccountedFor, IsWrittenOff) = ([], true, true);
        Unsend();
    }

    /// <summary>What to send the robot now; null when nothing is due. Only for a robot that has been heard.</summary>
    public AssignmentMessage? Assign(HashSet<string> granted, HashSet<string> kept, FleetSite site, StationBook book, double now)
    {
        var (holding, hash) = (Latest!, site.Message.Hash);
        var isSame = _sent is { } sent && sent.SiteHash == hash && sent.Granted.SetEquals(granted) && sent.Kept.SetEquals(kept);

        // A robot whose lease ran out has dropped what it confirmed.
        if (!isSame || (HasConfirmed && !(granted.IsSubsetOf(holding.Stations) && holding.Site.Hash == hash)))
        {
            (_sent, _serial) = ((granted, kept, hash), _serial + 1);
            _mayHold.UnionWith(granted);
        }
        else if (now < _repeatAt)
        {
            return null;
        }

        // A large message needs time to get through a poor link, before the next takes its place.
        var text = holding.Site.Hash == hash ? site.Message.WithoutText() : site.Message;
        _repeatAt = now + (FleetTimes.RepeatS * (text.Mission.Length > 5000 ? 2 : 1));
        var lessons = granted.Except(holding.Stations).Select(book.LessonOn).OfType<StationLessonMessage>();
        return new(fleet, _serial, holding.Session, holding.SentS, site.Mission.LeaseS ?? 0, [.. granted], [.. kept], [.. lessons], text);
    }

    // No confirmation of what was sent before can count any more.
    private void Unsend() => (_sent, _serial) = (null, _serial + 1);
}
