using RosPatrol.Executive.Missions;

namespace RosPatrol.Formats.Import;

/// <param name="Station">Its name is empty where the file gives none.</param>
internal readonly record struct ImportedStation(Station Station, int Line);

/// <summary>What a file of some other kind says about a mission.</summary>
/// <param name="Order">Listed for a route that someone drew, and shortest for a mere list of places.</param>
internal sealed record ImportedFile(IReadOnlyList<ImportedStation> Stations, StationOrder Order)
{
    /// <summary>The file or the sheet that the stations' lines are in.</summary>
    public string Source { get; init; } = "";

    /// <summary>The station to which a route goes back, where that is not its first.</summary>
    public int LoopStart { get; init; }

    /// <summary>Whether it is also a table of deployments.</summary>
    public bool HasPeriods { get; init; }

    public string? Frame { get; init; }

    public double? Speed { get; init; }

    public Place? Home { get; init; }

    public Geofence? Geofence { get; init; }

    /// <summary>Whether it was made for an aircraft, which has a different usual speed.</summary>
    public bool Flies { get; init; }
}
