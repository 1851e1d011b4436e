using Microsoft.Data.Sqlite;
using RosPatrol.Formats;
using RosPatrol.Formats.Text;

namespace RosPatrol.Storage;

/// <summary>An open patrol log of a version that this program knows. For one thread at a time.</summary>
internal sealed class LogDatabase : IDisposable
{
    public const int Version = 3;

    // "RPat", by which `file` and we tell a patrol log from any other SQLite file.
    private const int ApplicationId = 0x52506174;
    private const int CorruptError = 11;
    private const int NotADatabaseError = 26;

    private readonly SqliteConnection _connection;
    private readonly Dictionary<string, SqliteCommand> _commands = [];

    private LogDatabase(string path, string source, SqliteOpenMode mode)
    {
        Path = path;
        _connection = new(new SqliteConnectionStringBuilder { DataSource = source, Mode = mode, Pooling = false, DefaultTimeout = 5 }.ToString());
        try
        {
            _connection.Open();
            IsEmpty = Number("SELECT count(*) FROM sqlite_schema") == 0 && Number("PRAGMA user_version") == 0;
            if (!IsEmpty && Number("PRAGMA application_id") != ApplicationId)
            {
                throw new BadInputException($"{path} is an SQLite file, but not a patrol log.");
            }

            FileVersion = Number("PRAGMA user_version");
            if (FileVersion > Version)
            {
                throw new BadInputException(
                    $"{path} is a log of version {FileVersion}, but this rospatrol knows version {Version}. Upgrade rospatrol, or use another log.");
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Path { get; }

    /// <summary>Whether nothing, not even the tables, has been written yet.</summary>
    public bool IsEmpty { get; private set; }

    /// <summary>Only a writer brings a log up to date, so a reader may find an earlier version, which lacks some tables.</summary>
    public long FileVersion { get; private set; }

    /// <summary>Reads one unchanging view of a log, also while a node is writing it.</summary>
    /// <exception cref="BadInputException">It is missing, damaged, empty, newer or no log at all.</exception>
    public static T Read<T>(string path, Func<LogDatabase, T> read) =>
        ReadUnchecked(path, log => LogIntegrity.Corruption(log) is { } damage ? throw new BadInputException(damage) : read(log));

    /// <summary>Warns of damage instead, and reads as much as it can.</summary>
    public static T Read<T>(string path, Notes notes, Func<LogDatabase, T> read) => ReadUnchecked(path, log =>
    {
        notes.Warn(LogIntegrity.Corruption(log) ?? LogIntegrity.LostVisits(log));
        return read(log);
    });

    /// <summary>Opens without ever writing to the file.</summary>
    public static LogDatabase OpenAsItIs(string path)
    {
        try
        {
            return new(path, Uri(path), SqliteOpenMode.ReadOnly);
        }
        catch (SqliteException failure) when (!IsDamage(failure) && !HasJournal(path))
        {
            // On a read-only or full disk there is no room for the index that readers share. With no journal, none is needed.
            return new(path, Uri(path) + "?immutable=1", SqliteOpenMode.ReadOnly);
        }
    }

    /// <summary>Opens or creates a log. The caller holds its <see cref="LogLock"/>.</summary>
    public static LogDatabase OpenToWrite(string path)
    {
        var log = new LogDatabase(path, Uri(path), SqliteOpenMode.ReadWriteCreate);
        try
        {
            // With FULL, a commit is on the disk before it returns, so it also survives a power cut.
            log.Script("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA journal_size_limit = 8000000;");

            // Writes only ever touch the end of each table, so a larger cache would just fill with old pages.
            log.Script("PRAGMA cache_size = 64;");
            while (log.FileVersion < Version)
            {
                var next = log.FileVersion + 1;
                using var step = new StreamReader(typeof(LogDatabase).Assembly.GetManifestResourceStream($"RosPatrol.Storage.Version{next}.sql")!);
                log.Script($"BEGIN; {step.ReadToEnd()} PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {next}; COMMIT;");
                (log.IsEmpty, log.FileVersion) = (false, next);
            }

            return log;
        }
        catch
        {
            log.Dispose();
            throw;
        }
    }

    public static bool IsDamage(SqliteException failure) => failure.SqliteErrorCode is CorruptError or NotADatabaseError;

    /// <summary>How the log spells a member of an enum.</summary>
    public static string Word(Enum value) =>
        string.Concat(value.ToString().Select(letter => char.IsUpper(letter) ? $"_{char.ToLowerInvariant(letter)}" : $"{letter}")).TrimStart('_');

    public static T FromWord<T>(string word)
        where T : struct, Enum => Enum.Parse<T>(word.Replace("_", "", StringComparison.Ordinal), ignoreCase: true);

    /// <summary>Runs a statement whose parameters are <c>?1</c>, <c>?2</c> and so on.</summary>
    public int Execute(string sql, params ReadOnlySpan<object?> values) => Command(sql, values).ExecuteNonQuery();

    public long Number(string sql, params ReadOnlySpan<object?> values) => (long)Command(sql, values).ExecuteScalar()!;

    /// <summary>The rows of a query, as one reader that moves on with each step.</summary>
    public IEnumerable<SqliteDataReader> Rows(string sql, params object?[] values)
    {
        using var reader = Command(sql, values).ExecuteReader();
        while (reader.Read())
        {
            yield return reader;
        }
    }

    /// <summary>Does the work whole or not at all, on one unchanging view of the log.</summary>
    public T InTransaction<T>(Func<T> work)
    {
        Execute("BEGIN");
        try
        {
            var result = work();
            Execute("COMMIT");
            return result;
        }
        finally
        {
            // After some errors, such as a full disk, SQLite has rolled back already.
            if (SQLitePCL.raw.sqlite3_get_autocommit(_connection.Handle) == 0)
            {
                Execute("ROLLBACK");
            }
        }
    }

    /// <summary>Moves the latest entries into the log's own file, wherever that is by now.</summary>
    public void EmptyJournal() => Script("PRAGMA wal_checkpoint(TRUNCATE);");

    /// <summary>Writes the present view to an empty file, through SQLite's own backup.</summary>
    public void CopyTo(string path)
    {
        using var copy = new LogDatabase(path, Uri(path), SqliteOpenMode.ReadWrite);
        _connection.BackupDatabase(copy._connection);

        // With no journal beside it, the copy is whole in one file and can be read from any disk.
        copy.Script("PRAGMA journal_mode = DELETE;");
    }

    public void Dispose()
    {
        foreach (var command in _commands.Values)
        {
            command.Dispose();
        }

        _connection.Dispose();
    }

    private static T ReadUnchecked<T>(string path, Func<LogDatabase, T> read)
    {
        SqliteLibrary.Require();
        try
        {
            using var log = File.Exists(path) ? OpenAsItIs(path) : throw new BadInputException($"{path}: there is no such file.");
            return log.IsEmpty ? throw new BadInputException($"{path} is empty: no patrol has been logged in it.") : log.InTransaction(() => read(log));
        }
        catch (SqliteException failure) when (failure.SqliteErrorCode == CorruptError)
        {
            throw new BadInputException(LogIntegrity.Describe(path, failure.Message), failure);
        }
        catch (SqliteException failure)
        {
            throw new BadInputException($"{path} cannot be read as a patrol log: {failure.Message}", failure);
        }
    }

    // As a URI, a path may hold any character, and none of them is taken for an option.
    private static string Uri(string path) => "file:" + string.Join('/', System.IO.Path.GetFullPath(path).Split('/').Select(System.Uri.EscapeDataString));

    private static bool HasJournal(string path) => new FileInfo(path + "-wal") is { Exists: true, Length: > 0 };

    private void Script(string sql)
    {
        using var command = new SqliteCommand(sql, _connection);
        command.ExecuteNonQuery();
    }

    private SqliteCommand Command(string sql, ReadOnlySpan<object?> values)
    {
        if (!_commands.TryGetValue(sql, out var command))
        {
            _commands[sql] = command = new SqliteCommand(sql, _connection);
            for (var index = 0; index < values.Length; index++)
            {
                command.Parameters.Add(new SqliteParameter { ParameterName = $"?{index + 1}" });
            }
        }

        for (var index = 0; index < values.Length; index++)
        {
            command.Parameters[index].Value = values[index] is null || (values[index] is double number && !double.IsFinite(number))
                ? DBNull.Value
                : values[index];
        }

        return command;
    }
}
