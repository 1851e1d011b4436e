namespace RosPatrol.Planning.Policies;

/// <summary>
/// Turns stations and their order into a cycle of visits, and keeps it current while they change.
/// Stations are known by small ids that the caller picks. After any history of edits the answers equal a fresh policy's.
/// Times are seconds and rates are events per second.
/// </summary>
public interface IPolicy
{
    /// <summary>How many visits one round has.</summary>
    int VisitCount { get; }

    /// <summary>Adds a station or changes it.</summary>
    void Set(int station, Demand demand);

    void Remove(int station);

    /// <summary>Takes the order of exactly the stations that are set. Call it after adding or removing any.</summary>
    void Follow(Route route);

    /// <summary>One visit of the round, worked out when it is asked for.</summary>
    Visit VisitAt(int index);

    /// <summary>What the whole round is expected to yield.</summary>
    Forecast Forecast();
}
