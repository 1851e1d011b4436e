using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;

namespace RosPatrol.Planning.Policies;

/// <summary>The expectations of a visit that ends on a quota, as integrals over the moment at which the quota is met.</summary>
internal sealed class QuotaStay
{
    private static readonly GaussLegendreRule Nodes = new(0, 1, 16);

    private readonly LeaveRule _rule;
    private readonly double[] _rates;

    /// <summary>For each station, the expected time from its last event, or from arrival if it had none, to departure.</summary>
    private readonly double[] _idleS;

    /// <param name="rates">The rates of all stations watched. The quota is met when each has shown it.</param>
    public QuotaStay(LeaveRule rule, double[] rates)
    {
        (_rule, _rates) = (rule, rates);
        _idleS = new double[_rates.Length];
        var edges = Edges();
        foreach (var (fromS, toS) in edges.Zip(edges.Skip(1)))
        {
            for (var node = 0; node < Nodes.Order; node++)
            {
                MeanS += AddQuotaMetAt(fromS + ((toS - fromS) * Nodes.GetAbscissa(node)), (toS - fromS) * Nodes.GetWeight(node));
            }
        }

        var metInTime = ChanceMetBy(_rule.HoldS);
        MeanS += (1 - metInTime) * _rule.HoldS;
        for (var index = 0; index < _rates.Length; index++)
        {
            var rate = _rates[index];
            _idleS[index] += (Poisson.ChanceOfAny(rate * _rule.HoldS) / rate) - (metInTime * IdleOnceMetS(rate, _rule.HoldS));
        }
    }

    public double MeanS { get; }

    /// <summary>The expected time from a station's first event in the visit to its last.</summary>
    public double SpanS(int index) => Math.Max(0, MeanS - _idleS[index] - (AtLeast(2, _rates[index] * _rule.HoldS) / _rates[index]));

    private static double AtLeast(int events, double expected) => SpecialFunctions.GammaLowerRegularized(events, expected);

    private double ChanceMetBy(double timeS) => _rates.Aggregate(1.0, (chance, rate) => chance * AtLeast(_rule.Quota, rate * timeS));

    /// <summary>The expected time since a station's last event, given that it has shown its quota by now.</summary>
    private double IdleOnceMetS(double rate, double timeS) =>
        AtLeast(_rule.Quota, rate * timeS) is var met and > 0 ? AtLeast(_rule.Quota + 1, rate * timeS) / met / rate : 0;

    /// <returns>This moment's part of the mean stay.</returns>
    private double AddQuotaMetAt(double timeS, double widthS)
    {
        var met = ChanceMetBy(timeS);
        if (met == 0)
        {
            return 0;
        }

        // The chance that it is this station whose event completes the quota, just now.
        var completes = Array.ConvertAll(
            _rates, rate => widthS * met * Math.Exp(Gamma.PDFLn(_rule.Quota, rate, timeS)) / AtLeast(_rule.Quota, rate * timeS));
        var chance = completes.Sum();
        var stayS = _rule.StayS(timeS);
        for (var index = 0; index < _rates.Length; index++)
        {
            var another = Poisson.ChanceOfAny(_rates[index] * (stayS - timeS));
            _idleS[index] += (chance * another / _rates[index]) + ((chance - completes[index]) * (1 - another) * IdleOnceMetS(_rates[index], timeS));
        }

        return chance * stayS;
    }

    /// <summary>Cuts the stay where the rule has a corner, and around the mean wait for the quota, so that each piece is smooth.</summary>
    private double[] Edges()
    {
        ReadOnlySpan<double> deviations = [-8, -3, 0, 3, 8, 30];
        List<double> edges = [0, _rule.LeastS - _rule.LingerS, _rule.HoldS - _rule.LingerS];
        foreach (var deviation in deviations)
        {
            var events = _rule.Quota + (deviation * Math.Sqrt(_rule.Quota));
            edges.AddRange(events / _rates.Min(), events / _rates.Max(), events / Math.Sqrt(_rates.Min() * _rates.Max()));
        }

        return [.. edges.Append(_rule.HoldS).Select(edgeS => Math.Clamp(edgeS, 0, _rule.HoldS)).Distinct().Order()];
    }
}
