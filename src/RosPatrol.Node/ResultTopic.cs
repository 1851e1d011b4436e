using RosPatrol.Node.Messages;
using RosPatrol.Ros;

namespace RosPatrol.Node;

/// <summary>Answers updates or commands. The latest answers are kept for a client whose subscription connects a moment after its request went out.</summary>
internal sealed class ResultTopic(RosNode node, string topic, int kept)
{
    private const int LongestId = 200;

    private readonly Publisher<UpdateResultMessage> _results = node.CreatePublisher<UpdateResultMessage>(topic, Qos.Latched with { Depth = kept });

    public void Answer(string id, bool accepted, string message) =>
        _results.Publish(new(node.Clock.Now, id[..Math.Min(id.Length, LongestId)], accepted, message));
}
