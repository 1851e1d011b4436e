using RosPatrol.Planning.Tours;
using RosPatrol.Planning.Tours.Bounds;
using RosPatrol.Planning.Tours.Search;
using RosPatrol.Planning.Travel;
using static RosPatrol.Planning.Tests.Tours.Cases;

namespace RosPatrol.Planning.Tests.Tours;

/// <summary>Drives the parts of the search directly, at sizes where the solver would not need them but the optimum is known.</summary>
public sealed class BoundTests
{
    public static TheoryData<Kind> Kinds => TourSolverTests.Kinds;

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_bound_is_true_even_from_a_graph_that_holds_only_a_bad_tour(Kind kind)
    {
        foreach (var (times, optimum) in Solved(kind))
        {
            Assert.InRange(Raised(times, steps: 100).BoundS, 0, optimum * (1 + 1e-9));
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Branching_finds_and_proves_the_optimum_and_stays_true_when_stopped(Kind kind)
    {
        foreach (var (times, optimum) in Solved(kind, count: 10))
        {
            var (root, branches) = (Raised(times, steps: 10), 3);
            Assert.InRange(Proof().Run(() => branches-- > 0), 0, optimum * (1 + 1e-9));

            var proof = Proof();
            AssertClose(optimum, proof.Run(() => true));
            AssertClose(optimum, times.Round(proof.Tour));

            BranchAndBound Proof() => new(times, root, Listed(times), tourS => tourS * (1 - 1e-9));
        }
    }

    [Theory]
    [InlineData(Kind.Scattered)]
    [InlineData(Kind.Clustered)]
    [InlineData(Kind.EqualDistances)]
    [InlineData(Kind.Climbing)]
    [InlineData(Kind.Worldwide)]
    public void Ruling_out_boxes_finds_the_same_tree_as_looking_at_every_pair(Kind kind)
    {
        var (times, random) = (Of(kind, 150, seed: 1), new Random(1));
        foreach (var scale in new[] { 0, 0.01, 1 })
        {
            var penalties = new Penalties(times.Count, isSymmetric: true);
            Array.ForEach(Listed(times), stop => penalties.ByPort[stop] = scale * times.Between(0, 1) * (random.NextDouble() - 0.5));
            AssertClose(Weight(Table(times.Count, times.Between)), Weight(times));

            double Weight(TravelTimes source) =>
                CompleteGraph.OneTreeArcs(source, penalties).Sum(arc => times.Between(arc.From, arc.To) + penalties.Of(arc.From, arc.To));
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Kicks_and_moves_keep_an_exact_account_and_reach_the_optimum(Kind kind)
    {
        foreach (var (times, optimum) in Solved(kind))
        {
            var bound = Raised(times, steps: 0, neighbours: 8);
            var search = new ChainedSearch(times, new Candidates(times, bound.Penalties, bound.RankedArcs()), Listed(times), new Random(1));
            for (var kick = 0; kick < 150; kick++)
            {
                search.Kick();
                Assert.Equal(times.Round(search.Best), search.BestS, 1e-4);
            }

            Assert.Equal(Listed(times), search.Best.Order());
            Assert.InRange(search.BestS, optimum - 1e-4, (optimum * 1.001) + 1e-4);
        }
    }

    private static IEnumerable<(TravelTimes Times, double Optimum)> Solved(Kind kind, int count = 12) =>
        Enumerable.Range(0, 4).Select(seed => Of(kind, count, seed)).Select(times => (times, times.Round(ExactTour.Through(times))));

    private static HeldKarpBound Raised(TravelTimes times, int steps, int neighbours = 0)
    {
        var graph = new ArcGraph(times);
        graph.AddTour(Listed(times));
        graph.Add(neighbours > 0 ? Neighbours.Arcs(times, neighbours) : []);
        var bound = new HeldKarpBound(graph, new Random(1));
        bound.Raise(times.Round(Listed(times)), step => (double)step / steps);
        return bound;
    }
}
