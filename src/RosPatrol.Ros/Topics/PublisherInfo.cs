namespace RosPatrol.Ros;

/// <summary>A publisher that discovery has found, whether or not it matches any subscription of ours.</summary>
/// <param name="Id">Differs between publishers, and so shows when one has been restarted.</param>
/// <param name="TypeName">Such as <c>nav_msgs/msg/Odometry</c>.</param>
/// <param name="Qos">What it offers. Discovery does not carry the depth, which is 0 here.</param>
public sealed record PublisherInfo(Guid Id, string TypeName, Qos Qos);
