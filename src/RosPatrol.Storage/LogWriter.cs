using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Logging;
using RosPatrol.Formats;

namespace RosPatrol.Storage;

/// <summary>A statement for the log. Its parameter <c>?1</c> is the run, and <paramref name="Values"/> are those from <c>?2</c> on.</summary>
internal sealed record Statement(string Sql, params object?[] Values);

/// <summary>
/// Writes one run to the log on a thread of its own, so that the patrol never waits for the disk.
/// While the disk fails, writes wait in memory up to a limit, and go in when it recovers.
/// </summary>
internal sealed class LogWriter : IDisposable
{
    private const int MostWaiting = 100_000;
    private static readonly TimeSpan RetryInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan SlowAfter = TimeSpan.FromSeconds(10);

    private readonly object _gate = new();
    private readonly LogLock _lock;
    private readonly Statement _runRow;
    private readonly ILogger _logger;
    private readonly Thread _thread;
    private readonly Dictionary<string, Func<Statement>> _latest = [];
    private readonly HashSet<string> _changed = [];
    private readonly List<Statement> _waiting = [];
    private readonly List<Action<bool>> _listeners = [];
    private LogDatabase? _log;
    private long _run;
    private bool _closing;
    private long _busySinceMs;
    private long _nextTryMs;
    private volatile string? _failure;

    /// <param name="logLock">Names the log. The writer takes it if need be, and the caller disposes of it.</param>
    /// <param name="runRow">Inserts the run.</param>
    public LogWriter(LogLock logLock, Statement runRow, ILogger logger)
    {
        (_lock, _runRow, _logger) = (logLock, runRow, logger);
        _thread = new Thread(Work) { Name = "patrol log", IsBackground = true };
        _thread.Start();
    }

    public string Path => _lock.LogPath;

    /// <summary>Why writes are not reaching the disk; null while they are.</summary>
    public string? Problem => _failure
        ?? (Volatile.Read(ref _busySinceMs) is > 0 and var since && Environment.TickCount64 - since > SlowAfter.TotalMilliseconds
            ? "the disk does not answer"
            : null);

    /// <summary>How many statements were given up because too many were waiting.</summary>
    public long Dropped { get; private set; }

    private bool HasWork => _run == 0 || _waiting.Count > 0 || _changed.Count > 0;

    private bool MayTry => Environment.TickCount64 >= _nextTryMs;

    /// <summary>Hands over writes that go into the log together.</summary>
    /// <param name="latest">Writes of which only the newest of each name matters. They are never dropped.</param>
    /// <param name="listeners">Told, on another thread, whether this and all before it is on the disk.</param>
    public void Write(IReadOnlyList<Statement> statements, IReadOnlyDictionary<string, Func<Statement>> latest, IReadOnlyList<Action<bool>> listeners)
    {
        lock (_gate)
        {
            foreach (var (name, statement) in latest)
            {
                _latest[name] = statement;
                _changed.Add(name);
            }

            Monitor.Pulse(_gate);
            if (_waiting.Count + _listeners.Count < MostWaiting)
            {
                _waiting.AddRange(statements);
                _listeners.AddRange(listeners);
                return;
            }

            Dropped += statements.Count;
        }

        Tell(listeners, stored: false);
    }

    /// <summary>Writes what is waiting, if the disk allows, and lets go of the log.</summary>
    public void Dispose()
    {
        lock (_gate)
        {
            _closing = true;
            Monitor.Pulse(_gate);
        }

        if (!_thread.Join(SlowAfter) || _failure is not null)
        {
            _logger.LogError("The last {Count} entries could not be written to {Path}: {Problem}", _waiting.Count, Path, Problem);
        }
    }

    private static void Tell(IReadOnlyList<Action<bool>> listeners, bool stored)
    {
        foreach (var listener in listeners)
        {
            listener(stored);
        }
    }

    private void Work()
    {
        for (var last = false; !last;)
        {
            Action<bool>[] listeners;
            lock (_gate)
            {
                // While the disk fails it is tried only now and then, but listeners are still answered at once.
                while (!_closing && _listeners.Count == 0 && !(HasWork && MayTry))
                {
                    Monitor.Wait(_gate, HasWork ? RetryInterval : Timeout.InfiniteTimeSpan);
                }

                (last, listeners) = (_closing, [.. _listeners]);
                _listeners.Clear();
            }

            if (last || MayTry)
            {
                Flush();
            }

            Tell(listeners, _failure is null);
        }

        _log?.Dispose();
    }

    private void Flush()
    {
        Statement[] statements;
        KeyValuePair<string, Func<Statement>>[] latest;
        lock (_gate)
        {
            statements = [.. _waiting];
            latest = [.. _latest.Where(entry => _run == 0 || _changed.Contains(entry.Key))];
            _changed.Clear();
        }

        var stored = TryStore(statements.Concat(latest.Select(entry => entry.Value())));
        lock (_gate)
        {
            if (stored)
            {
                _waiting.RemoveRange(0, statements.Length);
            }
            else
            {
                _changed.UnionWith(latest.Select(entry => entry.Key));
                _nextTryMs = Environment.TickCount64 + (long)RetryInterval.TotalMilliseconds;
            }
        }
    }

    private bool TryStore(IEnumerable<Statement> statements)
    {
        Volatile.Write(ref _busySinceMs, Environment.TickCount64);
        try
        {
            Store(statements);
            _failure = null;
        }
        catch (Exception failure) when (failure is SqliteException or IOException or UnauthorizedAccessException or BadInputException)
        {
            _failure = failure.Message;
            _log?.Dispose();
            _log = null;
            if (failure is SqliteException sqlite && LogDatabase.IsDamage(sqlite) && DamagedLog.TryKeepAside(Path, _logger))
            {
                _run = 0;
            }
        }

        Volatile.Write(ref _busySinceMs, 0);
        return _failure is null;
    }

    private LogDatabase Open()
    {
        // SQLite would go on writing to a file that has no name, or another, and say nothing.
        if (_run != 0 && !File.Exists(Path))
        {
            _log?.EmptyJournal();
            _log?.Dispose();
            (_log, _run) = (null, 0);
            _logger.LogWarning("The log {Path} has been moved or deleted, and a new one starts. A restart will know only the new one.", Path);
        }

        if (_log is null)
        {
            _lock.Take();
            _log = LogDatabase.OpenToWrite(Path);
        }

        return _log;
    }

    private void Store(IEnumerable<Statement> statements)
    {
        var log = Open();
        _run = log.InTransaction(() =>
        {
            var run = _run;
            if (run == 0)
            {
                run = log.Number("SELECT coalesce(max(id), 0) + 1 FROM runs");
                log.Execute(_runRow.Sql, [run, .. _runRow.Values]);
                log.Execute("UPDATE visits SET outcome = 'interrupted' WHERE run = ?1 - 1 AND outcome = 'under_way'", run);
            }

            foreach (var statement in statements)
            {
                log.Execute(statement.Sql, [run, .. statement.Values]);
            }

            return run;
        });
    }
}
