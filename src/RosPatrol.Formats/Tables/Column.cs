using System.Text.RegularExpressions;
using RosPatrol.Formats.Units;

namespace RosPatrol.Formats.Tables;

/// <summary>Something that a table's column can hold, and the headers that it usually has, the likeliest first.</summary>
/// <param name="Role">What <c>--column ROLE=HEADER</c> calls it.</param>
/// <param name="Quantity">Set where a header may go on to give the unit, as in <c>rate (1/day)</c>.</param>
internal sealed partial record Column(string Role, Quantity? Quantity, params string[] Headers)
{
    private static readonly string[] StationHeaders =
    [
        "station", "stationname", "stationid", "deploymentlocationid", "locationname", "placename", "locationid", "sitename", "siteid",
        "site", "camera", "cameraid", "cameraname", "loggername", "loggerid", "logger", "feeder", "feederid", "waypoint", "location",
        "sensor", "sensorid", "trap", "trapid", "deploymentid",
    ];

    public static readonly Column Name = new("name", null, ["name", .. StationHeaders, "label", "title", "point", "id"]);
    public static readonly Column X = new("x", Quantity.Length, "x", "posx", "positionx", "easting", "east");
    public static readonly Column Y = new("y", Quantity.Length, "y", "posy", "positiony", "northing", "north");
    public static readonly Column Z = new("z", Quantity.Length, "z", "posz", "positionz", "altitude", "alt", "height");
    public static readonly Column Lat = new("lat", Quantity.Angle, "lat", "latitude", "decimallatitude", "gpslatitude", "gpslat");
    public static readonly Column Lon = new(
        "lon", Quantity.Angle, "lon", "longitude", "long", "lng", "decimallongitude", "gpslongitude", "gpslon");

    public static readonly Column Yaw = new("yaw", Quantity.Angle, "yaw", "theta");
    public static readonly Column Heading = new("heading", Quantity.Angle, "heading", "bearing", "azimuth");
    public static readonly Column Rate = new("rate", Quantity.Rate, "rate", "eventrate", "arrivalrate", "lambda", "events");
    public static readonly Column MinHold =
        new("min_hold", Quantity.Duration, "minhold", "holdmin", "hold", "holdtime", "dwell", "dwelltime");
    public static readonly Column MaxHold = new("max_hold", Quantity.Duration, "maxhold", "holdmax");
    public static readonly Column Enabled = new("enabled", null, "enabled");

    public static readonly Column Station = new("station", null, [.. StationHeaders, "name"]);
    public static readonly Column Time = new(
        "time", Quantity.Duration, "datetime", "timestamp", "datetimecaptured", "datetimeoriginal", "time", "eventtime", "eventstart",
        "detectiontime", "stamp", "unixtime", "when", "t");

    public static readonly Column Date = new("date", null, "date", "eventdate", "day");
    public static readonly Column Id = new("id", null, "eventid", "id");
    public static readonly Column Blank = new("blank", null, "blank", "isblank");
    public static readonly Column Start = new(
        "start", null, "start", "startdate", "starttime", "deploymentstart", "cameradeploymentbegindate", "setupdate", "begin", "from");

    public static readonly Column End = new(
        "end", null, "end", "enddate", "endtime", "deploymentend", "cameradeploymentenddate", "retrievaldate", "to");

    public static readonly Column[] All =
        [Name, X, Y, Z, Lat, Lon, Yaw, Heading, Rate, MinHold, MaxHold, Enabled, Station, Time, Date, Id, Blank, Start, End];

    /// <summary>A header's letters and digits, so that <c>Date_Time</c> and <c>date time</c> are the same.</summary>
    public static string Simplify(string header) => string.Concat(header.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>How well a header fits, 0 being best; null when it names something else.</summary>
    public int? Rank(string header)
    {
        var (name, unit) = Split(header);
        var rank = Array.IndexOf(Headers, Simplify(name));
        // A column called "events" is a count, unless it says per what.
        return rank < 0 || (Headers[rank] == "events" && unit.Length == 0) ? null : rank;
    }

    /// <summary>
    /// Parts a header such as <c>x [m]</c>, <c>yaw_deg</c> or <c>events per day</c>. The unit is empty where it has none.
    /// </summary>
    public (string Name, string Unit) Split(string header)
    {
        if (Bracketed().Match(header) is { Success: true } bracketed)
        {
            var inside = bracketed.Groups[2].Value.Trim();
            return (bracketed.Groups[1].Value, PerTime().Match(inside) is { Success: true } unit ? $"/{unit.Groups[2].Value}" : inside);
        }

        if (this == Rate && PerTime().Match(header) is { Success: true } rate)
        {
            return (rate.Groups[1].Value, $"/{rate.Groups[2].Value}");
        }

        // In hold_min, the last word is part of the name and not minutes.
        if (!Headers.Contains(Simplify(header)) && LastWord().Match(header) is { Success: true } last)
        {
            var word = last.Groups[2].Value.ToLowerInvariant();
            var unit = this == Rate && word != "hz" ? $"/{word}" : word;
            if (Quantity?.HasUnit(unit) == true || word is "utc" or "dd" or "wgs84")
            {
                return (last.Groups[1].Value, unit);
            }
        }

        return (header, "");
    }

    [GeneratedRegex(@"^([^(\[]+)[(\[]([^)\]]*)[)\]]$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"^(.{0,40})(?:/|per)[\s_.-]?(\p{L}+)$", RegexOptions.IgnoreCase)]
    private static partial Regex PerTime();

    [GeneratedRegex(@"^(.{1,40})[\s_./-]([\p{L}0-9°]+)$")]
    private static partial Regex LastWord();
}
