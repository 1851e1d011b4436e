using RosPatrol.Executive.Missions;
using RosPatrol.Formats.Missions;
using RosPatrol.Node.Fleets;
using RosPatrol.Node.Messages;
using RosPatrol.Storage;

namespace RosPatrol.Node.Tests.Fleets;

/// <summary>The real <see cref="Membership"/>, with a log that may fail, a clock of its own, and a patrol that only studies its stations.</summary>
internal sealed class ModelRobot(string name, Mission site, double clockRate)
{
    private readonly Dictionary<string, double> _studiedS = [];
    private FleetMemory _log = new(name, site.LeaseS, []);
    private Mission _site = site;
    private Membership? _membership;
    private UnstoredClaims _unstored = new([]);
    private double _clock;
    private double _reportAt;
    private int _starts;

    public string Name => name;

    public bool IsRunning => _membership is not null;

    public string? Out { get; set; }

    public bool LogFails { get; set; }

    public HashSet<string> Refuses { get; } = [];

    /// <summary>What it has learned, per hour, and from how many events.</summary>
    public Func<Station, (double Rate, double Events)> Estimate { get; set; } = station => (3600 * station.Rate!.Value, 1000);

    public IReadOnlySet<string> Patrols => _membership?.Stations ?? new HashSet<string>();

    public double StudiedS(string station) => _studiedS.GetValueOrDefault(station);

    public void Start()
    {
        (_clock, _reportAt, _unstored) = (1000.0 * (++_starts % 3), 0, new(_log.Stations));
        _membership = new Membership($"{name}{_starts}", _log, _clock);
    }

    public void Kill() => _membership = null;

    public (HoldingMessage, StationLessonMessage[]) ShutDown()
    {
        _membership!.Leave();
        var last = Report(_membership.Holding(_clock, "shut down") with { Leaving = true });
        Kill();
        return last;
    }

    public void Pass(double seconds)
    {
        _clock += seconds * clockRate;
        _reportAt = _membership?.Advance(_clock) == true ? 0 : _reportAt;
        foreach (var station in Patrols)
        {
            _studiedS[station] = StudiedS(station) + seconds;
        }
    }

    public void Hear(AssignmentMessage assignment)
    {
        if (_membership?.Hear(assignment, _clock) == true)
        {
            _site = assignment.Site.Mission == "" ? _site : MissionFile.Parse(assignment.Site.Mission, "site", "/").Mission;
            _membership.Decline([.. Patrols.Intersect(Refuses)]);
            _reportAt = 0;
            foreach (var lesson in assignment.Lessons)
            {
                _studiedS[lesson.Name] = Math.Max(StudiedS(lesson.Name), lesson.StudiedS);
            }
        }
    }

    /// <summary>Stores and then reports, if it is time. A kill may come between a change and this.</summary>
    public (HoldingMessage, StationLessonMessage[])? Commit()
    {
        if (_membership is null || _clock < _reportAt)
        {
            return null;
        }

        _reportAt = _clock + 1;
        return Report(_membership.Holding(_clock, Out));
    }

    private (HoldingMessage, StationLessonMessage[]) Report(HoldingMessage holding)
    {
        _log = LogFails ? _log : _membership!.Memory;
        var lessons =
            from station in _site.Stations
            where _studiedS.ContainsKey(station.Name)
            let estimate = Estimate(station)
            select new StationLessonMessage(station.Name, 3600 * station.Rate!.Value, estimate.Rate, 1, estimate.Events, 1, 1, 0, 0, 0, StudiedS(station.Name));
        return (_unstored.Admit(holding, stored: !LogFails), [.. lessons]);
    }
}
