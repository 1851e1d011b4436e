using System.Diagnostics;
using Microsoft.Extensions.Logging;
using RosPatrol.Executive;
using RosPatrol.Executive.Edits;
using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Formats;
using RosPatrol.Node.Messages;
using RosPatrol.Ros;
using RosPatrol.Storage;

namespace RosPatrol.Node;

/// <summary>Applies station updates in the order in which they came, and answers each one.</summary>
internal sealed class UpdateHandler(RosNode node, Inbox inbox, PatrolRecorder recorder, string missionFolder, string frame, ILogger logger)
{
    private const int LoggedPerSecond = 10;
    private static readonly TimeSpan TimePerStep = TimeSpan.FromMilliseconds(10);

    private readonly ResultTopic _results = new(node, Topics.UpdateResults, Inbox.MostUpdates);
    private (long Second, int Lines) _logged;
    private (WeightedUpdateMessage Message, Task<MissionEdit> Edit)? _preparing;

    /// <summary>Whether the stations are a fleet node's to give.</summary>
    public bool IsInFleet { get; init; }

    /// <summary>Whether an update is being prepared. Later ones wait their turn.</summary>
    public bool IsBusy => _preparing is not null;

    /// <summary>On the executive's thread: applies the updates that are ready, for a bounded time.</summary>
    public void Step(Patrol patrol, double now)
    {
        var began = Stopwatch.GetTimestamp();
        if (_preparing is { Edit.IsCompleted: true } prepared)
        {
            _preparing = null;
            Apply(patrol, now, prepared.Message, prepared.Edit.GetAwaiter().GetResult);
        }

        while (!IsBusy && Stopwatch.GetElapsedTime(began) < TimePerStep && inbox.TakeUpdate() is { } message)
        {
            if (message.Update.Mission.Length > 0 || patrol.Planner.Mission.Travel is MapTravel)
            {
                Prepare(message, patrol.Planner.Surveyor());
            }
            else
            {
                Apply(patrol, now, message, () => Read(message));
            }
        }
    }

    /// <summary>On any thread.</summary>
    public void Post(WeightedUpdateMessage message)
    {
        if (IsInFleet)
        {
            _results.Answer(message.Update.Id, false, "this robot has its stations from a fleet node; send the update to that node's namespace");
        }
        else if (!inbox.Post(message))
        {
            _results.Answer(message.Update.Id, false, "too many updates are waiting; send it again");
        }
    }

    private MissionEdit Read(WeightedUpdateMessage message) =>
        UpdateReader.Read(message.Update, message.Weights, missionFolder, frame, assumption => logger.LogWarning("{Assumption}", assumption));

    /// <summary>Reading a map and searching it can take many seconds, so they get a thread of their own.</summary>
    private void Prepare(WeightedUpdateMessage message, EditSurveyor surveyor)
    {
        var edit = Task.Factory.StartNew(() => surveyor.Survey(Read(message)), default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        edit.GetAwaiter().OnCompleted(inbox.Changed);
        _preparing = (message, edit);
    }

    private void Apply(Patrol patrol, double now, WeightedUpdateMessage message, Func<MissionEdit> edit)
    {
        var (update, weights) = message;
        try
        {
            var learningAnew = patrol.Edit(now, edit());
            var summary = UpdateReader.Summary(update, weights);
            recorder.Edited(now, summary, UpdateJson.Of(update, weights), learningAnew);
            var id = update.Id;
            recorder.WhenStored(stored =>
                _results.Answer(id, true, stored ? summary : $"{summary}, but the log cannot be written, so a restart now would lose it"));
            Log(LogLevel.Information, $"Update accepted: {summary}.");
        }
        catch (Exception refusal) when (refusal is MissionException or BadInputException)
        {
            _results.Answer(update.Id, false, refusal.Message);
            Log(LogLevel.Warning, $"Update refused: {refusal.Message}");
        }
    }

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
