namespace RosPatrol.Ros;

/// <summary>A service call gave no usable reply. The message names the service, says why, and is written for the user.</summary>
public sealed class ServiceCallException(string message) : RosException(message);
