using System.Xml.Linq;
using RosPatrol.Views.Charts;

namespace RosPatrol.Views.Tests;

public sealed class ChartTests
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    [Fact]
    public void A_point_lies_where_its_axes_say()
    {
        var chart = new Chart("", Axis.Linear("x"), Axis.Linear("y")) { Height = 200 }.Points("", [(2.5, 75), (10, 100)]);

        var dot = XDocument.Parse(chart.ToSvg()).Descendants(Svg + "circle").First();

        Assert.Equal(("25%", "50"), ((string?)dot.Attribute("cx"), (string?)dot.Attribute("cy")));
    }

    [Fact]
    public void Every_text_stays_text()
    {
        const string Name = "</text>\"'&<g>";
        var chart = new Chart(Name, Axis.Linear(Name), Axis.Names([Name, "bell\a\ud800"])).Boxes(Name, [Box.InRow(0, 0, 1)]).Note(Name, 1, 0);

        string[] texts = [.. XDocument.Parse(chart.ToSvg()).Descendants(Svg + "text").Select(text => text.Value)];

        Assert.Equal(5, texts.Count(text => text == Name));
        Assert.Contains("bell\uFFFD\uFFFD", texts);
    }

    [Theory]
    [InlineData(90, "Hold (s)", "0 20 40 60 80 100")]
    [InlineData(1500, "Hold (min)", "0 5 10 15 20 25")]
    [InlineData(40_000, "Hold (h)", "0 2 4 6 8 10 12")]
    public void Durations_get_round_ticks_in_a_fitting_unit(double seconds, string label, string ticks)
    {
        var scale = Axis.Duration("Hold").Fit([seconds]);

        Assert.Equal((label, ticks), (scale.Label, Labels(scale)));
    }

    [Fact]
    public void A_log_axis_gives_each_decade_the_same_room()
    {
        var scale = Axis.Log("x").Fit([0, 0.1, 1000]);

        Assert.Equal("0.1 1 10 100 1,000", Labels(scale));
        Assert.Equal(scale.Fraction(1) - scale.Fraction(0.1), scale.Fraction(1000) - scale.Fraction(100), 9);
    }

    [Theory]
    [InlineData(1, "1 Jan 06:00 12:00 18:00 2 Jan")]
    [InlineData(364, "Jan 2026 Apr 2026 Jul 2026 Oct 2026")]
    public void Calendar_ticks_are_round_in_the_local_time(int days, string ticks)
    {
        var zone = TimeZoneInfo.CreateCustomTimeZone("India", TimeSpan.FromHours(5.5), null, null);
        var midnight = new DateTimeOffset(2026, 1, 1, 0, 0, 0, zone.BaseUtcOffset).ToUnixTimeSeconds();

        Assert.Equal(ticks, Labels(Axis.Time(midnight, midnight + (days * 86_400), zone).Fit([])));
    }

    [Theory]
    [InlineData]
    [InlineData(0.0)]
    [InlineData(7.0, 7.0)]
    [InlineData(-3.0, 1e-200, 1e200)]
    [InlineData(double.NaN, double.PositiveInfinity, 1.0)]
    public void Awkward_data_still_gives_finite_coordinates(params double[] values)
    {
        foreach (var axis in new[] { Axis.Linear(""), Axis.Linear("", fromZero: false), Axis.Log(""), Axis.Duration("", log: true), Axis.Rate("") })
        {
            Sample[] samples = [.. values.Select(value => new Sample(value, value, value, value))];

            Assert.DoesNotMatch("NaN|Infinity|∞", new Chart("", axis, axis).Line("a", samples).Points("b", samples).ToSvg());
        }
    }

    private static string Labels(Scale scale) => string.Join(' ', scale.Ticks.Select(tick => tick.Label));
}
