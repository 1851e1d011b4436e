namespace RosPatrol.Ros;

public enum CallFailure
{
    /// <summary>No server was found in time, so nothing was sent.</summary>
    NoServer,

    /// <summary>The server uses an RMW or a definition that does not fit ours, so nothing was sent. Trying again will not help.</summary>
    IncompatibleServer,

    /// <summary>The request was sent and may have been carried out, but no reply came in time.</summary>
    TimedOut,

    /// <summary>The request was sent and may have been carried out, but the server has gone.</summary>
    ServerLost,

    /// <summary>The reply does not fit the definition of its type.</summary>
    MalformedReply,
}

/// <summary>A service call gave no usable reply. The message names the service and is written for the user.</summary>
public sealed class ServiceCallException(CallFailure failure, string message) : RosException(message)
{
    public CallFailure Failure { get; } = failure;
}
