using RosPatrol.Node.Messages;

namespace RosPatrol.Node.Fleets;

/// <summary>
/// The fleet node's logic: reports and the time go in, assignments come out. Deterministic; times are <see cref="FleetTimes"/>.
/// <see cref="Sharing"/> says who ought to have a station, and this class grants it only once no other robot may hold it.
/// </summary>
internal sealed class Coordinator
{
    private readonly Dictionary<string, Contact> _contacts;
    private readonly double _startedAt;

    // Stations that a robot has confirmed holding, so that no robot that is yet to be accounted for can have them.
    private readonly HashSet<string> _traced = [];

    // A robot that has not been heard has the lease of an earlier fleet node, which shows in the others.
    private double _unheardLeaseS;

    /// <param name="id">New for each start.</param>
    public Coordinator(string id, FleetSite site, double reviewS, double leastGain, double now)
    {
        (Id, Site, _startedAt, _unheardLeaseS) = (id, site, now, OrEndless(site.Mission.LeaseS));
        _contacts = site.Mission.Robots.ToDictionary(robot => robot.Name, robot => new Contact(robot, id, now));
        Sharing = new Sharing(Book, reviewS, leastGain);
    }

    public string Id { get; }

    public FleetSite Site { get; }

    public StationBook Book { get; } = new();

    public Sharing Sharing { get; }

    /// <summary>In the order of the mission's robots.</summary>
    public IReadOnlyCollection<Contact> Contacts => _contacts.Values;

    public bool IsListening(double now) => now < _startedAt + FleetTimes.ListenS;

    /// <summary>Whether a robot that is in contact follows this node.</summary>
    public bool IsInCharge(double now) => Contacts.Any(contact => contact.Latest?.Fleet == Id && now - contact.HeardAt <= FleetTimes.SilenceS);

    /// <returns>False for a report that a later one has overtaken.</returns>
    public bool Hear(string robot, HoldingMessage holding, IReadOnlyList<StationRateMessage> rates, IReadOnlyList<StationLessonMessage> lessons, double now)
    {
        var contact = _contacts[robot];
        var wasAccountedFor = contact.IsAccountedFor;
        if (!contact.Hear(holding, now))
        {
            return false;
        }

        Site.Offer(holding.Site);
        Book.Follow(Site.Mission);
        Book.Note(robot, rates, lessons, holding.Stations);
        _traced.UnionWith(contact.HasConfirmed ? holding.Stations : []);
        if (!wasAccountedFor)
        {
            Sharing.PickUp(robot, holding.Stations);
            _unheardLeaseS = Math.Max(_unheardLeaseS, OrEndless(holding.LeaseS));
        }

        return true;
    }

    /// <summary>The operator vouches that a robot is switched off. That counts only while it is not heard.</summary>
    public void CallAbsent(string robot, double now)
    {
        if (_contacts[robot].StandingAt(now) is Standing.Unheard or Standing.Silent)
        {
            _contacts[robot].WriteOff();
        }
    }

    /// <summary>When a robot that stays silent will have given its stations up and had the time to get home; infinite without a lease.</summary>
    public double WrittenOffAt(Contact contact)
    {
        var leaseS = contact.Latest is { } holding ? Math.Max(OrEndless(holding.LeaseS), OrEndless(Site.Mission.LeaseS)) : _unheardLeaseS;

        // The robot counts from when it sent the last report that was answered, and that was no later than this.
        return contact.HeardAt + (FleetTimes.ClockSpread * leaseS) + FleetTimes.LeaseMarginS + Site.LongestWayHomeS(contact.Robot);
    }

    /// <returns>What to send now, and a split to work out for <see cref="Sharing.Adopt"/>, if one is due.</returns>
    public (IReadOnlyList<(string Robot, AssignmentMessage Assignment)> Assignments, SplitJob? Job) Step(double now)
    {
        if (IsListening(now))
        {
            return ([], null);
        }

        foreach (var contact in Contacts.Where(contact => !contact.IsWrittenOff && now >= WrittenOffAt(contact)))
        {
            contact.WriteOff();
        }

        Book.Follow(Site.Mission);
        var situation = Survey(now);
        var holders = Contacts.SelectMany(contact => contact.MayHold, (contact, station) => (contact, station))
            .ToLookup(each => each.station, each => each.contact);
        var shares = Site.Mission.Stations.Where(station => station.Enabled).Select(station => station.Name).ToLookup(Sharing.Owners.GetValueOrDefault);
        var assignments = new List<(string, AssignmentMessage)>();
        foreach (var contact in Contacts)
        {
            // A robot with later edits than ours is not answered until it has told them.
            var (name, standing) = (contact.Robot.Name, contact.StandingAt(now));
            if (standing is not (Standing.Working or Standing.Out) || contact.Latest is not { Leaving: false } holding
                || holding.Site.Revision > Site.Message.Revision)
            {
                continue;
            }

            var own = shares[name].Where(station => standing == Standing.Working && holders[station].All(holder => holder == contact)).Except(holding.Declined);
            var isGranted = own.ToLookup(station => situation.Robots.Contains(name) && situation.Movable.Contains(station));
            if (contact.Assign([.. isGranted[true]], [.. isGranted[false]], Site, Book, now) is { } assignment)
            {
                assignments.Add((name, assignment));
            }
        }

        return (assignments, Sharing.TakeJob(situation, now));
    }

    private static double OrEndless(double? leaseS) => leaseS > 0 ? leaseS.Value : double.PositiveInfinity;

    private Situation Survey(double now)
    {
        var allAreAccountedFor = Contacts.All(contact => contact.IsAccountedFor);
        var working = Contacts.Where(contact => contact.IsAccountedFor && contact.StandingAt(now) == Standing.Working).ToArray();
        var movable = Site.Mission.Stations.Where(station => station.Enabled && (allAreAccountedFor || _traced.Contains(station.Name)))
            .Select(station => station.Name)
            .Except(Contacts.Where(contact => contact.StandingAt(now) == Standing.Silent).SelectMany(contact => contact.MayHold));
        var declined = working.SelectMany(contact => contact.Latest!.Declined, (contact, station) => (contact.Robot.Name, station));
        var pinned =
            from holder in Contacts
            from station in holder.IsWrittenOff ? [] : holder.Latest?.Pinned ?? []
            from other in working
            where other != holder
            select (other.Robot.Name, station);
        return new(Site.Mission, [.. working.Select(contact => contact.Robot.Name)], [.. movable], [.. declined, .. pinned]);
    }
}
