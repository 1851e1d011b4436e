using System.Text.Json.Nodes;
using RosPatrol.EndToEnd.Tests.Harness;
using RosPatrol.Executive;
using RosPatrol.Node;
using RosPatrol.Testing;

namespace RosPatrol.EndToEnd.Tests;

/// <summary>What an operator can do with the program alone.</summary>
public sealed class OperatorTests
{
    [Fact]
    public async Task The_commands_steer_a_patrol_in_a_namespace_and_say_what_came_of_it()
    {
        using var field = new Field(Triangle.Holding("1h"));
        var probe = new Probe(field.Join("test", "__ns:=/rover"));
        var robot = field.Own(new PuppetRobot(field.Join("robot", "__ns:=/rover"), obeys: false));
        field.StartPatrol("__ns:=/rover");
        await probe.Until(Activity.Holding, "a");

        Assert.StartsWith("Holding at a for 60 min.\nVisit to a: ", await Run("status"));
        Assert.Equal("Paused; call patrol/resume to go on.", await Run("pause"));
        var status = JsonNode.Parse(await Run("status", "--json"))!;
        Assert.Equal(("paused", "a", 0), ((string?)status["state"], (string?)status["station"], (int?)status["rounds"]));
        Assert.StartsWith("Resumed. ", await Run("resume"));
        Assert.Equal("Skipped a. Going to b.", await Run("skip"));

        robot.Dispose();
        await probe.Until(Activity.Waiting);
        Assert.StartsWith("Recalled: the robot is not on its way home (", await Run("home"));

        async Task<string> Run(params string[] arguments)
        {
            var command = field.Start([.. arguments, .. Field.RosArgs("__ns:=/rover")]);
            Assert.Equal(0, await command.ExitAsync());
            return command.Output;
        }
    }

    [Fact]
    public async Task A_command_that_is_turned_down_unknown_or_unheard_says_so()
    {
        using var field = new Field("stations: [{name: a, x: 0, y: 0}]\ntravel: {speed: 1}");
        var unheard = field.Start("pause", "--timeout", "0.2s");
        Assert.Equal(1, await unheard.ExitAsync());
        Assert.Contains("no patrol publishes /patrol/status", unheard.Error);

        field.StartPatrol();
        var skip = field.Start("skip", "--timeout", "90s");
        Assert.Equal(1, await skip.ExitAsync());
        Assert.Contains("no visit is under way", skip.Error);

        var unknown = await new PatrolClient(field.Join(), Wait.Patience).CommandAsync("land\n", TestContext.Current.CancellationToken);
        Assert.False(unknown.Accepted);
        Assert.StartsWith("there is no command 'land\uFFFD'", unknown.Message);
    }
}
