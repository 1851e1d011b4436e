namespace RosPatrol.Planning.Policies;

/// <summary>A length of time that may be random. Lengths that are added up are independent.</summary>
internal readonly record struct RandomTime(double MeanS, double Variance = 0)
{
    public static RandomTime operator +(RandomTime left, RandomTime right) => new(left.MeanS + right.MeanS, left.Variance + right.Variance);

    public static RandomTime operator -(RandomTime left, RandomTime right) => new(left.MeanS - right.MeanS, left.Variance - right.Variance);
}

/// <summary>
/// Works out one station's age, the time-average time since its last seen event, when its watches repeat and its events are Poisson.
/// The age and its integral are linear in the age at which a round begins, and in the long run a round ends as it began.
/// </summary>
internal struct AgeCycle
{
    private RandomTime _reached;
    private double _chanceSoFar;

    // What they would be in a round that began at age 0.
    private double _ageS;
    private double _integral;

    /// <summary>What each second of the age at the round's start adds to the integral.</summary>
    private double _carriedS;

    /// <summary>Takes the station's next watch.</summary>
    /// <param name="arrival">How long after the start of the round it begins.</param>
    /// <param name="chance">That it sees an event.</param>
    /// <param name="idleS">The expected time from its last event, or from arrival if it has none, to departure.</param>
    public void Watch(double rate, RandomTime arrival, RandomTime stay, double chance, double idleS)
    {
        Wait(arrival - _reached);

        // While watched, the age grows by one second a second and falls by rate · age, whatever rule ends the stay.
        _integral += (stay.MeanS + (_ageS * chance) - idleS) / rate;
        _carriedS += (1 - _chanceSoFar) * chance / rate;
        _ageS = (_ageS * (1 - chance)) + idleS;
        _chanceSoFar += (1 - _chanceSoFar) * chance;
        _reached = arrival + stay;
    }

    public readonly double MeanAgeS(RandomTime period)
    {
        var whole = this;
        whole.Wait(period - _reached);
        return (whole._integral + (whole._carriedS * whole._ageS / _chanceSoFar)) / period.MeanS;
    }

    private void Wait(RandomTime away)
    {
        _integral += (_ageS * away.MeanS) + (((away.MeanS * away.MeanS) + away.Variance) / 2);
        _carriedS += (1 - _chanceSoFar) * away.MeanS;
        _ageS += away.MeanS;
    }
}
