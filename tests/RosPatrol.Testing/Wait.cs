using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace RosPatrol.Testing;

public static class Wait
{
    /// <summary>Long enough for a busy machine. Only a failing test ever waits it out.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    public static async Task Until(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string what = "")
    {
        var waited = Stopwatch.StartNew();
        while (!condition())
        {
            if (waited.Elapsed > Patience)
            {
                throw new TimeoutException($"Never came true: {what}");
            }

            await Task.Delay(10);
        }
    }
}
