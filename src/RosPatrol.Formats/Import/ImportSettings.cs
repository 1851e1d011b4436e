using RosPatrol.Formats.Tables;

namespace RosPatrol.Formats.Import;

/// <summary>What the user adds to a file that is being imported.</summary>
internal sealed record ImportSettings
{
    public double? Speed { get; init; }

    /// <summary>One height above home for all stations, in place of the file's.</summary>
    public double? Altitude { get; init; }

    public IReadOnlyList<string> EventLogs { get; init; } = [];

    /// <summary>A table of when each station's detector was working.</summary>
    public string? Deployments { get; init; }

    public double MergeS { get; init; }

    public TableSettings Tables { get; init; } = new();
}
