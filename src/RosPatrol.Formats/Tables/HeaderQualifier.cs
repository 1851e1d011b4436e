using System.Text.RegularExpressions;

namespace RosPatrol.Formats.Tables;

/// <summary>What a height is measured from.</summary>
internal enum HeightDatum
{
    Home = -1,
    Unstated,
    Terrain,
    Sea,
}

/// <summary>The words by which a header says from where its values count, as in <c>Latitude (°S)</c> and <c>alt_msl</c>.</summary>
internal static partial class HeaderQualifier
{
    /// <summary>The header without them, which leaves a name and perhaps a unit.</summary>
    public static string Strip(Column column, string header) =>
        (column == Column.Z ? Datums().Match(header) : column == Column.Lat || column == Column.Lon ? Side(header) : null) is { Success: true } found
            ? header.Remove(found.Index, found.Length).Trim(' ', '_', '-', ',', '.')
            : header;

    public static HeightDatum DatumIn(string text) => Datums().Match(text) switch
    {
        { Success: false } => HeightDatum.Unstated,
        var found => found.Groups["sea"].Success ? HeightDatum.Sea : found.Groups["terrain"].Success ? HeightDatum.Terrain : HeightDatum.Home,
    };

    /// <summary>N, S, E or W; O, which is east in some languages and west in others; or null.</summary>
    public static char? HemisphereIn(string header) =>
        Side(header) is { } side ? "NSEWO".First(letter => side.Groups[$"{letter}"].Success) : null;

    // "N/S" and "south is negative" explain a sign that the values have already.
    private static Match? Side(string header) => Sides().Matches(header) is [var only] && !SignRule().IsMatch(header) ? only : null;

    [GeneratedRegex(
        """
        (?<![a-z])(
          (?<sea>(?<=m)asl|a?msl|a\.?s\.?l\.?|(above[\ _]?)?(mean[\ _]?)?sea([\ _]?level)?|abs(olute)?|ellipsoid(al)?|hae|wgs[\ _]?84|egm[0-9]*)
        | (?<terrain>agl|(above|relative[\ _]?to)?[\ _]?(ground|terrain)([\ _]?level)?)
        | ato|ahl|(above|relative[\ _]?to)?[\ _]?(home|take[\ _-]?off|launch|start(point)?)|rel(ative)?
        )(?![a-z])
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Datums();

    [GeneratedRegex(
        """
        ((?<![a-z])|(?<=deg|^lat|^lon|^long|itude))
        ((?<N>n|north|nord|norte)|(?<S>s|south|sud|süd|sur|sul)|(?<E>e|east|ost|est|este)|(?<W>w|west|ouest|oeste)|(?<O>o))(?![a-z])
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Sides();

    [GeneratedRegex(@"neg|pos|\+|[(\[].*[-−]", RegexOptions.IgnoreCase)]
    private static partial Regex SignRule();
}
