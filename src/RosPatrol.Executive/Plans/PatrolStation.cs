using RosPatrol.Executive.Missions;
using RosPatrol.Planning.Learning;
using RosPatrol.Planning.Policies;

namespace RosPatrol.Executive.Plans;

/// <summary>A station of the mission, with all that the patrol knows of it. It keeps its identity through edits.</summary>
public sealed class PatrolStation
{
    internal PatrolStation(int id, Station station, double firstGuess)
    {
        Id = id;
        Station = station;
        FirstGuess = firstGuess;
        Learner = new RateLearner(firstGuess);
    }

    /// <summary>A small number, free for another station once this one is removed.</summary>
    public int Id { get; }

    public Station Station { get; internal set; }

    public string Name => Station.Name;

    /// <summary>The rate from which learning started.</summary>
    public double FirstGuess { get; private set; }

    public RateLearner Learner { get; private set; }

    /// <summary>Events seen here, those of the visit under way included.</summary>
    public long Events { get; internal set; }

    /// <summary>Time watched in finished visits.</summary>
    public double WatchedS { get; internal set; }

    /// <summary>When an edit last added or enabled it; minus infinity if none has.</summary>
    public double EnabledAt { get; internal set; } = double.NegativeInfinity;

    /// <summary>Why the robot could not reach it, while it is set aside.</summary>
    public string? SetAsideReason { get; internal set; }

    /// <summary>What the policy now plans with; null while the station is out of the round.</summary>
    internal Demand? Planned { get; set; }

    internal bool IsWanted => Station.Enabled && SetAsideReason is null;

    /// <summary>Whether it has learned something that the policy has yet to hear.</summary>
    internal bool HasNews { get; set; }

    internal int TimesSetAside { get; set; }

    internal Bursts Bursts { get; } = new();

    internal void StartLearning(double firstGuess)
    {
        FirstGuess = firstGuess;
        Learner = new RateLearner(firstGuess);
    }

    internal void Inherit(Lesson lesson) => Learner = RateLearner.From(FirstGuess, lesson);
}
