using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using Perfolizer.Horology;

namespace RosPatrol.Benchmarks.Policies;

/// <summary>Times a benchmark by the processor time of its process, which other work on the machine hardly changes.</summary>
public sealed class ProcessorTime : ManualConfig, IClock
{
    public ProcessorTime() => AddJob(Job.Default.WithClock(this).WithWarmupCount(5).AsMutator());

    public string Title => "processor time";

    public bool IsAvailable => true;

    public Frequency Frequency => new(TimeSpan.TicksPerSecond);

    public long GetTimestamp() => Environment.CpuUsage.TotalTime.Ticks;
}
