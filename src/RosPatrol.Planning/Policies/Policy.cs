namespace RosPatrol.Planning.Policies;

/// <summary>
/// What all kinds of policy share: the stations, solving only when asked after a change, staying put at a lone station,
/// and the forecast. A kind says only which visits a round has.
/// </summary>
internal abstract class Policy
{
    private readonly Forecaster _forecaster = new();
    private bool _solved;

    public int VisitCount => Solved() ? PlannedVisits : Route.Stations.Count;

    public double TravelS => Solved() ? PlannedTravelS : 0;

    /// <summary>How many pairs of a stop and a station in its view can be forecast in a fraction of a second.</summary>
    public virtual int MostWatches => 300_000;

    /// <summary>Whether any weight is not 1.</summary>
    public bool HasWeights => Route.Stations.Count > 0 && Demands.Totals.Weight != 1;

    protected DemandTable Demands { get; } = new();

    protected Route Route { get; private set; } = new([], 0, (_, _) => 0);

    protected virtual int PlannedVisits => Route.Stations.Count;

    protected virtual double PlannedTravelS => Route.TravelS;

    /// <returns>Whether that changed anything.</returns>
    public bool Set(int station, Demand demand) => Note(Demands.Set(station, demand));

    public bool Remove(int station) => Note(Demands.Remove(station));

    public void Follow(Route route) => (Route, _solved) = (route, false);

    public Visit VisitAt(int index) => Solved() ? Plan(index) : new Visit(Route.Stations[index], new LeaveRule(double.PositiveInfinity));

    public Forecast Forecast() =>
        _forecaster.Of(Enumerable.Range(0, VisitCount).Select(VisitAt), TravelS, Route, station => Demands[station].Rate, IsPinned);

    public bool IsPinned(int station) => Solved() && Pins(station);

    public Demand[] DemandsOnRoute() => [.. Route.Stations.Select(station => Demands[station])];

    /// <summary>Prepares for <see cref="Plan"/> after a change. The route has at least two stations.</summary>
    protected abstract void Solve();

    protected abstract Visit Plan(int index);

    /// <summary>Whether the station's greatest hold cuts its visits short.</summary>
    protected abstract bool Pins(int station);

    private bool Note(bool changed)
    {
        _solved &= !changed;
        return changed;
    }

    private bool Solved()
    {
        if (!_solved && Route.Stations.Count > 1)
        {
            Solve();
            _solved = true;
        }

        return _solved;
    }
}
