using System.Xml.Linq;
using RosPatrol.Commands;
using RosPatrol.Simulation.Events;
using RosPatrol.Testing;
using RosPatrol.Views.Experiments;

namespace RosPatrol.Tests.Commands;

/// <summary>The paper's findings, from short runs of the experiments.</summary>
public class ExperimentsTests
{
    [Fact]
    public void Simulated_delays_agree_with_the_papers_formula() => Assert.All(
        CurveOf(PeriodFigures.SimulatedAndComputed(Lab(0.1)), "simulated").Points, point =>
    {
        var holdH = (point.X - 1.2) / 5.74199 / 0.5;
        var empty = Math.Exp(-0.5 * holdH);
        Assert.Equal(4 + ((point.X - holdH - (holdH * empty)) / (1 - empty)), point.Y, 2 * point.Spread);
    });

    [Theory]
    [InlineData(1.2502, 1.814)]
    [InlineData(2.5002, 2.265)]
    [InlineData(3.7502, 2.632)]
    public void The_case_that_is_not_convex_has_the_papers_values(double periodH, double delayH) =>
        Assert.Equal(delayH, PeriodFigures.Computed()[2].Curves[0].Points.Single(point => Math.Abs(point.X - periodH) < 1e-6).Y, 0.001);

    [Fact]
    public void Regular_events_have_the_shortest_delays_and_bursts_lie_between_them_and_Poisson()
    {
        static double BestH(EventPattern pattern) =>
            PeriodFigures.OtherEvents(Lab(0.02), pattern).Curves.Take(6).SelectMany(curve => curve.Points)
                .GroupBy(point => point.X, point => point.Y).Min(delays => delays.Average());

        var (regularH, burstsH) = (BestH(EventPattern.Regular), BestH(EventPattern.Bursts));

        Assert.InRange(burstsH, regularH * 1.03, 10.17);
    }

    [Fact]
    public void Counts_converge_as_the_theorem_says()
    {
        var figure = RobustnessFigures.Convergence(Lab(1));

        Assert.Equal(0.0291, CurveOf(figure, "one standard deviation above").Points[^1].Y, 0.0001);
        Assert.All(figure.Curves.Take(6), curve => Assert.InRange(curve.Points[^1].Y, -3 * 0.0291, 3 * 0.0291));
    }

    [Fact]
    public void Rate_errors_of_a_quarter_spread_the_delays_by_about_an_eighth() => Assert.All(
        RobustnessFigures.RateErrors(Lab(0.03), PaperExample.Extreme, "extreme")[0].Curves,
        curve => Assert.InRange(curve.Points[^1].Spread / curve.Points[^1].Y, 0.08, 0.18));

    [Fact]
    public void A_quarter_more_travel_costs_a_fifteenth_more_delay()
    {
        var figure = RobustnessFigures.TravelErrors(Lab(0.02));

        Assert.Equal(10.2666 * (1 + (0.25 * 0.2623)), CurveOf(figure, "computed").Points[^1].Y, 0.001);
        AssertAgree(figure);
    }

    [Fact]
    public void Feedback_shortens_the_delay_and_jumps_where_the_quota_does()
    {
        var figure = PeriodFigures.Feedback(Lab(0.04));

        var computed = CurveOf(figure, "computed").Points;
        Assert.All(computed.Zip(CurveOf(figure, "without feedback").Points), pair => Assert.True(pair.First.Y < pair.Second.Y));
        Assert.True(computed.First(point => point.X > 6.94).Y > 1 + computed.Last(point => point.X < 6.94).Y);
        AssertAgree(figure);
    }

    [Fact]
    public void A_figure_becomes_a_plot_and_a_table()
    {
        using var folder = new ScratchFolder();
        var figure = new Figure("f", "Title", "x", "y", [Curve.Of("line", [(1, 2), (3, 4)]), new("bars", [(1, 2.5, 0.25)])]);

        var plot = FigureFiles.Write(figure, folder.Root);

        Assert.Contains(XDocument.Load(plot).Descendants(), element => element.Value == "bars");
        Assert.Equal(
            ["series,x,y,error bar", "line,1,2,", "line,3,4,", "bars,1,2.5,0.25"],
            File.ReadAllLines(Path.ChangeExtension(plot, "csv")));
    }

    [Fact]
    public void A_file_in_place_of_the_folder_is_refused() =>
        CommandResult.Of(ExperimentsCommand.Create(), "-o", Repository.PathOf("LICENSE")).AssertRefused("--output");

    private static ExperimentRunner Lab(double effort) => new(1, effort, TestContext.Current.CancellationToken);

    private static void AssertAgree(Figure figure) => Assert.All(
        CurveOf(figure, "computed").Points.Zip(CurveOf(figure, "simulated").Points),
        pair => Assert.Equal(pair.First.Y, pair.Second.Y, 2 * pair.Second.Spread));

    private static Curve CurveOf(Figure figure, string name) => figure.Curves.Single(curve => curve.Name == name);
}
