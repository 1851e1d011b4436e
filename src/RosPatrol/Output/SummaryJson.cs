using System.Text.Json.Serialization;
using RosPatrol.Simulation.Statistics;

namespace RosPatrol.Output;

/// <summary>The stations of one robot of a fleet.</summary>
internal sealed record RobotShare(string Name, string[] Stations);

/// <summary>What <c>simulate --json</c> prints. Programs rely on these fields.</summary>
internal sealed record SummaryJson(
    string Policy,
    int Runs,
    double DurationS,
    double Cycles,
    double EventsPerHour,
    double MaxMeanDelayS,
    double MaxExpectedDelayS,
    IEnumerable<string> StationsWithoutDelay,
    double MaxMeanAgeS,
    double MaxExpectedAgeS,
    double WorstAgeS,
    double WorstAgeMarginS,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? HoldS,
    IReadOnlyList<StationSummary> Stations)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public SummaryJson[]? Comparison { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? SuggestedPolicy { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public RobotShare[]? Robots { get; init; }

    public static SummaryJson Of(PatrolSummary summary) => new(
        summary.Policy,
        summary.Runs,
        summary.DurationS,
        summary.Cycles,
        summary.EventsPerHour,
        summary.MaxMeanDelayS,
        summary.MaxExpectedDelayS,
        summary.WithoutDelay,
        summary.MaxMeanAgeS,
        summary.MaxExpectedAgeS,
        summary.WorstAgeS,
        summary.WorstAgeMarginS,
        summary.HindsightHoldS,
        summary.Stations);
}
