using System.Runtime.CompilerServices;

namespace RosPatrol.Planning.Tours.Bounds;

/// <summary>Held and Karp's subgradient step: ports that the tree uses too often get dearer, and those it shuns cheaper.</summary>
internal sealed class Ascent(OneTree tree, Smoother smoother)
{
    private const double Momentum = 0.6;

    private readonly double[] _pushes = new double[tree.Excess.Length];
    private readonly double[] _steps = new double[tree.Excess.Length];

    /// <summary>Forgets the momentum of earlier steps.</summary>
    public void Restart() => Array.Clear(_pushes);

    /// <summary>
    /// Moves the penalties as far as would raise the tree's value by <paramref name="riseS"/>, if the tree stayed the same (Polyak).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(Penalties penalties, double riseS)
    {
        for (var port = 0; port < _pushes.Length; port++)
        {
            _pushes[port] = tree.Excess[port] + (Momentum * _pushes[port]);
        }

        for (var first = 0; first < _pushes.Length; first += tree.Arcs.Length)
        {
            smoother.Smooth(_pushes.AsSpan(first, tree.Arcs.Length), _steps.AsSpan(first));
        }

        var slope = 0.0;
        for (var port = 0; port < _pushes.Length; port++)
        {
            slope += _pushes[port] * _steps[port];
        }

        for (var port = 0; port < _pushes.Length && slope > 0; port++)
        {
            penalties.ByPort[port] += riseS / slope * _steps[port];
        }
    }
}
