namespace RosPatrol.Ros;

public enum TopicState
{
    NoPublisher,
    WrongType,
    IncompatibleQos,
    Matched,
}

/// <summary>Why a subscription gets messages or not. <c>Message</c> is a clause for a log or a diagnostic, and names the topic.</summary>
public sealed record TopicDiagnosis(TopicState State, string Message);
