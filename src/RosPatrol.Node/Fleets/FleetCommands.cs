using RosPatrol.Executive;
using RosPatrol.Node.Messages;
using RosPatrol.Ros;

namespace RosPatrol.Node.Fleets;

/// <summary>Passes the operator's commands on to one robot, or to all. Nothing is kept for a robot that is out of contact.</summary>
internal sealed class FleetCommands(RosNode node, IReadOnlyList<string> robots)
{
    private const int MostWaiting = 10;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(4);

    private readonly Dictionary<string, PatrolClient> _clients = robots.ToDictionary(robot => robot, robot => new PatrolClient(node, Patience, $"{robot}/"));
    private int _waiting;

    /// <summary>Takes commands for all robots on the topic on which a single patrol takes its own.</summary>
    public void Listen(CancellationToken stopping)
    {
        var results = new ResultTopic(node, Topics.CommandResults, MostWaiting);
        node.Subscribe<CommandMessage>(Topics.Commands, Qos.Default, command => _ = AnswerAsync(command));

        async Task AnswerAsync(CommandMessage command)
        {
            var (accepted, message) = await OrderAsync(command.Name, robot: null, stopping);
            results.Answer(command.Id, accepted, message);
        }
    }

    /// <param name="robot">Null for all.</param>
    public async Task<Reply> OrderAsync(string command, string? robot, CancellationToken cancellationToken)
    {
        try
        {
            if (Interlocked.Increment(ref _waiting) > MostWaiting)
            {
                return new(false, "too many commands are waiting; send it again");
            }

            string[] names = [.. robots.Where(name => name == (robot ?? name))];
            var replies = await Task.WhenAll(names.Select(name => _clients[name].OrderAsync(command, cancellationToken)));
            var message = "robot " + string.Join(". Robot ", names.Zip(replies, (name, reply) => $"{name}: {reply.Message}"));
            return names.Length == 0 ? new(false, "there is no such robot") : new(replies.All(reply => reply.Accepted), message);
        }
        finally
        {
            Interlocked.Decrement(ref _waiting);
        }
    }
}
