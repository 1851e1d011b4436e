using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace RosPatrol.Node.Hosting;

internal static class ServiceHost
{
    /// <summary>Runs services until Ctrl-C, SIGTERM, the token or a failure, which is thrown on. They stop in the reverse order.</summary>
    public static async Task RunAsync(IReadOnlyList<BackgroundService> services, CancellationToken cancellationToken)
    {
        var builder = Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddSystemd();
        foreach (var service in services)
        {
            builder.Services.AddSingleton<IHostedService>(service);
        }

        using var host = builder.Build();
        await host.StartAsync(CancellationToken.None);
        await host.WaitForShutdownAsync(cancellationToken);

        // The host only logs a failure, but the user needs its message and its exit status.
        await Task.WhenAll(services.Select(service => service.ExecuteTask).OfType<Task>().Where(task => task.IsFaulted));
    }
}
