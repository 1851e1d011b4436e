namespace RosPatrol.Views.Experiments;

/// <summary>The result of one experiment.</summary>
/// <param name="Name">What its files are called.</param>
internal sealed record Figure(string Name, string Title, string XLabel, string YLabel, IReadOnlyList<Curve> Curves)
{
    public bool LogX { get; init; }

    public bool LogY { get; init; }

    /// <summary>How far apart along x to draw the points of neighbouring curves.</summary>
    public double Dodge { get; init; }
}

/// <param name="Points">A spread is the half-length of an error bar, and NaN where there is none.</param>
internal sealed record Curve(string Name, IReadOnlyList<(double X, double Y, double Spread)> Points)
{
    /// <summary>Whether it is there to judge the others by.</summary>
    public bool IsGuide { get; init; }

    public static Curve Of(string name, IEnumerable<(double X, double Y)> points) =>
        new(name, [.. points.Select(point => (point.X, point.Y, double.NaN))]);
}
