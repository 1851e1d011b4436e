using System.Text.Json;
using System.Text.Json.Nodes;
using RosPatrol.Node.Messages;

namespace RosPatrol.Node.Tests;

public sealed class UpdateJsonTests
{
    private static readonly JsonSerializerOptions SnakeCase = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    [Fact]
    public void Every_field_of_the_message_is_kept_under_its_name()
    {
        var update = new StationUpdateMessage("id", [new("set", "Weiher \"süd\"", [1, 2], [3, 4], [5], [6], [7], [8], 9.5, "gate", [10], [11])], "text");
        var byReflection = JsonSerializer.SerializeToNode(update, SnakeCase);

        Assert.Equal(byReflection!.ToJsonString(), JsonNode.Parse(UpdateJson.Of(update))!.ToJsonString());
    }

    [Fact]
    public void What_was_not_given_is_left_out_and_a_number_that_json_lacks_is_null() =>
        Assert.Equal(
            """{"changes":[{"action":"remove","name":"a","z":[null]}]}""",
            UpdateJson.Of(new("", [StationChangeMessage.Of(StationChangeMessage.Remove, "a") with { Z = [double.NaN] }])));
}
