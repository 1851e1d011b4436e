namespace RosPatrol.Planning.Policies;

/// <summary>A kind of policy and its options, as a mission names them.</summary>
public abstract record PolicySettings
{
    /// <summary>The word for this kind in a mission file.</summary>
    public abstract string Name { get; }

    public abstract IPolicy Create();
}
