using Microsoft.Extensions.Logging;
using RosPatrol.Executive;
using RosPatrol.Executive.Missions;
using RosPatrol.Formats;
using RosPatrol.Node.Messages;
using RosPatrol.Ros;
using RosPatrol.Storage;

namespace RosPatrol.Node;

/// <summary>Applies station updates, and answers each one.</summary>
internal sealed class UpdateHandler(RosNode node, PatrolRecorder recorder, string missionFolder, string frame, ILogger logger)
{
    private const int LongestId = 200;
    private const int LoggedPerSecond = 10;

    // The latest answers are kept for a client whose subscription connects a moment after its update went out.
    private readonly Publisher<UpdateResultMessage> _results =
        node.CreatePublisher<UpdateResultMessage>(Topics.UpdateResults, Qos.Latched with { Depth = Inbox.MostUpdates });

    private (long Second, int Lines) _logged;

    /// <summary>On the executive's thread.</summary>
    public void Apply(Patrol patrol, double now, WeightedUpdateMessage message)
    {
        var (update, weights) = message;
        try
        {
            var learningAnew = patrol.Edit(now, UpdateReader.Read(update, weights, missionFolder, frame));
            var summary = UpdateReader.Summary(update, weights);
            recorder.Edited(now, summary, UpdateJson.Of(update, weights), learningAnew);
            var id = update.Id;
            recorder.WhenStored(stored => Answer(id, true, stored ? summary : $"{summary}, but the log cannot be written, so a restart now would lose it"));
            Log(LogLevel.Information, $"Update accepted: {summary}.");
        }
        catch (Exception refusal) when (refusal is MissionException or BadInputException)
        {
            Refuse(update, refusal.Message);
            Log(LogLevel.Warning, $"Update refused: {refusal.Message}");
        }
    }

    /// <summary>On any thread.</summary>
    public void Refuse(StationUpdateMessage update, string reason) => Answer(update.Id, false, reason);

    private void Answer(string id, bool accepted, string message) =>
        _results.Publish(new(node.Clock.Now, id.Length > LongestId ? id[..LongestId] : id, accepted, message));

    private void Log(LogLevel level, string line)
    {
        var second = Environment.TickCount64 / 1000;
        _logged = (second, second == _logged.Second ? _logged.Lines + 1 : 1);
        if (_logged.Lines <= LoggedPerSecond)
        {
            logger.Log(level, "{Line}", line);
        }
    }
}
