namespace RosPatrol.Planning.Learning;

/// <summary>How a station's events differ from the steady, independent events that a plan assumes.</summary>
/// <param name="Bursty">Whether they come in clusters.</param>
/// <param name="BusyHours">The part of the day that has nearly all of them, if there is one.</param>
public sealed record Misfit(bool Bursty, (TimeOnly From, TimeOnly To)? BusyHours)
{
    /// <summary>The finding and the setting that would help, to follow a station's name.</summary>
    public string Advice => string.Join("; ", Findings());

    private IEnumerable<string> Findings()
    {
        if (BusyHours is var (from, to))
        {
            yield return $"events are tied to the time of day: try hours: {{from: \"{from:HH:mm}\", to: \"{to:HH:mm}\"}}";
        }

        if (Bursty)
        {
            yield return "events come in bursts: set or lengthen events.merge, so that a burst counts once";
        }
    }
}
