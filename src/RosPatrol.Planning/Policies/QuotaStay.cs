using MathNet.Numerics;
using MathNet.Numerics.Integration;

namespace RosPatrol.Planning.Policies;

/// <summary>The expectations of a visit that ends on a quota, as integrals over the moment at which the quota is met.</summary>
internal sealed class QuotaStay
{
    private static readonly GaussLegendreRule Nodes = new(0, 1, 12);

    private readonly LeaveRule _rule;
    private readonly double[] _rates;
    private readonly double[] _spansS;
    private readonly double[] _idleS;

    /// <param name="rates">The rates of all stations watched. The quota is met when each has shown it.</param>
    public QuotaStay(LeaveRule rule, double[] rates)
    {
        (_rule, _rates) = (rule, rates);

        _idleS = new double[rates.Length];
        var (meanS, meanSquare) = (0.0, 0.0);
        var progress = new Progress[rates.Length];
        var edges = Edges();
        foreach (var (fromS, toS) in edges.Zip(edges.Skip(1)))
        {
            for (var node = 0; node < Nodes.Order; node++)
            {
                var timeS = fromS + ((toS - fromS) * Nodes.GetAbscissa(node));
                var weight = (toS - fromS) * Nodes.GetWeight(node) * ChanceMetBy(timeS, progress);
                var (completions, stayS) = (progress.Sum(each => each.CompletesPerS), rule.StayS(timeS));
                meanS += weight * completions * stayS;
                meanSquare += weight * completions * stayS * stayS;
                for (var index = 0; index < rates.Length; index++)
                {
                    // Its last event is one that comes while lingering; else the one that completed the quota; else an earlier one.
                    var another = Poisson.ChanceOfAny(rates[index] * (stayS - timeS));
                    var earlierS = (completions - progress[index].CompletesPerS) * progress[index].IdleS;
                    _idleS[index] += weight * ((completions * another / rates[index]) + ((1 - another) * earlierS));
                }
            }
        }

        var metInTime = ChanceMetBy(rule.HoldS, progress);
        meanS += (1 - metInTime) * rule.HoldS;
        meanSquare += (1 - metInTime) * rule.HoldS * rule.HoldS;
        Stay = new RandomTime(meanS, Math.Max(0, meanSquare - (meanS * meanS)));
        _spansS = new double[rates.Length];
        foreach (var (index, rate) in rates.Index())
        {
            var idleOnGivingUpS = (AtLeast(1, rate * rule.HoldS) / rate) - (metInTime * progress[index].IdleS);
            var untilFirstS = AtLeast(2, rate * rule.HoldS) / rate;
            _idleS[index] += idleOnGivingUpS;
            _spansS[index] = Math.Max(0, meanS - _idleS[index] - untilFirstS);
        }
    }

    public RandomTime Stay { get; }

    public bool IsFor(LeaveRule rule, double[] rates) => rule == _rule && rates.SequenceEqual(_rates);

    /// <summary>The expected time from a station's first event in the visit to its last.</summary>
    public double SpanS(int index) => _spansS[index];

    /// <summary>The expected time from a station's last event, or from arrival if it has none, to departure.</summary>
    public double IdleS(int index) => _idleS[index];

    private static double AtLeast(int events, double expected) =>
        events == 1 ? Poisson.ChanceOfAny(expected) : SpecialFunctions.GammaLowerRegularized(events, expected);

    /// <summary>The chance that every station has shown its quota by this time. Fills in how each then stands.</summary>
    private double ChanceMetBy(double timeS, Progress[] progress)
    {
        var all = 1.0;
        for (var index = 0; index < _rates.Length; index++)
        {
            var (expected, quota) = (_rates[index] * timeS, _rule.Quota);
            var met = AtLeast(quota, expected);
            var exactly = Math.Exp((quota * Math.Log(expected)) - expected - SpecialFunctions.FactorialLn(quota));
            progress[index] = met > 0 ? new Progress(quota / timeS * exactly / met, (1 - (exactly / met)) / _rates[index]) : default;
            all *= met;
        }

        return all;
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

    /// <summary>A station that has shown its quota by some moment.</summary>
    /// <param name="CompletesPerS">The density of its having done so just then.</param>
    /// <param name="IdleS">The expected time since its last event.</param>
    private readonly record struct Progress(double CompletesPerS, double IdleS);
}
