using System.Threading.Channels;
using Microsoft.Extensions.Logging;

namespace RosPatrol.Vehicles;

/// <summary>Passes log lines on from another thread, so that a blocked terminal or a slow disk cannot hold up a heartbeat.</summary>
internal sealed class BackgroundLog : ILogger, IAsyncDisposable
{
    private static readonly TimeSpan FlushPatience = TimeSpan.FromSeconds(1);

    private readonly Channel<Action> _lines =
        Channel.CreateBounded<Action>(new BoundedChannelOptions(1000) { FullMode = BoundedChannelFullMode.DropOldest });

    private readonly ILogger _target;
    private readonly Task _writing;

    public BackgroundLog(ILogger target)
    {
        _target = target;
        _writing = Task.Run(async () =>
        {
            await foreach (var write in _lines.Reader.ReadAllAsync())
            {
                write();
            }
        });
    }

    public IDisposable? BeginScope<TState>(TState state) where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => _target.IsEnabled(logLevel);

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        _lines.Writer.TryWrite(() => _target.Log(logLevel, eventId, state, exception, formatter));

    public async ValueTask DisposeAsync()
    {
        _lines.Writer.TryComplete();
        await Task.WhenAny(_writing, Task.Delay(FlushPatience));
    }
}
