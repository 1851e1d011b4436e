namespace RosPatrol.Executive.Missions;

/// <summary>Range checks on the values of one station, or by default of the mission itself. An absent value passes, and NaN never does.</summary>
internal readonly struct ValueCheck(string? station, int? index)
{
    // Wide enough for any real mission, and narrow enough that no sum or product overflows.
    private const double MaxMetres = 1e8;
    private const double MaxSeconds = 1e10;
    private const double MinPerHour = 1e-9;
    private const double MaxPerHour = 1e9;

    public MissionException Fault(string key, string cause) => new(station is null ? cause : $"station '{Printable(station)}': {cause}", key, index);

    public void That(bool holds, string key, string cause)
    {
        if (!holds)
        {
            throw Fault(key, cause);
        }
    }

    public void Name(string name)
    {
        That(!string.IsNullOrWhiteSpace(name), "name", "a station needs a name");
        if (name.Length > MissionRules.MaxNameLength)
        {
            throw Fault("name", $"a name may have at most {MissionRules.MaxNameLength} characters");
        }

        foreach (var character in name)
        {
            That(!char.IsControl(character), "name", "a name cannot hold line breaks or other control characters");
        }
    }

    public void Place(Place? place, string keyPrefix)
    {
        switch (place)
        {
            case LocalPlace local:
                Coordinate(local.X, keyPrefix + "x");
                Coordinate(local.Y, keyPrefix + "y");
                break;
            case GeoPlace geo:
                Between(geo.Point.Latitude, -90, 90, keyPrefix + "lat", "from -90 to 90 degrees (are lat and lon swapped?)");
                Between(geo.Point.Longitude, -180, 180, keyPrefix + "lon", "from -180 to 180 degrees");
                break;
        }
    }

    public void Limits(HoldLimits hold)
    {
        Duration(hold.MinS, "hold.min");
        PositiveDuration(hold.MaxS, "hold.max");
        if (hold.MinS > hold.MaxS)
        {
            throw Fault("hold.min", $"hold.min ({hold.MinS:G6} s) is longer than hold.max ({hold.MaxS:G6} s); swap them");
        }
    }

    public void Rate(double? perS) =>
        Between(perS * 3600, MinPerHour * 0.999, MaxPerHour * 1.001, "rate", "from 1e-9 to 1e9 events per hour (leave it out to have it learned)");

    public void Weight(double weight) => Between(weight, 1e-6, 1e6, "weight", "from 1e-6 to 1e6 (to leave the station out, disable it)");

    public void Charge(double? charge, string key) => Between(charge, 0, 1, key, "from 0 to 1, or a percentage such as 25%");

    public void Coordinate(double? metres, string key) => Between(metres, -MaxMetres, MaxMetres, key, "within 1e8 m of zero");

    public void Length(double? metres, string key) => Between(metres, 0, MaxMetres, key, "from 0 to 1e8 m");

    public void Speed(double? speed, string key) => Between(speed, 1e-6, 1e6, key, "from 1e-6 to 1e6 m/s");

    public void Acceleration(double? value, string key) => Between(value, 0.01, 100, key, "from 0.01 to 100 m/s2");

    public void Duration(double? seconds, string key) => Between(seconds, 0, MaxSeconds, key, "from 0 to 1e10 s");

    public void PositiveDuration(double? seconds, string key) => Between(seconds, 1e-6, MaxSeconds, key, "above 0 and at most 1e10 s");

    /// <summary>A name that may have broken the rules, made safe to quote.</summary>
    public static string Printable(string name) =>
        string.Concat(name.Take(MissionRules.MaxNameLength).Select(character => char.IsControl(character) ? '?' : character));

    private void Between(double? value, double least, double greatest, string key, string range)
    {
        if (value is { } number && !(number >= least && number <= greatest))
        {
            throw Fault(key, $"{key} is {number:G6}, but must be {range}");
        }
    }
}
