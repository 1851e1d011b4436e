using RosPatrol.Ros;
using RosPatrol.Ros.Messages;

namespace RosPatrol.Vehicles.Tests.StandIns;

/// <summary>
/// Publishes a pose on the map as a localised robot does: odometry in a frame that is turned and shifted, and TF to correct it.
/// </summary>
internal sealed class FakeOdometry(RosNode node)
{
    private static readonly Transform OdomToMap = new(new Vector3(-4, 7, 0), Quaternion.FromYaw(2));

    private readonly Publisher<Odometry> _odometry = node.CreatePublisher<Odometry>("odom", Qos.Default);
    private readonly Publisher<TfMessage> _transforms = node.CreatePublisher<TfMessage>("/tf", Qos.Default);

    public bool Silent { get; set; }

    public bool Localised { get; set; } = true;

    public static Odometry Message(string frame, Pose pose) => new(new Header(default, frame), "base_link", new(pose), new(default(Twist)));

    public void Publish(Pose onMap)
    {
        if (Localised)
        {
            _transforms.Publish(new TfMessage([new TransformStamped(new Header(default, "map"), "odom", OdomToMap)]));
        }

        if (!Silent)
        {
            _odometry.Publish(Message("odom", OdomToMap.Inverse().Apply(onMap)));
        }
    }
}
