namespace RosPatrol.Planning.Policies;

/// <summary>
/// Lets any kind of policy watch several stations from one stop. It plans the round with fewer stops, with all stops,
/// and as if the sensor covered one station at a time, and follows the one with the least worst delay.
/// </summary>
internal sealed class SharedViewPolicy(PolicySettings settings) : IPolicy
{
    private readonly Policy _alone = settings.CreateKind();
    private readonly CoarseCache<StopPlan[]> _plans = new();
    private Route? _sharedRoute;
    private bool _solved;
    private StopPlan? _best;

    public int VisitCount => Best?.VisitCount ?? _alone.VisitCount;

    private StopPlan? Best
    {
        get
        {
            if (!_solved)
            {
                _best = _sharedRoute is null ? null : Choose(_sharedRoute);
                _solved = true;
            }

            return _best;
        }
    }

    public void Set(int station, Demand demand) => _solved &= !_alone.Set(station, demand);

    public void Remove(int station) => _solved &= !_alone.Remove(station);

    public void Follow(Route route)
    {
        _alone.Follow(route);
        (_sharedRoute, _solved) = (route.InView is null || route.Stations.Count < 2 ? null : route, false);
    }

    public Visit VisitAt(int index) => Best?.VisitAt(index) ?? _alone.VisitAt(index);

    public Forecast Forecast() => Best?.Forecast() ?? _alone.Forecast();

    private StopPlan? Choose(Route route)
    {
        var demands = _alone.DemandsOnRoute();
        var candidates = _plans.Get(route, demands, (_, coarse) => StopPlan.Candidates(route, coarse, settings));
        var (chosen, leastS) = (default(StopPlan), candidates.Length > 0 ? _alone.Forecast().WorstDelayS : 0);
        foreach (var plan in candidates)
        {
            plan.Update(demands);
            if (plan.Forecast().WorstDelayS is var worstS && worstS < leastS)
            {
                (chosen, leastS) = (plan, worstS);
            }
        }

        return chosen;
    }
}
