namespace RosPatrol.Planning.Tours;

/// <summary>
/// A price on leaving each stop and on entering it. Every tour pays each once, so prices change no tour's rank, but well-chosen ones
/// make the legs of good tours the cheapest. A price belongs to a <i>port</i>; with symmetric times a stop's two ports are one.
/// </summary>
internal sealed class Penalties(int stops, bool isSymmetric)
{
    private readonly int _firstEntry = isSymmetric ? 0 : stops;

    public double[] ByPort { get; } = new double[isSymmetric ? stops : 2 * stops];

    /// <summary>How many legs of a tour use each port.</summary>
    public int LegsPerPort => _firstEntry == 0 ? 2 : 1;

    /// <summary>The port by which a stop is entered. The one by which it is left has the stop's own number.</summary>
    public int Entry(int stop) => _firstEntry + stop;

    public double Of(int from, int to) => ByPort[from] + ByPort[_firstEntry + to];

    public Penalties Copy()
    {
        var copy = new Penalties(stops, isSymmetric);
        ByPort.CopyTo(copy.ByPort, 0);
        return copy;
    }
}
