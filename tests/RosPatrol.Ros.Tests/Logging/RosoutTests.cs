using Microsoft.Extensions.Logging;
using RosPatrol.Ros.Messages;

namespace RosPatrol.Ros.Tests.Logging;

public sealed class RosoutTests
{
    [Theory]
    [InlineData("-r __ns:=/uav", 2)]
    [InlineData("-r __ns:=/uav --disable-rosout-logs", 0)]
    public void Entries_reach_a_late_reader_under_the_nodes_name(string arguments, int expected)
    {
        using var network = new TestNetwork();
        using var provider = new RosoutLoggerProvider(network.Node("patrol", arguments));
        var logger = provider.CreateLogger("Any.Category");
        logger.LogInformation("Holding at {Station}", "pond");
        logger.LogError(new IOException("The disk is full."), "Cannot write.");
        List<(int, string, string)> entries = [];
        var reader = network.Node("console");

        reader.Subscribe<LogMessage>(
            "/rosout", Qos.Latched with { Depth = 10 }, entry => entries.Add((entry.Level, entry.Name, entry.Msg)));
        reader.Drain();

        Assert.Equal(
            new[] { (20, "uav.patrol", "Holding at pond"), (40, "uav.patrol", "Cannot write. The disk is full.") }[..expected], entries);
    }
}
