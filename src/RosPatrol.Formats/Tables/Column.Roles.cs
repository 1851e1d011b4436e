using RosPatrol.Formats.Units;

namespace RosPatrol.Formats.Tables;

internal sealed partial record Column
{
    private static readonly string[] DeploymentHeaders = ["deploymentid", "deployment"];

    private static readonly string[] StationHeaders =
    [
        "station", "stationname", "stationid", "deploymentlocationid", "locationname", "placename", "locationid", "sitename", "siteid",
        "site", "camera", "cameraid", "cameraname", "loggername", "loggerid", "logger", "feeder", "feederid", "waypoint", "location",
        "sensor", "sensorid", "trap", "trapid", .. DeploymentHeaders,
    ];

    // Stations.
    public static readonly Column Name = new("name", null, ["name", .. StationHeaders, "label", "title", "point", "id"]);
    public static readonly Column X = new("x", Quantity.Length, [.. Position("x"), "easting", "east"]);
    public static readonly Column Y = new("y", Quantity.Length, [.. Position("y"), "northing", "north"]);
    public static readonly Column Z = new("z", Quantity.Length, [.. Position("z"), "altitude", "alt", "height"]);
    public static readonly Column Lat = new("lat", Quantity.Angle, "lat", "latitude", "decimallatitude", "gpslatitude", "gpslat");
    public static readonly Column Lon = new("lon", Quantity.Angle, "lon", "longitude", "long", "lng", "decimallongitude", "gpslongitude", "gpslon");
    public static readonly Column LatMinutes = new("lat_minutes", null, Joined(Lat.Headers, "min", "mins", "minutes"));
    public static readonly Column LonMinutes = new("lon_minutes", null, Joined(Lon.Headers, "min", "mins", "minutes"));
    public static readonly Column LatSeconds = new("lat_seconds", null, Joined(Lat.Headers, "sec", "secs", "seconds"));
    public static readonly Column LonSeconds = new("lon_seconds", null, Joined(Lon.Headers, "sec", "secs", "seconds"));
    public static readonly Column NorthSouth = new("north_south", null, ["ns", "northsouth", .. Sides(Lat.Headers, "ns")]);
    public static readonly Column EastWest = new("east_west", null, ["ew", "eastwest", .. Sides(Lon.Headers, "ew")]);
    public static readonly Column Geometry = new("wkt", null, "wkt", "wktgeom", "geometry", "geom", "thegeom", "footprintwkt", "shape");
    public static readonly Column Crs = new("crs", null, "crs", "epsg", "srid", "geodeticdatum", "coordinatesystem", "mapdatum");
    public static readonly Column Frame = new("frame", null, "frameid", "headerframeid", "fieldheaderframeid", "frame");
    public static readonly Column HeightMode = new(
        "altitude_mode", null, Joined(["altitude", "alt", "height"], "mode", "type", "ref", "reference", "frame", "datum"));

    public static readonly Column Yaw = new("yaw", Quantity.Angle, "yaw", "theta");
    public static readonly Column Heading = new("heading", Quantity.Angle, "heading", "bearing", "azimuth");
    public static readonly Column Qx = new("qx", null, Orientation("x"));
    public static readonly Column Qy = new("qy", null, Orientation("y"));
    public static readonly Column Qz = new("qz", null, Orientation("z"));
    public static readonly Column Qw = new("qw", null, [.. Orientation("w"), "w"]);
    public static readonly Column Rate = new("rate", Quantity.Rate, "rate", "eventrate", "arrivalrate", "lambda", "events");
    public static readonly Column Weight = new("weight", null, "weight");
    public static readonly Column MinHold = new("min_hold", Quantity.Duration, "minhold", "holdmin", "hold", "holdtime", "dwell", "dwelltime");
    public static readonly Column MaxHold = new("max_hold", Quantity.Duration, "maxhold", "holdmax");
    public static readonly Column Enabled = new("enabled", null, "enabled");
    public static readonly Column Speed = new("speed", Quantity.Speed, "cruisespeed");

    // Times.
    public static readonly Column Time = new(
        "time", Quantity.Duration, "datetime", "timestamp", "datetimecaptured", "datetimeoriginal", "time", "eventtime", "eventstart",
        "detectiontime", "stamp", "unixtime", "when", "t", "timeofday", "capturetime", "localtime", "starttime");

    public static readonly Column Date = new("date", null, "date", "eventdate");
    public static readonly Column Year = new("year", null, "year", "yyyy", "yr");
    public static readonly Column Month = new("month", null, "month", "mon");
    public static readonly Column Day = new("day", null, "day", "dayofmonth");
    public static readonly Column DayOfYear = new("day_of_year", null, "dayofyear", "doy", "julianday", "jday", "yday");
    public static readonly Column Hour = new("hour", null, "hour", "hours", "hr", "hh", "hhmm");
    public static readonly Column Minute = new("minute", null, "minute", "minutes", "min");
    public static readonly Column Second = new("second", null, "second", "seconds", "sec", "ss");
    public static readonly Column AmPm = new("am_pm", null, "ampm", "meridiem");
    public static readonly Column Zone = new("zone", null, "timezone", "tz", "utcoffset", "gmtoffset", "tzoffset");

    // Events.
    public static readonly Column Station = new("station", null, [.. StationHeaders, "name"]);
    public static readonly Column Deployment = new("deployment", null, DeploymentHeaders);
    public static readonly Column Id = new("id", null, "eventid", "id");
    public static readonly Column Sequence = new("sequence", null, "sequenceid", "eventid", "imageid", "mediaid");
    public static readonly Column Level = new("level", null, "observationlevel");
    public static readonly Column Blank = new("blank", null, "blank", "isblank", "empty", "isempty", "falsetrigger", "falsepositive");
    public static readonly Column Present = new(
        "present", null, "present", "presence", "detected", "animalpresent", "hasanimal", "containsanimal", "occurrencestatus", "valid");

    public static readonly Column Kind = new(
        "kind", null, "observationtype", "commonname", "species", "scientificname", "label", "class", "classification", "category", "type");

    public static readonly Column Count = new(
        "count", null, "count", "individualcount", "numberofobjects", "numberofanimals", "numberofindividuals", "individuals", "groupsize", "n");

    public static readonly Column Tally = new("events", null, "events", "eventcount", "numberofevents", "nevents", "detections");
    public static readonly Column Counted = new("counted", null, "counted");
    public static readonly Column StationWatched = new("station_watched", Quantity.Duration, "stationwatched");

    // Deployments.
    public static readonly Column Start = new(
        "start", null, "start", "startdate", "starttime", "deploymentstart", "cameradeploymentbegindate", "setupdate", "begin", "from", "arrived");

    public static readonly Column End = new(
        "end", null, "end", "enddate", "endtime", "deploymentend", "cameradeploymentenddate", "retrievaldate", "to", "ended");

    public static readonly Column StartTime = new("start_time", null, "starttime", "setuptime", "begintime", "cameradeploymentbegintime");
    public static readonly Column EndTime = new("end_time", null, "endtime", "retrievaltime", "cameradeploymentendtime");
    public static readonly Column Failure = new("failure", null, "camerafunctioning", "camerafailuredetails");
    public static readonly Column ClockFault = new("clock_fault", null, "timestampissues");
    public static readonly Column Watched = new("watched", Quantity.Duration, "watched");
    public static readonly Column Reviewed = new("reviewed", null, "reviewed");

    public static readonly Column[] OfStations =
    [
        Name, X, Y, Z, Lat, Lon, LatMinutes, LonMinutes, LatSeconds, LonSeconds, NorthSouth, EastWest, Geometry, Crs, Frame, HeightMode,
        Yaw, Heading, Qx, Qy, Qz, Qw, Rate, Weight, MinHold, MaxHold, Enabled, Speed,
    ];

    public static readonly Column[] OfEvents =
    [
        Station, Time, Date, Year, Month, Day, DayOfYear, Hour, Minute, Second, AmPm, Zone,
        Deployment, Id, Sequence, Level, Blank, Present, Kind, Count, Tally, Counted, StationWatched,
    ];

    public static readonly Column[] OfDeployments = [Station, Deployment, Start, End, StartTime, EndTime, Failure, ClockFault, Watched, Reviewed];

    public static readonly Column[] All = [.. OfStations.Union(OfEvents).Union(OfDeployments)];

    private static string[] Joined(string[] starts, params string[] ends) => [.. starts.SelectMany(start => ends.Select(end => start + end))];

    private static string[] Position(string axis) => Joined(["", "pos", "position", "poseposition", "fieldposeposition"], axis);

    private static string[] Orientation(string axis) =>
        Joined(["q", "quat", "quaternion", "o", "ori", "orient", "orientation", "rot", "rotation", "poseorientation", "fieldposeorientation"], axis);

    private static string[] Sides(string[] coordinate, string letters) => Joined(coordinate, letters, "ref", "dir", "direction", "hem", "hemisphere");
}
