using RosPatrol.Ros.Messages;

namespace RosPatrol.Ros.Parameters;

/// <summary>A parameter of any type, as the parameter services see it.</summary>
internal interface IParameter
{
    ParameterDescriptor Descriptor { get; }

    ParameterValue Message { get; }

    /// <summary>Why the value cannot be set, or null.</summary>
    string? Check(ParameterValue value);

    /// <summary>Takes a checked value. Listeners hear of it at <see cref="Announce"/>, once a whole batch is stored.</summary>
    void Store(ParameterValue value);

    void Announce();
}
