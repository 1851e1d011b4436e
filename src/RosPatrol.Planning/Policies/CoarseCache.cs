namespace RosPatrol.Planning.Policies;

/// <summary>
/// Keeps the result of a slow search while rates move only a little. The search sees the rates rounded to steps of 19%,
/// so its result depends on the present demands alone and not on the edits that led to them.
/// </summary>
internal sealed class CoarseCache<T>
    where T : class
{
    private const int StepsPerDoubling = 4;

    private (Route Route, Demand[] Demands, T Result)? _kept;

    public T Get(Route route, Demand[] demands, Func<Route, Demand[], T> search)
    {
        var coarse = Array.ConvertAll(
            demands,
            demand => demand with { Rate = double.Exp2(Math.Round(Math.Log2(demand.Rate) * StepsPerDoubling) / StepsPerDoubling) });
        if (_kept is not { } last || !ReferenceEquals(last.Route, route) || !last.Demands.SequenceEqual(coarse))
        {
            _kept = last = (route, coarse, search(route, coarse));
        }

        return last.Result;
    }
}
