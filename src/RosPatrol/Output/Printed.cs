using System.Text.Json.Serialization;
using RosPatrol.Executive;
using RosPatrol.Executive.Sorties;
using RosPatrol.Formats.Text;
using RosPatrol.Node.Messages;

namespace RosPatrol.Output;

/// <summary>All that <c>--json</c> prints.</summary>
[JsonSerializable(typeof(PlanJson))]
[JsonSerializable(typeof(SummaryJson))]
[JsonSerializable(typeof(StatusJson))]
[JsonSerializable(typeof(StationList.Listing))]
internal sealed partial class Printed : JsonSerializerContext
{
    public static Printed Json { get; } =
        new(JsonOutput.Options(JsonOutput.Words<Activity>(), JsonOutput.Words<SortieEnd>(), JsonOutput.Words<StationState>()));
}
