using System.Text.RegularExpressions;

namespace RosPatrol.Formats.Tables;

internal static partial class WrittenZone
{
    /// <summary>The zone of a text such as <c>UTC</c>, <c>GMT-5</c>, <c>+05:30</c> or <c>5.5</c>; null for any other.</summary>
    public static TimeZoneInfo? Offset(string text)
    {
        var parts = Spellings().Match(text.Replace('−', '-').Replace(',', '.'));
        if (text.Length == 0 || !parts.Success)
        {
            return null;
        }

        var minutes = Math.Round((60 * double.Parse($"0{parts.Groups["hours"]}")) + double.Parse($"0{parts.Groups["minutes"]}"));
        return minutes <= 14 * 60
            ? TimeZoneInfo.CreateCustomTimeZone(text, TimeSpan.FromMinutes(parts.Groups["sign"].Value == "-" ? -minutes : minutes), text, text)
            : null;
    }

    [GeneratedRegex(
        @"^(Z|UTC|GMT)?\ ?((?<sign>[-+])?(?<hours>[0-9]{1,2}(\.[0-9]+)?)(:(?<minutes>[0-5][0-9]))?|(?<sign>[-+])(?<hours>[0-9]{2})(?<minutes>[0-5][0-9]))?$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Spellings();
}
