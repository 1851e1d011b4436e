using RosPatrol.Executive;
using RosPatrol.Formats.Units;
using RosPatrol.Storage;
using RosPatrol.Views.Charts;

namespace RosPatrol.Views.Reports;

/// <summary>Where a log's time went, and which legs failed.</summary>
internal sealed class TimeSpent
{
    private const int MostFailures = 12;

    private readonly Dictionary<string, double> _activitiesS = [];
    private readonly (string Station, long Tries, double LostS, string LastReason)[] _failures;
    private readonly double _downS;

    public TimeSpent(LogDatabase log, LogClock clock)
    {
        (long Run, double At, string Name)? current = null;
        foreach (var row in log.Rows("SELECT run, time, activity FROM activities ORDER BY id"))
        {
            var run = row.GetInt64(0);
            var at = clock.At(run, row.GetDouble(1));
            End(current?.Run == run ? at : null);
            current = (run, at, row.GetString(2));
        }

        End(null);
        _downS = clock.To - clock.From - clock.RunningS;
        _failures =
        [
            // Beside max(), SQLite takes a plain column from the row that has the maximum.
            .. log.Rows("SELECT station, count(*), sum(lost_s), reason, max(id) FROM failures GROUP BY station ORDER BY 3 DESC")
                .Select(row => (row.GetString(0), row.GetInt64(1), row.GetDouble(2), row.GetString(3))),
        ];

        void End(double? at)
        {
            if (current is var (run, since, name))
            {
                _activitiesS[name] = _activitiesS.GetValueOrDefault(name) + Math.Max(0, (at ?? clock.EndOf(run)) - since);
            }
        }
    }

    public double WatchingS => In(Activity.Holding);

    /// <summary>The time that was meant for patrolling, and went on something else.</summary>
    public (string Cause, double Seconds)[] Lost =>
    [
        ("Paused", In(Activity.Paused) + In(Activity.Recalled)),
        ("Charging", In(Activity.LowBattery)),
        ("Blocked legs", FailedLegsS + In(Activity.Blocked)),
        ("Taken over", In(Activity.TakenOver)),
        ("Waiting", In(Activity.Waiting) + In(Activity.Idle)),
    ];

    // The log counts a try that fails as travel.
    private double FailedLegsS => Math.Min(In(Activity.Travelling), _failures.Sum(failure => failure.LostS));

    public Markup Card()
    {
        (string Name, double Seconds, Colour Colour)[] all =
        [
            ("Watching", WatchingS, Colour.Blue),
            ("Travelling", In(Activity.Travelling) - FailedLegsS, Colour.Blue),
            .. Lost.Select(lost => (lost.Cause, lost.Seconds, Colour.Orange)),
            ("Outside hours", In(Activity.OffHours), Colour.Grey),
            ("Node not running", _downS, Colour.Grey),
        ];
        var totalS = Math.Max(1e-9, all.Sum(use => use.Seconds));
        var rows = all.Where(use => use.Colour != Colour.Grey || use.Seconds >= 1).Select(use => Markup.Of($"""
            <tr><th scope="row">{use.Name}</th><td>{Readable.Duration(use.Seconds)}</td><td>{use.Seconds / totalS:0.0%}</td>
            <td class="portion"><i class="{use.Colour}" style="width:{use.Seconds / totalS:0.0%}"></i></td></tr>
            """));
        return ReportPage.Card(
            $"""<h2>Where the time went</h2><table class="figures"><tbody>{rows}</tbody></table>""",
            "Orange is lost time. Charging includes the way home; waiting is for the vehicle, its position or a station.");
    }

    /// <summary>Null when no leg has failed.</summary>
    public Markup? FailuresCard()
    {
        var rows = _failures.Take(MostFailures).Select(failure => Markup.Of($"""
            <tr><th scope="row"><bdi>{failure.Station}</bdi></th><td>{failure.Tries:N0}</td><td>{Readable.Duration(failure.LostS)}</td>
            <td class="words">{failure.LastReason}</td></tr>
            """));
        return _failures.Length == 0 ? null : ReportPage.Card(
            $"""
            <h2>Blocked legs</h2><table class="figures">
            <thead><tr><th>On the way to</th><th>Tries</th><th>Lost</th><th class="words">Last reason</th></tr></thead><tbody>{rows}</tbody></table>
            """,
            _failures.Length > MostFailures ? $"The {MostFailures} costliest of {_failures.Length:N0} stations." : "",
            full: true);
    }

    private double In(Activity activity) => _activitiesS.GetValueOrDefault(LogDatabase.Word(activity));
}
