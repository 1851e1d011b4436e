namespace RosPatrol.Storage.Import;

/// <summary>One station's part in one logged visit.</summary>
/// <param name="Id">Its row in the log's visits.</param>
internal sealed record LoggedVisit(long Id, long Number, string Station, bool IsStop, double WatchedS, bool Reviewed);

/// <summary>Where the robot was, and what it was watching, at any time in one run.</summary>
internal sealed class LoggedWatches
{
    /// <summary>A written time is rounded, so two that are this close are the same.</summary>
    public const double SameTimeS = 1e-3;

    private readonly List<double> _beginnings = [];
    private readonly List<(long Visit, double EndedS, double WatchedBeforeS)> _spells = [];
    private readonly ILookup<long, LoggedVisit> _visits;

    public LoggedWatches(LogDatabase log, long run)
    {
        _visits = log.Rows("SELECT id, visit, station, station = stop, watched_s, reviewed FROM visits WHERE run = ?1", run)
            .Select(row => new LoggedVisit(
                row.GetInt64(0), row.GetInt64(1), row.GetString(2), row.GetBoolean(3), row.GetDouble(4), row.GetBoolean(5)))
            .ToLookup(visit => visit.Number);
        const string Spells = """
            SELECT began, visit, ended, sum(ended - began) OVER (PARTITION BY visit ORDER BY spell) - (ended - began)
            FROM watches WHERE run = ?1 ORDER BY began, ended
            """;
        foreach (var row in log.Rows(Spells, run))
        {
            _beginnings.Add(row.GetDouble(0));
            _spells.Add((row.GetInt64(1), row.GetDouble(2), row.GetDouble(3)));
        }
    }

    public IEnumerable<LoggedVisit> Visits => _visits.SelectMany(visit => visit);

    /// <summary>The visit that was watching a station at this time, and how long it had watched by then; null if none was.</summary>
    /// <param name="station">Null for the station where the robot stood.</param>
    public (LoggedVisit Visit, double IntoS)? At(double timeS, string? station)
    {
        var found = _beginnings.BinarySearch(timeS + SameTimeS);
        var index = found >= 0 ? found : ~found - 1;
        if (index < 0 || timeS - SameTimeS > _spells[index].EndedS)
        {
            return null;
        }

        var watching = _visits[_spells[index].Visit].FirstOrDefault(visit => station is null ? visit.IsStop : visit.Station == station);
        return watching is null ? null : (watching, _spells[index].WatchedBeforeS + Math.Max(0, timeS - _beginnings[index]));
    }
}
