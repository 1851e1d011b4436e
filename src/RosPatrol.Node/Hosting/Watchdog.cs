using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Hosting.Systemd;

namespace RosPatrol.Node.Hosting;

/// <summary>Tells systemd that the node is alive for as long as the executive is, so that one that hangs is restarted.</summary>
/// <param name="stall">How long the executive has been stuck.</param>
internal sealed class Watchdog(Func<TimeSpan> stall) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        if (!long.TryParse(Environment.GetEnvironmentVariable("WATCHDOG_USEC"), out var timeoutUs) || timeoutUs < 10_000)
        {
            return;
        }

        using var timer = new PeriodicTimer(TimeSpan.FromMicroseconds(timeoutUs / 4));
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            if (stall() < timer.Period)
            {
                ServiceHost.Systemd.Notify(new ServiceState("WATCHDOG=1"));
            }
        }
    }
}
