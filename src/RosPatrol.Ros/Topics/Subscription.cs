using RosPatrol.Ros.Dispatch;
using RosPatrol.Ros.Transport;

namespace RosPatrol.Ros;

/// <summary>Receives one topic until it or its node is disposed. <see cref="RosNode"/> describes the threading.</summary>
public sealed class Subscription : IDisposable
{
    private readonly IParticipant _participant;
    private readonly TopicSpec _topic;
    private readonly Mailbox _mailbox;
    private readonly PublisherTurns _turns;
    private readonly ITopicReader _reader;

    internal Subscription(IParticipant participant, TopicSpec topic, Mailbox mailbox, TimeProvider wall)
    {
        _participant = participant;
        _topic = topic;
        _mailbox = mailbox;
        _turns = new PublisherTurns(wall);
        _reader = participant.CreateReader(topic, (cdr, publisher) =>
        {
            _turns.Hear(publisher);
            mailbox.Post(cdr, null, publisher);
        });
    }

    /// <summary>The full name, after remapping.</summary>
    public string Topic => _topic.Name;

    /// <summary>How many messages could not be decoded or were over <see cref="Cdr.MaxMessageBytes"/>.</summary>
    public long Malformed => _mailbox.Malformed;

    /// <summary>How many messages were pushed out of the queue by newer ones before the callback could have them.</summary>
    public long Dropped => _mailbox.Dropped;

    /// <summary>Whether several publishers have taken turns within the last three seconds. One that follows another for good does not count.</summary>
    internal bool HasSeveralSources => _turns.Alternate;

    /// <summary>Tells the publisher of the message that the callback has from the topic's others.</summary>
    internal ulong Sender => _mailbox.Sender;

    /// <summary>How many publishers are connected.</summary>
    internal int MatchedCount => _reader.MatchedCount;

    /// <summary>How many messages have arrived, the malformed and the dropped included.</summary>
    internal long Received => _mailbox.Received;

    /// <summary>Says whether anyone publishes what this subscription can receive, and if not, what is in the way.</summary>
    public TopicDiagnosis Diagnose()
    {
        if (MatchedCount > 0)
        {
            return new(TopicState.Matched, $"{Topic} has a publisher");
        }

        var publishers = _participant.GetPublishers(Topic);
        if (publishers.Count == 0)
        {
            return new(TopicState.NoPublisher, $"nothing publishes {Topic}");
        }

        var sameType = publishers.FirstOrDefault(publisher => publisher.TypeName == _topic.TypeName);
        return sameType switch
        {
            null => new(TopicState.WrongType, $"{Topic} is published as {publishers[0].TypeName}, but {_topic.TypeName} is needed"),
            _ when !_topic.Qos.IsSatisfiedBy(sameType.Qos) =>
                new(TopicState.IncompatibleQos, $"{Topic} is published with the QoS \"{sameType.Qos}\", but \"{_topic.Qos}\" is needed"),
            _ => new(TopicState.NoPublisher, $"a publisher of {Topic} has been found but has not connected yet"),
        };
    }

    /// <summary>A callback that is running finishes; queued messages are discarded.</summary>
    public void Dispose()
    {
        _mailbox.Close();
        _reader.Dispose();
    }
}
