namespace RosPatrol.Benchmarks.Tours;

/// <summary>
/// The processor time of this process, its compiler and collector included: what one idle core would take, however busy the machine.
/// </summary>
internal sealed class ProcessorClock : TimeProvider
{
    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override long GetTimestamp() => Environment.CpuUsage.TotalTime.Ticks;
}
