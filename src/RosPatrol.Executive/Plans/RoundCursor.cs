using RosPatrol.Planning.Policies;

namespace RosPatrol.Executive.Plans;

/// <summary>The robot's place in the round, kept while the round changes under it.</summary>
internal sealed class RoundCursor(Planner planner)
{
    private int _index;
    private int _visitsThisRound;

    /// <summary>Where in the round the visit under way is.</summary>
    public int Index => _index;

    public long Rounds { get; private set; }

    /// <summary>The visit from which <paramref name="station"/> is watched, which must be in the round.</summary>
    public Visit Seek(PatrolStation station)
    {
        // Nearest first: a station visited twice a round must not make the patrol jump to its other visit.
        var count = planner.VisitCount;
        for (var step = 0; step <= count; step++)
        {
            var index = (_index + count + (step % 2 == 0 ? -step / 2 : (step + 1) / 2)) % count;
            var visit = planner.VisitAt(index);
            if (visit.Station == station.Id || visit.AlsoWatched.Span.Contains(station.Id))
            {
                _index = index;
                return visit;
            }
        }

        throw new InvalidOperationException($"The round does not watch '{station.Name}'.");
    }

    /// <summary>The visit after the one that watches <paramref name="station"/>.</summary>
    public Visit After(PatrolStation station)
    {
        Seek(station);
        if (++_visitsThisRound >= planner.VisitCount)
        {
            _visitsThisRound = 0;
            Rounds++;
        }

        _index = (_index + 1) % planner.VisitCount;
        return planner.VisitAt(_index);
    }

    /// <summary>The stations as the robot would have come to them, from <paramref name="station"/> on: where to look when it is taken away.</summary>
    public IEnumerable<PatrolStation> Onwards(PatrolStation station)
    {
        // These are today's, whatever edit comes before the stations are read.
        var (order, roster) = (planner.Route.Stations, planner.Roster);
        var start = order.TakeWhile(id => id != station.Id).Count();
        return Enumerable.Range(start, order.Count).Select(place => roster[order[place % order.Count]]);
    }
}
