using RosPatrol.Formats.Units;

namespace RosPatrol.Views.Charts;

internal readonly record struct Tick(double Value, string Label);

/// <summary>An axis that has been fitted to its data.</summary>
internal sealed record Scale(string Label, double From, double To, bool Logarithmic, IReadOnlyList<Tick> Ticks)
{
    /// <summary>Where a value lies, from 0 to 1. One beyond an end is put on that end.</summary>
    public double Fraction(double value) => Math.Clamp(
        Logarithmic ? (Math.Log(Math.Max(value, From)) - Math.Log(From)) / (Math.Log(To) - Math.Log(From)) : (value - From) / (To - From), 0, 1);
}

/// <summary>What one direction of a chart measures. It gets its range, unit and ticks from the data.</summary>
internal sealed class Axis(Func<double, double, Scale> fit, bool logarithmic = false)
{
    private const int LongestName = 16;

    /// <param name="label">Names the unit too, as in "Delay (h)".</param>
    public static Axis Linear(string label, bool fromZero = true) =>
        new((low, high) => Even(label, fromZero ? Math.Min(0, low) : low, high, 1));

    /// <param name="label">Names the unit too.</param>
    public static Axis Log(string label) => new((low, high) => Decades(label, low, high, 1), logarithmic: true);

    /// <summary>Takes seconds, and shows the unit that suits them.</summary>
    public static Axis Duration(string label, bool log = false) => InUnits(label, log, Unit.OfTime);

    /// <summary>Takes events per second, and shows the unit that suits them.</summary>
    public static Axis Rate(string label, bool log = false) => InUnits(label, log, Unit.OfRate);

    /// <summary>Named rows or columns: the first is at 0, the next at 1, and so on. Rows run from the top.</summary>
    public static Axis Names(IReadOnlyList<string> names, string label = "", bool rows = true) => new((_, _) =>
    {
        var (first, last) = (-0.5, Math.Max(1, names.Count) - 0.5);
        Tick[] ticks = [.. names.Select((name, index) => new Tick(index, Shorten(name)))];
        return rows ? new Scale(label, last, first, false, ticks) : new Scale(label, first, last, false, ticks);
    });

    /// <summary>Takes Unix seconds, and shows dates and times in a zone. With no zone it shows the time since the start.</summary>
    public static Axis Time(double from, double to, TimeZoneInfo? zone) => new((_, _) =>
    {
        var end = Math.Max(to, from + 1);
        if (zone is not null)
        {
            return new Scale($"Time ({CalendarTicks.NameOf(zone)})", from, end, false, CalendarTicks.Between(from, end, zone));
        }

        var (unit, name, _) = Unit.OfTime(end - from);
        var ticks = Even("", 0, end - from, unit).Ticks.Select(tick => tick with { Value = from + tick.Value });
        return new Scale($"Time since the start ({name})", from, end, false, [.. ticks.Where(tick => tick.Value <= end)]);
    });

    /// <summary>Takes seconds, and shows a stretch of time that ends now.</summary>
    public static Axis Before(double now, double spanS) => new((_, _) =>
    {
        var (unit, name, _) = Unit.OfTime(spanS);
        var ticks = Even("", 0, spanS, unit).Ticks.Where(tick => tick.Value <= spanS);
        return new Scale(
            $"Time ago ({name})", now - spanS, now, false, [.. ticks.Select(tick => new Tick(now - tick.Value, tick.Value == 0 ? "now" : tick.Label))]);
    });

    /// <summary>A name that is short enough to be a label.</summary>
    public static string Shorten(string name) =>
        name.EnumerateRunes().Count() > LongestName ? $"{string.Concat(name.EnumerateRunes().Take(LongestName - 1))}…" : name;

    /// <summary>The least of 1, 2 or 5 times a power of ten that is not below a value.</summary>
    public static double RoundUp(double value)
    {
        var power = double.Exp10(Math.Floor(Math.Log10(value)));
        return power * (value / power) switch { <= 1.000001 => 1, <= 2.000001 => 2, <= 5.000001 => 5, _ => 10 };
    }

    /// <summary>Values that the axis cannot show are left out.</summary>
    public Scale Fit(IEnumerable<double> values)
    {
        double[] shown = [.. values.Where(value => double.IsFinite(value) && (value > 0 || !logarithmic)).DefaultIfEmpty(1)];
        return fit(shown.Min(), shown.Max());
    }

    private static Axis InUnits(string label, bool log, Func<double, Unit> choose) => new(
        (low, high) =>
        {
            var (unit, name, _) = choose(log ? Math.Sqrt(low * high) : high);
            return log ? Decades($"{label} ({name})", low, high, unit) : Even($"{label} ({name})", Math.Min(0, low), high, unit);
        },
        log);

    private static Scale Even(string label, double low, double high, double unit)
    {
        var span = high - low > Math.Abs(high) * 1e-9 ? high - low : Math.Max(Math.Abs(high), unit);
        var step = RoundUp(span / unit / 6);
        var first = Math.Floor((low / unit / step) + 1e-6);
        var last = Math.Max(first + 1, Math.Ceiling((high / unit / step) - 1e-6));
        var ticks = Enumerable.Range(0, (int)(last - first) + 1).Select(index => (first + index) * step);
        return new Scale(label, first * step * unit, last * step * unit, false, [.. ticks.Select(value => TickAt(value, unit))]);
    }

    private static Scale Decades(string label, double low, double high, double unit)
    {
        var (from, to) = (low / unit / 1.15, high / unit * 1.15);
        var decades = Math.Log10(to) - Math.Log10(from);
        if (decades < 0.7)
        {
            var even = Even(label, from * unit, to * unit, unit).Ticks.Where(tick => tick.Value >= from * unit && tick.Value <= to * unit);
            return new Scale(label, from * unit, to * unit, true, [.. even]);
        }

        double[] digits = decades < 2.2 ? [1, 2, 5] : decades < 3.2 ? [1, 3] : [1];
        var ticks = Enumerable.Range((int)Math.Floor(Math.Log10(from)), (int)decades + 2)
            .Where(power => power % (1 + ((int)decades / 6)) == 0)
            .SelectMany(power => digits.Select(digit => digit * double.Exp10(power)))
            .Where(value => value >= from && value <= to);
        return new Scale(label, from * unit, to * unit, true, [.. ticks.Select(value => TickAt(value, unit))]);
    }

    private static Tick TickAt(double value, double unit) => new(value * unit, Readable.Number(value, 6));
}
