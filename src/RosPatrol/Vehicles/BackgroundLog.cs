using System.Threading.Channels;
using Microsoft.Extensions.Logging;

namespace RosPatrol.Vehicles;

/// <summary>Passes log lines on from another thread, so that a blocked terminal or a slow disk cannot hold up a heartbeat.</summary>
internal sealed class BackgroundLog : ILogger, IAsyncDisposable
{
    private static readonly TimeSpan FlushPatience = TimeSpan.FromSeconds(1);

    private readonly Channel<Action> lines =
        Channel.CreateBounded<Action>(new BoundedChannelOptions(1000) { FullMode = BoundedChannelFullMode.DropOldest });

    private readonly ILogger target;
    private readonly Task writing;

    public BackgroundLog(ILogger target)
    {
        this.target = target;
        writing = Task.Run(async () =>
        {
            await foreach (var write in lines.Reader.ReadAllAsync())
            {
                write();
            }
        });
    }

    public IDisposable? BeginScope<TState>(TState state) where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => target.IsEnabled(logLevel);

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        lines.Writer.TryWrite(() => target.Log(logLevel, eventId, state, exception, formatter));

    public async ValueTask DisposeAsync()
    {
        lines.Writer.TryComplete();
        await Task.WhenAny(writing, Task.Delay(FlushPatience));
    }
}
