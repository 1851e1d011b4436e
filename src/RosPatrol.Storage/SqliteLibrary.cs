using Microsoft.Data.Sqlite;

namespace RosPatrol.Storage;

internal static class SqliteLibrary
{
    /// <summary>Loads SQLite now, so that its absence is told in plain words, and not first met on the log's own thread.</summary>
    public static void Require()
    {
        try
        {
            using var connection = new SqliteConnection();
        }
        catch (TypeInitializationException failure)
        {
            throw new InvalidOperationException(
                $"The log needs libe_sqlite3.so, which cannot be loaded. It comes with the program, belongs in {AppContext.BaseDirectory} and needs "
                + "glibc 2.34 (Ubuntu 22.04, Debian 12) or later. A patrol runs without it given log.path:=none.",
                failure);
        }
    }
}
