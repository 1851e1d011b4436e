namespace RosPatrol.Planning.Tours.Bounds;

/// <summary>The legs that a branch bans or forces, written into a graph's costs so that its cheapest tree obeys them.</summary>
/// <param name="weightS">Added to a banned leg and taken from a forced one. Any amount keeps a bound true; a large one decides.</param>
internal sealed class Decisions(ArcGraph graph, double weightS)
{
    private readonly double[] _openCosts = [.. graph.Costs];
    private readonly State[] _states = new State[graph.Count];
    private readonly Stack<int> _taken = new();
    private int _forced;

    private enum State
    {
        Open,
        Banned,
        Forced,
    }

    public int Mark => _taken.Count;

    /// <summary>What the forced legs take off the cost of every tour that obeys.</summary>
    public double RebateS => _forced * weightS;

    public bool IsOpen(int arc) => _states[arc] == State.Open;

    public void Ban(int arc) => Take(arc, State.Banned, weightS);

    /// <summary>Forces a leg, and bans the other legs of a port that this fills.</summary>
    public void Force(int arc)
    {
        Take(arc, State.Forced, -weightS);
        _forced++;
        CloseIfFull(graph[arc].From, leaving: true);
        CloseIfFull(graph[arc].To, leaving: false);
    }

    public void UndoTo(int mark)
    {
        while (_taken.Count > mark)
        {
            var arc = _taken.Pop();
            _forced -= _states[arc] == State.Forced ? 1 : 0;
            (_states[arc], graph.Costs[arc]) = (State.Open, _openCosts[arc]);
        }
    }

    private void Take(int arc, State state, double extraS)
    {
        _taken.Push(arc);
        (_states[arc], graph.Costs[arc]) = (state, _openCosts[arc] + extraS);
    }

    private void CloseIfFull(int stop, bool leaving)
    {
        var isSymmetric = graph.Times.IsSymmetric;
        var arcs = graph.Touching(stop).ToArray().Select(leg => leg.Arc).Where(arc => isSymmetric || (graph[arc].From == stop) == leaving)
            .ToList();
        if (arcs.Count(arc => _states[arc] == State.Forced) >= (isSymmetric ? 2 : 1))
        {
            arcs.FindAll(IsOpen).ForEach(Ban);
        }
    }
}
