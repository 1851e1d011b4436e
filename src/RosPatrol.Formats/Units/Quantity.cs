using System.Globalization;
using System.Text.RegularExpressions;
using RosPatrol.Formats.Text;

namespace RosPatrol.Formats.Units;

/// <summary>A kind of value that users write with a unit. In the program it is seconds, per second, metres, m/s or radians.</summary>
internal sealed partial class Quantity
{
    private static readonly Unit[] Times =
    [
        new(1, 1, "s", "sec", "secs", "second", "seconds"),
        new(60, 1, "min", "mins", "minute", "minutes", "m"),
        new(3600, 1, "h", "hr", "hrs", "hour", "hours"),
        new(86400, 1, "day", "d", "days"),
        new(7 * 86400, 1, "week", "wk", "weeks"),
        new(365.25 * 86400 / 12, 1, "month", "months"),
        new(365.25 * 86400, 1, "year", "yr", "years"),
        new(1, 1000, "ms"),
    ];

    public static readonly Quantity Duration = new("a time", "90s, 20min or 1.5h", Times, bare: "s", written: ["s", "min", "h"]);

    public static readonly Quantity Rate = new(
        "a rate",
        "0.5/h or 3/day",
        [.. Times.Select(time => new Unit(time.Per, time.Times, [.. time.Names.Select(name => $"/{name}")])), new(1, 1, "hz")],
        bare: "/h",
        written: ["/h", "/day", "/week", "/year", "/s"]);

    public static readonly Quantity Length = new(
        "a length",
        "12.5, 40m or 1.2km",
        [
            new(1, 1, "m", "metre", "metres", "meter", "meters"), new(1000, 1, "km"), new(1, 100, "cm"), new(1, 1000, "mm"),
            new(3048, 10000, "ft", "feet"),
        ],
        bare: "m",
        written: [""]);

    public static readonly Quantity Speed = new(
        "a speed",
        "0.5, 5m/s or 18km/h",
        [
            new(1, 1, "m/s", "mps"), new(1000, 3600, "km/h", "kph", "kmh"), new(1, 100, "cm/s"), new(3048, 10000, "ft/s"),
            new(1609.344, 3600, "mph"), new(1852, 3600, "kn", "kt", "knots"),
        ],
        bare: "m/s",
        written: ["", "km/h"]);

    public static readonly Quantity Acceleration =
        new("an acceleration", "1.5 or 2m/s2", [new(1, 1, "m/s2", "m/s^2", "m/s²", "m/s/s")], bare: "m/s2", written: [""]);

    public static readonly Quantity Angle = new(
        "an angle",
        "90deg or 1.57rad",
        [new(1, 1, "rad", "radian", "radians"), new(Math.PI, 180, "deg", "°", "º", "degree", "degrees")],
        bare: "rad",
        written: ["deg", "rad"]);

    private readonly string _what;
    private readonly string _examples;
    private readonly string[] _written;
    private readonly string[] _symbols;
    private readonly Dictionary<string, Unit> _units;

    private Quantity(string what, string examples, Unit[] units, string bare, string[] written)
    {
        (_what, _examples, _written) = (what, examples, written);
        _symbols = [.. units.Select(unit => unit.Names[0])];
        _units = units.SelectMany(unit => unit.Names, (unit, name) => (name, unit)).ToDictionary(StringComparer.OrdinalIgnoreCase);
        _units[""] = _units[bare];
    }

    /// <summary>A finite number with a decimal point, also with a typographic minus; null for anything else.</summary>
    public static double? Number(string text) =>
        double.TryParse(text.Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : null;

    /// <summary>The same with a decimal point or comma, for a value in which no mark can set off thousands.</summary>
    public static double? NumberWithEitherMark(string? text) => text is null ? null : Number(text.Replace(',', '.'));

    /// <summary>True or false in any usual spelling; null for anything else.</summary>
    public static bool? Flag(string text) => text.Trim().ToLowerInvariant() switch
    {
        "true" or "yes" or "y" or "on" or "1" => true,
        "false" or "no" or "n" or "off" or "0" => false,
        _ => null,
    };

    public bool HasUnit(string unit) => _units.ContainsKey(unit);

    /// <summary>Reads the value of a command's option.</summary>
    public double ParseOption(string text, string option) => Parse(text, problem => new BadInputException($"{option}: {problem}"));

    /// <param name="refuse">Makes the exception to throw from a sentence that says what is wrong.</param>
    /// <param name="bareUnit">The unit of a number that has none, where a table's header gives one.</param>
    public double Parse(string text, Func<string, Exception> refuse, string bareUnit = "")
    {
        if (Number(text) is { } bare)
        {
            return this == Angle && bareUnit.Length == 0 && Math.Abs(bare) > 6.3
                ? throw refuse($"a bare angle is in radians, and {bare} is more than a full turn. For degrees write {bare}deg.")
                : Finite(_units[bareUnit].ToBase(bare));
        }

        if (this == Rate && EventsInATime().Match(text) is { Success: true } spread && Number(spread.Groups[1].Value) is { } events)
        {
            return Finite(events / Duration.Parse(spread.Groups[2].Value, refuse));
        }

        // Only a time comes in parts, as in 1h 30min.
        var match = NumbersWithUnits().Match(this == Rate ? Per().Replace(text, "/") : text);
        var numbers = match.Groups["number"].Captures;
        if (!match.Success || (numbers.Count > 1 && (this != Duration || text.Contains('-'))))
        {
            var hint = text.Contains(',') ? "Use a decimal point and no thousands separator, as in" : "Write, for example,";
            throw refuse($"{UserText.Quote(text)} is not {_what}. {hint} {_examples}.");
        }

        var sum = 0.0;
        for (var part = 0; part < numbers.Count; part++)
        {
            var name = string.Concat(match.Groups["unit"].Captures[part].Value.Where(letter => !char.IsWhiteSpace(letter)));
            sum += _units.TryGetValue(name, out var unit)
                ? unit.ToBase(Number(numbers[part].Value) ?? double.NaN)
                : throw refuse($"{UserText.Quote(name)} is not a unit of {_what}. The units are {string.Join(", ", _symbols)}.");
        }

        return Finite(sum);

        double Finite(double value) => double.IsFinite(value) ? value : throw refuse($"{UserText.Quote(text)} is too large to be {_what}.");
    }

    /// <summary>An estimate to six digits in the usual unit, so that it is written without a tail of noise.</summary>
    public double Round(double value) => _units[""].ToBase(double.Parse($"{value * _units[""].Per / _units[""].Times:G6}"));

    /// <summary>The shortest text that reads back as exactly this value.</summary>
    public string Write(double value)
    {
        var spellings =
            from name in _written
            let unit = _units[name]
            let number = value == 0 ? 0 : value * unit.Per / unit.Times
            // 2.5/h is not better said as 60/day, short as that is.
            where this != Rate || name is "/h" or "/s" || value * 3600 < 1
            let digits = Exact(number.ToString("G12"), unit) ?? Exact(number.ToString("R"), unit)
            where digits is not null
            select (Length: digits.TrimStart('0').Length, Text: digits + name);

        // Every list of written units has the base unit, which is always exact.
        return spellings.MinBy(spelling => spelling.Length).Text;

        string? Exact(string digits, Unit unit) => Number(digits) is { } read && unit.ToBase(read) == value ? digits : null;
    }

    [GeneratedRegex(
        @"^\s*(?>(?<number>[-+−]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)\s*(?<unit>[\p{L}°/][\p{L}/\s]*(?:(?<=/s)(?:\^?2|²))?)){1,4}$")]
    private static partial Regex NumbersWithUnits();

    [GeneratedRegex(@"^([^/]+)/\s*([0-9.]+\s*\p{L}+)\s*$")]
    private static partial Regex EventsInATime();

    [GeneratedRegex(@"(?:events?\s?)?(?:per\s|/)", RegexOptions.IgnoreCase)]
    private static partial Regex Per();

    /// <summary>A fraction rather than a factor, so that 3/day is 3 / 86400 to the last bit.</summary>
    private sealed record Unit(double Times, double Per, params string[] Names)
    {
        public double ToBase(double value) => value * Times / Per;
    }
}
