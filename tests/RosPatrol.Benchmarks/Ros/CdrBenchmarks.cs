using BenchmarkDotNet.Attributes;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;

namespace RosPatrol.Benchmarks.Ros;

[MemoryDiagnoser]
public class CdrBenchmarks
{
    private readonly Odometry _message = ReceiveCost.Message;
    private readonly byte[] _bytes = Cdr.Serialize(ReceiveCost.Message);

    [Benchmark]
    public byte[] EncodeOdometry() => Cdr.Serialize(_message);

    [Benchmark]
    public Odometry? DecodeOdometry() => Cdr.TryDeserialize(_bytes, out Odometry? message, out _) ? message : null;
}
