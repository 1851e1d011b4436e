namespace RosPatrol.Ros;

/// <summary>What a parameter accepts, at the start and while running.</summary>
public sealed record ParameterOptions<T>
{
    /// <summary>Whether it can be set while the node runs. By default it is read-only.</summary>
    public bool Settable { get; init; }

    /// <summary>The lowest and highest value of a number, both allowed.</summary>
    public (double Min, double Max)? Range { get; init; }

    /// <summary>The only values allowed.</summary>
    public IReadOnlyList<T>? Choices { get; init; }

    /// <summary>Returns null for a good value, or else a clause such as "must be above battery_low".</summary>
    public Func<T, string?>? Validate { get; init; }
}
