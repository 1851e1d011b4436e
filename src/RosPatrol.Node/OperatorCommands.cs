using Microsoft.Extensions.Logging;
using RosPatrol.Executive;
using RosPatrol.Formats.Text;
using RosPatrol.Node.Messages;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Storage;
using RosPatrol.Vehicles;

namespace RosPatrol.Node;

/// <summary>
/// Pause, resume, skip and return home: as services, and on a topic too, since only topics pass between DDS vendors.
/// Each is answered once the vehicle has been told, so that the answer can say what is in the way.
/// </summary>
internal sealed class OperatorCommands
{
    private const int MostWaiting = 100;

    // MAVROS shows a new mode within about a second.
    private const long PatienceMs = 3000;

    private static readonly Dictionary<string, Func<Patrol, double, Reply>> Commands = new()
    {
        [CommandMessage.Pause] = (patrol, now) => patrol.Pause(now),
        [CommandMessage.Resume] = (patrol, now) => patrol.Resume(now),
        [CommandMessage.Skip] = (patrol, now) => patrol.Skip(now),
        [CommandMessage.ReturnHome] = (patrol, now) => patrol.ReturnHome(now),
    };

    private readonly Queue<(string Name, Reply Reply, Action<Reply> Answer, long DueMs)> _unanswered = new();
    private readonly Inbox _inbox;
    private readonly Reflex _reflex;
    private readonly PatrolRecorder _recorder;
    private readonly ILogger _logger;
    private int _waiting;

    public OperatorCommands(RosNode node, Inbox inbox, Reflex reflex, PatrolRecorder recorder, ILogger logger)
    {
        (_inbox, _reflex, _recorder, _logger) = (inbox, reflex, recorder, logger);
        foreach (var name in Commands.Keys)
        {
            node.CreateService<TriggerRequest, TriggerResponse>($"patrol/{name}", (_, cancellationToken) =>
            {
                var answer = new TaskCompletionSource<TriggerResponse>(TaskCreationOptions.RunContinuationsAsynchronously);
                Post(name, reply => answer.TrySetResult(new(reply.Accepted, reply.Message)));
                return answer.Task.WaitAsync(cancellationToken);
            });
        }

        // Commands are not latched: a restarted node must never find an old resume waiting for it.
        var results = new ResultTopic(node, Topics.CommandResults, MostWaiting);
        node.Subscribe<CommandMessage>(Topics.Commands, Qos.Default with { Depth = MostWaiting }, command =>
        {
            if (!Commands.ContainsKey(command.Name))
            {
                Publish(new(false, $"there is no command {UserText.Quote(command.Name)}; there are {string.Join(", ", Commands.Keys)}"));
            }
            else if (Volatile.Read(ref _waiting) >= MostWaiting)
            {
                Publish(new(false, "too many commands are waiting; send it again"));
            }
            else
            {
                Post(command.Name, Publish);
            }

            void Publish(Reply reply) => results.Answer(command.Id, reply.Accepted, reply.Message);
        });
    }

    /// <summary>Suspends the patrol or lets it go on, and completes once the vehicle has been told.</summary>
    /// <param name="name">For the log.</param>
    public Task SuspendAsync(string name, bool suspended)
    {
        var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        Post(name, Suspend, pauses: suspended, _ => done.TrySetResult());
        return done.Task;

        Reply Suspend(Patrol patrol, double now)
        {
            patrol.Suspend(now, suspended);
            return new(true, "done");
        }
    }

    /// <summary>On the executive's thread, at the end of each step.</summary>
    /// <param name="caughtUp">Whether the report allows for all that the vehicle has been told.</param>
    public void Answer(Patrol patrol, VehicleReport vehicle, bool caughtUp)
    {
        while (_unanswered.TryPeek(out var next) && ((caughtUp && !vehicle.IsAsked) || Environment.TickCount64 >= next.DueMs))
        {
            var (name, reply, answer, _) = _unanswered.Dequeue();
            var status = StatusWords.Of(patrol, vehicle);
            var saysItAll = (name, patrol.Activity) is (CommandMessage.Pause, Activity.Paused) or (CommandMessage.ReturnHome, Activity.Recalled);
            reply = reply with { Message = saysItAll ? status : $"{reply.Message}. {status}" };
            _logger.LogInformation("{Command}: {Message}.", name, reply.Message);
            _recorder.WhenStored(_ => answer(reply));
            Interlocked.Decrement(ref _waiting);
        }
    }

    private void Post(string name, Action<Reply> answer) => Post(name, Commands[name], pauses: name == CommandMessage.Pause, answer);

    private void Post(string name, Func<Patrol, double, Reply> command, bool pauses, Action<Reply> answer)
    {
        Interlocked.Increment(ref _waiting);
        Action<Action<Patrol, double>> post = pauses ? _reflex.PostPause : _inbox.Post;
        post((patrol, now) => _unanswered.Enqueue((name, command(patrol, now), answer, Environment.TickCount64 + PatienceMs)));
    }
}
