using RosPatrol.Formats.Text;

namespace RosPatrol.Formats.Units;

internal static class TimeZones
{
    /// <param name="refuse">Makes the exception to throw from a sentence that says what is wrong.</param>
    public static TimeZoneInfo Find(string name, Func<string, Exception> refuse)
    {
        if (TimeZoneInfo.TryFindSystemTimeZoneById(name.Trim(), out var zone))
        {
            return zone;
        }

        var fix = Spelling.Nearest(name, TimeZoneInfo.GetSystemTimeZones().Select(known => known.Id)) is { } nearest
            ? $"Did you mean '{nearest}'?"
            : "Write a name such as Europe/Zurich or UTC, and check that tzdata is installed.";
        throw refuse($"{UserText.Quote(name)} is not a time zone that this machine knows. {fix}");
    }
}
