using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace RosPatrol.Simulation.Statistics;

internal static class Confidence
{
    /// <summary>Half the width of the 95% confidence interval of the mean; NaN for fewer than two values.</summary>
    public static double Margin(this RunningStatistics values) => values.Count < 2
        ? double.NaN
        : (values.Count > 1000 ? 1.96 : StudentT.InvCDF(0, 1, values.Count - 1, 0.975))
            * values.StandardDeviation / Math.Sqrt(values.Count);
}
