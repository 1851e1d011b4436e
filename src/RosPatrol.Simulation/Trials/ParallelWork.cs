using System.Runtime.ExceptionServices;

namespace RosPatrol.Simulation.Trials;

internal static class ParallelWork
{
    /// <summary>Works out the results for 0 to <paramref name="count"/> − 1 on all cores. A failure comes out as it was thrown.</summary>
    public static T[] Map<T>(int count, Func<int, T> work, CancellationToken cancel)
    {
        var results = new T[count];
        try
        {
            var options = new ParallelOptions { CancellationToken = cancel, MaxDegreeOfParallelism = Environment.ProcessorCount };
            Parallel.For(0, count, options, index => results[index] = work(index));
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        return results;
    }
}
