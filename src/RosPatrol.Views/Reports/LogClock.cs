using RosPatrol.Storage;

namespace RosPatrol.Views.Reports;

/// <summary>
/// Puts a log's runs on one time line. That is the calendar, unless a run had simulated time or a clock that was not set:
/// then runs may overlap or lie decades apart, so they are laid end to end instead.
/// </summary>
internal sealed class LogClock
{
    private const double Year2000 = 946_684_800;
    private const double Year3000 = 32_503_680_000;

    // A computer with no clock battery wakes in 1970 and learns the date later. Such a run is taken to start then.
    private const string Query = """
        SELECT id, iif(started < ?1 AND ended > ?1, coalesce((SELECT min(time) FROM activities WHERE run = runs.id AND time > ?1), ended), started),
          max(started, ended), simulated
        FROM runs ORDER BY id
        """;

    private readonly Dictionary<long, (double Start, double ShiftS, double End)> _runs = [];

    public LogClock(LogDatabase log)
    {
        var runs = log.Rows(Query, Year2000)
            .Select(row => (Id: row.GetInt64(0), Start: row.GetDouble(1), End: row.GetDouble(2), Simulated: row.GetBoolean(3)))
            .ToArray();
        IsCalendar = runs.All(run => !run.Simulated && run.Start > Year2000 && run.End < Year3000)
            && runs.Zip(runs.Skip(1)).All(pair => pair.Second.Start >= pair.First.End);
        From = To = IsCalendar && runs.Length > 0 ? runs[0].Start : 0;
        foreach (var run in runs)
        {
            var shiftS = IsCalendar ? 0 : To - run.Start;
            To = run.End + shiftS;
            RunningS += run.End - run.Start;
            _runs[run.Id] = (run.Start, shiftS, To);
        }
    }

    public bool IsCalendar { get; }

    public double From { get; }

    public double To { get; }

    public double RunningS { get; }

    public int Runs => _runs.Count;

    /// <summary>Where a run's time lies on the line.</summary>
    public double At(long run, double time) => _runs.TryGetValue(run, out var known) ? Math.Max(time, known.Start) + known.ShiftS : time;

    public double EndOf(long run) => _runs.GetValueOrDefault(run).End;

    /// <summary>Which of so many equal parts of the line a moment is in.</summary>
    public int PartOf(double at, int parts) => (int)Math.Clamp((at - From) / Math.Max(1, To - From) * parts, 0, parts - 1);
}
