using System.Globalization;
using System.Text.RegularExpressions;
using RosPatrol.Executive.Missions;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;
using RosPatrol.Formats.Yaml;

namespace RosPatrol.Formats.Missions;

/// <summary>The mission file's <c>hours</c>: one window, or a list of them.</summary>
internal static partial class HoursSection
{
    private static readonly string[] TimeFormats = ["H:mm", "H:mm:ss.FFFFFFF", "h:mmtt", "h:mm tt", "htt", "h tt"];
    private static readonly string[] DayNames = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

    public static DailyHours Read(YamlValue hours)
    {
        YamlValue[] items = hours.Node is YamlList ? [.. hours.Items()] : [hours];
        if (items.Length is 0 or > DailyHours.MostWindows)
        {
            throw hours.Error($"give from 1 to {DailyHours.MostWindows} windows, or leave the hours out to patrol all day.");
        }

        var windows = Array.ConvertAll(items, ReadWindow);
        return new DailyHours(windows[0].From, windows[0].To, ReadZone(items)) { Days = windows[0].Days, Further = [.. windows[1..]] };
    }

    public static void Write(YamlWriter yaml, DailyHours hours)
    {
        if (hours.Further.IsEmpty)
        {
            WriteWindow("hours", hours.Windows.First());
        }
        else
        {
            yaml.List("hours", hours.Windows, window => WriteWindow(null, window));
        }

        void WriteWindow(string? key, HoursWindow window) => yaml.Map(key, () =>
        {
            yaml.Text("from", ClockTime(window.From));
            yaml.Text("to", ClockTime(window.To));
            yaml.Text("days", window.Days == Weekdays.All ? null : InWords(window.Days));
            yaml.Text("zone", hours.Zone?.Id);
        });
    }

    /// <summary>As in "06:00 to 09:00 (Mon-Fri), all day (Sat, Sun)".</summary>
    public static string InWords(DailyHours hours) => string.Join(", ", hours.Windows.Select(window =>
        (window.From == window.To && window.From == default ? "all day" : $"{window.From:HH:mm} to {window.To:HH:mm}")
        + (window.Days == Weekdays.All ? "" : $" ({InWords(window.Days)})")));

    private static string InWords(Weekdays days)
    {
        bool Has(int day) => day is >= 0 and < 7 && days.HasFlag(Day(day));
        string Name(int day) => Day(day).ToString()[..3];
        return string.Join(", ",
            from first in Enumerable.Range(0, 7)
            where Has(first) && !Has(first - 1)
            let last = Enumerable.Range(first, 7).First(day => !Has(day + 1))
            select last == first ? Name(first) : $"{Name(first)}-{Name(last)}");
    }

    private static HoursWindow ReadWindow(YamlValue item)
    {
        if (!item.IsMap)
        {
            throw item.Error("write each window as in {from: \"07:00\", to: \"17:00\", days: mon-fri}.");
        }

        item.WithKeys("from", "to", "days", "zone");
        var days = item["days"] is { } given ? ReadDays(given) : Weekdays.All;
        var window = item["days"] is not null && (item["from"] ?? item["to"]) is null
            ? new HoursWindow(default, default, days)
            : new HoursWindow(ReadTime(item.Required("from", "\"07:00\"")), ReadTime(item.Required("to", "\"17:00\"")), days);
        return window.From == window.To && days == Weekdays.All
            ? throw item.Error("hours begin and end at the same time; leave them out to patrol all day.")
            : window;
    }

    private static TimeZoneInfo? ReadZone(YamlValue[] items)
    {
        var zones = items.Select(item => item["zone"]).OfType<YamlValue>().Select(zone => (Value: zone, Zone: TimeZones.Find(zone.Text(), zone.Error)));
        return zones.DistinctBy(each => each.Zone.Id).ToArray() switch
        {
            [] => null,
            [var only] => only.Zone,
            [var first, var other, ..] => throw other.Value.Error($"all windows go by one clock, and an earlier one says {first.Zone.Id}."),
        };
    }

    private static TimeOnly ReadTime(YamlValue value) => value.Text().Trim() switch
    {
        "24:00" => TimeOnly.MinValue,
        var text when TimeOnly.TryParseExact(text, TimeFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time) => time,
        var text => throw value.Error($"{UserText.Quote(text)} is not a time of day. Write, for example, \"07:00\" or \"17:30\"."),
    };

    private static Weekdays ReadDays(YamlValue value)
    {
        var days = Weekdays.None;
        foreach (var item in value.Node is YamlList ? value.Items() : [value])
        {
            var text = Through().Replace(item.Text().ToLowerInvariant(), "-");
            foreach (var part in text.Split([',', ' ', ';'], StringSplitOptions.RemoveEmptyEntries))
            {
                days |= part switch
                {
                    "daily" => Weekdays.All,
                    "weekdays" => Range(0, 4),
                    "weekend" or "weekends" => Range(5, 6),
                    _ when part.Split('-') is [var first, var last] => Range(IndexOf(first, item), IndexOf(last, item)),
                    _ => Day(IndexOf(part, item)),
                };
            }
        }

        return days == Weekdays.None ? throw value.Error("name at least one day, as in [mon, wed] or mon-fri.") : days;
    }

    private static int IndexOf(string word, YamlValue item) =>
        Array.FindIndex(DayNames, name => word.Length >= 2 && name.StartsWith(word.TrimEnd('.'), StringComparison.Ordinal)) is >= 0 and var day
            ? day
            : throw item.Error($"{UserText.Quote(word)} is not a day of the week. Write, for example, [mon, wed], mon-fri or weekends.");

    private static Weekdays Day(int index) => (Weekdays)(1 << (index % 7));

    private static Weekdays Range(int first, int last) =>
        Enumerable.Range(first, ((last - first + 7) % 7) + 1).Aggregate(Weekdays.None, (days, day) => days | Day(day));

    private static string ClockTime(TimeOnly time) => time.ToString(time.Ticks % TimeSpan.TicksPerMinute == 0 ? "HH:mm" : "HH:mm:ss.FFFFFFF");

    [GeneratedRegex(@" ?[-–—] ?| to ")]
    private static partial Regex Through();
}
