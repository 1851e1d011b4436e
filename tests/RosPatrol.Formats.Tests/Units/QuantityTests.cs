using RosPatrol.Formats.Units;

namespace RosPatrol.Formats.Tests.Units;

public sealed class QuantityTests
{
    private static readonly Dictionary<string, Quantity> Kinds = new()
    {
        ["time"] = Quantity.Duration,
        ["rate"] = Quantity.Rate,
        ["length"] = Quantity.Length,
        ["speed"] = Quantity.Speed,
        ["angle"] = Quantity.Angle,
    };

    [Theory]
    [InlineData("time", "90", 90)]
    [InlineData("time", "0.15h", 540)]
    [InlineData("time", "1h 30min", 5400)]
    [InlineData("time", "2 Days", 172800)]
    [InlineData("time", "1e2ms", 0.1)]
    [InlineData("rate", "7200", 2)]
    [InlineData("rate", "3/day", 3.0 / 86400)]
    [InlineData("rate", "3 events per hour", 3.0 / 3600)]
    [InlineData("rate", "1 / 20min", 1.0 / 1200)]
    [InlineData("rate", "0.5 Hz", 0.5)]
    [InlineData("length", "−1.2km", -1200)]
    [InlineData("length", "100ft", 30.48)]
    [InlineData("speed", "18 km/h", 5)]
    [InlineData("angle", "90°", Math.PI / 2)]
    [InlineData("angle", "-1.5", -1.5)]
    public void Units_become_SI(string kind, string text, double expected) =>
        Assert.Equal(expected, Kinds[kind].ParseOption(text, "--it"), 1e-12);

    [Theory]
    [InlineData("time", "1:30", "not a time")]
    [InlineData("time", "1h30", "not a time")]
    [InlineData("time", "NaN", "not a time")]
    [InlineData("time", "1e308year", "too large")]
    [InlineData("rate", "0,5/h", "decimal point")]
    [InlineData("rate", "3/fortnight", "'/fortnight' is not a unit")]
    [InlineData("rate", "5min", "not a unit of a rate")]
    [InlineData("rate", "1/0h", "too large")]
    [InlineData("length", "1m 20cm", "not a length")]
    [InlineData("angle", "90", "write 90deg")]
    public void What_is_not_clear_is_refused(string kind, string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Kinds[kind].ParseOption(text, "--it")).Message);

    [Theory]
    [InlineData("rate", "3/day")]
    [InlineData("rate", "0.5/h")]
    [InlineData("rate", "2.5/h")]
    [InlineData("time", "20min")]
    [InlineData("time", "10s")]
    [InlineData("angle", "90deg")]
    [InlineData("length", "12.5")]
    public void A_typed_value_is_written_as_it_was_typed(string kind, string text) =>
        Assert.Equal(text, Kinds[kind].Write(Kinds[kind].ParseOption(text, "--it")));

    [Theory]
    [InlineData(0.25, "0.25 s")]
    [InlineData(4248, "70.8 min")]
    [InlineData(36961, "10.27 h")]
    [InlineData(864000, "10 days")]
    [InlineData(double.PositiveInfinity, "for ever")]
    public void Durations_are_shown_in_a_fitting_unit(double seconds, string expected) =>
        Assert.Equal(expected, Readable.Duration(seconds));
}
