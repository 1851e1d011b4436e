using System.Text;

namespace RosPatrol.Formats.EventLogs;

/// <summary>
/// Joins letters with the accents that follow them, as macOS writes names, for the alphabets of Europe.
/// <see cref="string.Normalize()"/> would need ICU, which the program does without.
/// </summary>
internal static class Accents
{
    private static readonly Dictionary<char, (string Bare, string Joined)> ByMark = new()
    {
        ['\u0300'] = ("AEIOUaeiouЕИеи", "ÀÈÌÒÙàèìòùЀЍѐѝ"),
        ['\u0301'] = ("AEIOUYaeiouyCcLlNnRrSsZzΑΕΗΙΟΥΩϊαεηιϋουωГКгк", "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźΆΈΉΊΌΎΏΐάέήίΰόύώЃЌѓќ"),
        ['\u0302'] = ("AEIOUaeiouCcGgHhJjSsWwYy", "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ"),
        ['\u0303'] = ("ANOanoIiUu", "ÃÑÕãñõĨĩŨũ"),
        ['\u0304'] = ("AaEeIiOoUu", "ĀāĒēĪīŌōŪū"),
        ['\u0306'] = ("AaEeGgIiOoUuУИиу", "ĂăĔĕĞğĬĭŎŏŬŭЎЙйў"),
        ['\u0307'] = ("CcEeGgIZz", "ĊċĖėĠġİŻż"),
        ['\u0308'] = ("AEIOUaeiouyYΙΥιυЕІеі", "ÄËÏÖÜäëïöüÿŸΪΫϊϋЁЇёї"),
        ['\u030A'] = ("AaUu", "ÅåŮů"),
        ['\u030B'] = ("OoUu", "ŐőŰű"),
        ['\u030C'] = ("CcDdEeLlNnRrSsTtZz", "ČčĎďĚěĽľŇňŘřŠšŤťŽž"),
        ['\u0326'] = ("SsTt", "ȘșȚț"),
        ['\u0327'] = ("CcGgKkLlNnRrSsTt", "ÇçĢģĶķĻļŅņŖŗŞşŢţ"),
        ['\u0328'] = ("AaEeIiUu", "ĄąĘęĮįŲų"),
    };

    /// <summary>The letter without its accent, if it has one.</summary>
    public static char Without(char letter) => ByMark.Values
        .Where(letters => letters.Joined.Contains(letter))
        .Select(letters => letters.Bare[letters.Joined.IndexOf(letter)])
        .FirstOrDefault(letter);

    public static string Join(string text)
    {
        var joined = new StringBuilder(text.Length);
        foreach (var next in text)
        {
            if (joined.Length > 0 && ByMark.TryGetValue(next, out var letters) && letters.Bare.IndexOf(joined[^1]) is var index and >= 0)
            {
                joined[^1] = letters.Joined[index];
            }
            else
            {
                joined.Append(next);
            }
        }

        return joined.ToString();
    }
}
