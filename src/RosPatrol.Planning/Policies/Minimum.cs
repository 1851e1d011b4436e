namespace RosPatrol.Planning.Policies;

internal static class Minimum
{
    private const int GridSteps = 64;
    private static readonly double Golden = (Math.Sqrt(5) - 1) / 2;

    /// <summary>
    /// Where a function is least between two positive bounds. Hold limits put dents into a delay curve,
    /// so a grid finds the valleys and a golden-section search goes down each that could be the deepest.
    /// </summary>
    public static double Of(Func<double, double> function, double low, double high)
    {
        var growth = Math.Log(high / low) / GridSteps;
        double At(double step) => function(PointAt(step));
        double PointAt(double step) => low * Math.Exp(step * growth);

        Span<double> grid = stackalloc double[GridSteps + 1];
        var best = (Step: 0.0, Value: double.PositiveInfinity);
        for (var step = 0; step <= GridSteps; step++)
        {
            grid[step] = At(step);
            best = grid[step] < best.Value ? (step, grid[step]) : best;
        }

        for (var step = 0; step <= GridSteps; step++)
        {
            var (left, right) = (Math.Max(0, step - 1), Math.Min(GridSteps, step + 1));
            var isValley = (step == 0 || grid[step] < grid[left]) && grid[step] <= grid[right];
            if (isValley && grid[step] < 1.1 * best.Value && Descend(At, left, right, 1e-7) is var bottom && bottom.Value < best.Value)
            {
                best = (bottom.At, bottom.Value);
            }
        }

        return PointAt(best.Step);
    }

    /// <summary>The bottom of the one valley between two bounds.</summary>
    public static (double At, double Value) Descend(Func<double, double> function, double left, double right, double tolerance)
    {
        var (inner, outer) = (right - (Golden * (right - left)), left + (Golden * (right - left)));
        var (atInner, atOuter) = (function(inner), function(outer));
        while (right - left > tolerance)
        {
            if (atInner <= atOuter)
            {
                (right, outer, atOuter) = (outer, inner, atInner);
                inner = right - (Golden * (right - left));
                atInner = function(inner);
            }
            else
            {
                (left, inner, atInner) = (inner, outer, atOuter);
                outer = left + (Golden * (right - left));
                atOuter = function(outer);
            }
        }

        return (inner, atInner);
    }
}
