namespace RosPatrol.Formats;

/// <summary>Something that the user can put right. The message says where it is, the cause and the likely fix.</summary>
internal sealed class BadInputException(string message, Exception? cause = null) : Exception(message, cause);
