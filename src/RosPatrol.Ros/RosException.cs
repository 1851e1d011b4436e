namespace RosPatrol.Ros;

/// <summary>The middleware cannot do what was asked. The message is written for the user.</summary>
public class RosException(string message, Exception? cause = null) : Exception(message, cause);

/// <summary>The user gave a bad argument, name, parameter, parameter file or environment variable.</summary>
public sealed class RosUsageException(string message, Exception? cause = null) : RosException(message, cause);
