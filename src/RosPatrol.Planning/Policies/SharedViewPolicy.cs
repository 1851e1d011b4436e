namespace RosPatrol.Planning.Policies;

/// <summary>
/// Lets any kind of policy watch several stations from one stop. It plans the round with fewer stops, with all stops,
/// and as if the sensor covered one station at a time, and follows the one with the least worst delay.
/// The round with all stops is left out when the views overlap so much that forecasting it would stall the patrol.
/// </summary>
internal sealed class SharedViewPolicy(PolicySettings settings) : IPolicy
{
    private readonly Policy _alone = settings.CreateKind();
    private readonly CoarseCache<int[]> _covers = new();
    private SensorViews? _views;
    private StopPlan? _fewStops;
    private StopPlan? _allStops;
    private bool _solved;
    private StopPlan? _best;

    public int VisitCount => Best?.VisitCount ?? _alone.VisitCount;

    private StopPlan? Best
    {
        get
        {
            if (!_solved)
            {
                _best = _views is null ? null : Choose(_views);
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
        (_views, _fewStops, _allStops, _solved) = (SensorViews.Of(route), null, null, false);
    }

    public Visit VisitAt(int index) => Best?.VisitAt(index) ?? _alone.VisitAt(index);

    public Forecast Forecast() => Annotated(Best?.Forecast() ?? _alone.Forecast());

    private Forecast Annotated(Forecast forecast)
    {
        var pins = forecast.Stations.Any(station => station.Pinned);
        if (!pins && !_alone.HasWeights)
        {
            return forecast;
        }

        var demands = _alone.DemandsOnRoute();
        var faint = pins ? Faintness.Of(demands) : null;
        return forecast with
        {
            Stations = [.. forecast.Stations.Select((its, place) => its with { Weight = demands[place].Weight, OutOfReach = its.Pinned && faint![place] })],
        };
    }

    private StopPlan? Choose(SensorViews views)
    {
        var demands = _alone.DemandsOnRoute();
        var cover = _covers.Get(views.Route, demands, (_, coarse) => views.Cover(coarse));
        _fewStops = _fewStops?.StopOf.SequenceEqual(cover) == true ? _fewStops : new StopPlan(views, cover, settings);
        if (_allStops is null && views.Watches <= _alone.MostWatches)
        {
            _allStops = new StopPlan(views, [.. Enumerable.Range(0, demands.Length)], settings);
        }

        var (chosen, leastS) = (default(StopPlan), WorstS(_alone.Forecast()));
        foreach (var plan in new[] { _fewStops, _allStops }.OfType<StopPlan>())
        {
            plan.Update(demands);
            if (WorstS(plan.Forecast()) is var worstS && worstS < leastS)
            {
                (chosen, leastS) = (plan, worstS);
            }
        }

        return chosen;

        double WorstS(Forecast forecast) => forecast.Stations.Select((station, place) => demands[place].Weight * station.ExpectedDelayS).Max();
    }
}
