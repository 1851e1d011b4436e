namespace RosPatrol.Ros.Tests.Conformance;

/// <summary>What every middleware has to do. The other parts of this class hold the tests, by subject.</summary>
public abstract partial class ConformanceSuite(Carrier carrier) : IDisposable
{
    private TestNetwork? _network;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    // Made on first use, because only a test's body can skip it.
    private TestNetwork Network => _network ??= new(carrier);

    private RosNode Alice => field ??= Network.Node("alice");

    private RosNode Bob => field ??= Network.Node("bob");

    public void Dispose()
    {
        _network?.Dispose();
        GC.SuppressFinalize(this);
    }
}

public sealed class InMemoryConformance() : ConformanceSuite(Carrier.Memory);

public sealed class CycloneConformance() : ConformanceSuite(Carrier.Cyclone);

public sealed class RclConformance() : ConformanceSuite(Carrier.Rcl);
