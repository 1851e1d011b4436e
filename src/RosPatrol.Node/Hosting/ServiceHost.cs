using System.Runtime.InteropServices;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Hosting.Systemd;

namespace RosPatrol.Node.Hosting;

/// <summary>The little that a node needs of the generic host, whose container would cost it megabytes.</summary>
internal static class ServiceHost
{
    /// <summary>Says nothing unless systemd has started the program.</summary>
    public static SystemdNotifier Systemd { get; } = new();

    /// <summary>Runs services until the token, SIGQUIT or a failure, which is thrown on. They stop in the reverse order.</summary>
    public static async Task RunAsync(IReadOnlyList<BackgroundService> services, CancellationToken cancellationToken)
    {
        var ended = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using var interruption = cancellationToken.Register(() => ended.TrySetResult());
        using var quit = PosixSignalRegistration.Create(PosixSignal.SIGQUIT, signal => signal.Cancel = ended.TrySetResult());
        foreach (var service in services)
        {
            await service.StartAsync(CancellationToken.None);
            _ = service.ExecuteTask!.ContinueWith(_ => ended.TrySetResult(), default, TaskContinuationOptions.OnlyOnFaulted, TaskScheduler.Default);
        }

        Systemd.Notify(ServiceState.Ready);
        await ended.Task;
        Systemd.Notify(ServiceState.Stopping);

        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(30));
        foreach (var service in services.Reverse())
        {
            await service.StopAsync(patience.Token);
        }

        await Task.WhenAll(services.Select(service => service.ExecuteTask!).Where(task => task.IsFaulted));
    }
}
