namespace RosPatrol.Planning.Learning;

/// <summary>Events counted, and the time watched for them.</summary>
internal readonly record struct Tally(double Events, double WatchedS)
{
    public double Rate => Events / WatchedS;

    public static Tally operator +(Tally left, Tally right) => new(left.Events + right.Events, left.WatchedS + right.WatchedS);

    public static Tally operator -(Tally left, Tally right) => new(left.Events - right.Events, left.WatchedS - right.WatchedS);

    /// <summary>Pearson's statistic for the two having one rate. It averages 1 for Poisson events.</summary>
    public static double ChiSquare(Tally first, Tally second)
    {
        var difference = (first.Events * second.WatchedS) - (second.Events * first.WatchedS);
        return difference == 0 ? 0 : difference * difference / ((first.Events + second.Events) * first.WatchedS * second.WatchedS);
    }

    /// <summary>Twice the log of how much likelier the two are with a rate each than with one rate.</summary>
    public static double Deviance(Tally first, Tally second) =>
        2 * (first.LogLikelihood() + second.LogLikelihood() - (first + second).LogLikelihood());

    private double LogLikelihood() => Events > 0 ? Events * Math.Log(Rate) : 0;
}
