using Microsoft.Extensions.Logging;
using RosPatrol.Executive.Missions;
using RosPatrol.Formats;
using RosPatrol.Node.Messages;
using RosPatrol.Ros;

namespace RosPatrol.Node.Fleets;

/// <summary>Applies station updates to the whole site. An accepted one is answered once a robot has it in its log.</summary>
internal sealed class FleetUpdates(RosNode node, Coordinator fleet, string missionFolder, string frame, ILogger logger)
{
    private const double PatienceS = 8;

    private readonly ResultTopic _results = new(node, Topics.UpdateResults, Inbox.MostUpdates);
    private readonly Queue<(string Id, string Summary, ulong Revision, double DueAt)> _unanswered = new();

    public void Apply(WeightedUpdateMessage message, double now)
    {
        var (update, weights) = message;
        try
        {
            fleet.Site.Edit(fleet.IsInCharge(now)
                ? UpdateReader.Read(update, weights, missionFolder, frame, assumption => logger.LogWarning("{Assumption}", assumption))
                : throw new BadInputException("no robot is in contact yet, and it is the robots that store the site's edits"));
            _unanswered.Enqueue((update.Id, UpdateReader.Summary(update, weights), fleet.Site.Message.Revision, now + PatienceS));
        }
        catch (Exception refusal) when (refusal is MissionException or BadInputException)
        {
            _results.Answer(update.Id, false, refusal.Message);
        }
    }

    public void Answer(double now)
    {
        var stored = fleet.Contacts.Max(contact => contact.Latest?.Fleet == fleet.Id ? contact.Latest.Site.Revision : 0);
        while (_unanswered.TryPeek(out var next) && (stored >= next.Revision || now >= next.DueAt))
        {
            var (id, summary, revision, _) = _unanswered.Dequeue();
            logger.LogInformation("Update accepted: {Summary}.", summary);
            var caveat = stored >= revision ? "" : ", but no robot has stored it yet, so a restart of the fleet node now would lose it";
            _results.Answer(id, true, summary + caveat);
        }
    }
}
