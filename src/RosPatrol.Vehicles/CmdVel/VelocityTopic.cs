using RosPatrol.Ros;
using RosPatrol.Ros.Messages;

namespace RosPatrol.Vehicles.CmdVel;

/// <summary>Writes <c>cmd_vel</c>, plain or stamped, and listens to it for anyone else who does.</summary>
internal sealed class VelocityTopic
{
    private const string Name = "cmd_vel";

    // Far more than can be on their way back to us.
    private const int Remembered = 500;

    private readonly Queue<Twist> _sent = new();
    private readonly Action<Twist> _publish;
    private readonly Func<int> _matched;
    private int _foreign;

    public VelocityTopic(RosNode node)
    {
        Topic = node.ResolveTopic(Name);
        if (node.Parameters.Declare("cmd_vel_stamped", false, "Send geometry_msgs/TwistStamped instead of Twist.").Value)
        {
            var publisher = node.CreatePublisher<TwistStamped>(Name, Qos.Default);
            _publish = twist => publisher.Publish(new TwistStamped(new Header(node.Clock.Now, "base_link"), twist));
            _matched = () => publisher.MatchedCount;
            node.Subscribe<TwistStamped>(Name, Qos.SensorData, message => Hear(message.Twist));
        }
        else
        {
            var publisher = node.CreatePublisher<Twist>(Name, Qos.Default);
            _publish = publisher.Publish;
            _matched = () => publisher.MatchedCount;
            node.Subscribe<Twist>(Name, Qos.SensorData, Hear);
        }
    }

    public string Topic { get; }

    /// <summary>How many subscribe, apart from this class.</summary>
    public int Listeners => Math.Max(0, _matched() - 1);

    /// <summary>Whether someone else has sent a velocity since the last call.</summary>
    public bool HeardAnother() => Interlocked.Exchange(ref _foreign, 0) != 0;

    public void Send(Twist twist)
    {
        lock (_sent)
        {
            _sent.Enqueue(twist);
            if (_sent.Count > Remembered)
            {
                _sent.Dequeue();
            }
        }

        _publish(twist);
    }

    private void Hear(Twist twist)
    {
        lock (_sent)
        {
            if (!_sent.Contains(twist))
            {
                Volatile.Write(ref _foreign, 1);
            }
        }
    }
}
