namespace RosPatrol.Vehicles.Tests.StandIns;

/// <summary>A robot that speaks the real one's topics, types and QoS. The end-to-end tests share these.</summary>
internal interface IStandIn
{
    /// <summary>Moves the robot on, and publishes what is due.</summary>
    void Advance(double seconds);
}
