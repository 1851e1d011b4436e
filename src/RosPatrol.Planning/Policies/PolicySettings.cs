namespace RosPatrol.Planning.Policies;

/// <summary>A kind of policy and its options, as a mission names them.</summary>
public abstract record PolicySettings
{
    /// <summary>The word for this kind in a mission file.</summary>
    public abstract string Name { get; }

    public IPolicy Create() => new SharedViewPolicy(this);

    /// <summary>The policy for a sensor that covers one station at a time.</summary>
    internal abstract Policy CreateKind();
}
