namespace RosPatrol.Simulation.Events;

/// <summary>The events of one station, which happen whether or not anyone watches.</summary>
public interface IEventSource
{
    /// <summary>The time of the first event after <paramref name="timeS"/>, or infinity. Asking changes nothing.</summary>
    double NextAfter(double timeS);
}
