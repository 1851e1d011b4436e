namespace RosPatrol.Planning.Policies;

internal static class Minimum
{
    private const int GridSteps = 24;
    private static readonly double Golden = (Math.Sqrt(5) - 1) / 2;

    /// <summary>
    /// Where a function is least between two positive bounds. Hold limits put small dents into a delay curve,
    /// so two grids pick the valley before a golden-section search goes down it.
    /// </summary>
    public static double Of(Func<double, double> function, double low, double high)
    {
        var (left, right) = (Math.Log(low), Math.Log(high));
        for (var pass = 0; pass < 2; pass++)
        {
            var width = (right - left) / GridSteps;
            var (best, least) = (left, double.PositiveInfinity);
            for (var step = 0; step <= GridSteps; step++)
            {
                var point = left + (step * width);
                if (At(point) is var value && value < least)
                {
                    (best, least) = (point, value);
                }
            }

            (left, right) = (Math.Max(left, best - width), Math.Min(right, best + width));
        }

        var (inner, outer) = (right - (Golden * (right - left)), left + (Golden * (right - left)));
        var (atInner, atOuter) = (At(inner), At(outer));
        while (right - left > 1e-9)
        {
            if (atInner <= atOuter)
            {
                (right, outer, atOuter) = (outer, inner, atInner);
                inner = right - (Golden * (right - left));
                atInner = At(inner);
            }
            else
            {
                (left, inner, atInner) = (inner, outer, atOuter);
                outer = left + (Golden * (right - left));
                atOuter = At(outer);
            }
        }

        // An optimum on the lower bound comes back as that bound, so that a least hold is met to the digit.
        return left == Math.Log(low) ? low : Math.Exp(left);

        double At(double logarithm) => function(Math.Exp(logarithm));
    }
}
