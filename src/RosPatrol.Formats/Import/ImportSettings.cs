using RosPatrol.Formats.Tables;

namespace RosPatrol.Formats.Import;

/// <summary>What the user adds to a file that is being imported.</summary>
internal sealed record ImportSettings
{
    public double? Speed { get; init; }

    /// <summary>One height above home for all stations, in place of the file's.</summary>
    public double? Altitude { get; init; }

    public IReadOnlyList<string> EventLogs { get; init; } = [];

    /// <summary>Home's height above sea level, for a file whose heights are above that.</summary>
    public double? HomeElevation { get; init; }

    /// <summary>The ROS frame in whose metres the coordinates are.</summary>
    public string? Frame { get; init; }

    /// <summary>The names of stations to leave out.</summary>
    public IReadOnlyList<string> Skipped { get; init; } = [];

    public double MergeS { get; init; }

    public TableSettings Tables { get; init; } = new();
}
