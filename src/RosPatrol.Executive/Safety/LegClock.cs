using RosPatrol.Executive.Plans;

namespace RosPatrol.Executive.Safety;

/// <summary>
/// The way to one station: its deadline, its failed tries, and whether its time is fit to learn from.
/// It runs only while the robot can travel.
/// </summary>
internal sealed class LegClock
{
    // After a vehicle has given up: time for its last pose to arrive, and a brake on the retries.
    public const double GraceS = 5;

    private string? _endedBecause;
    private bool _awaitsSensor;

    public double LeftS { get; private set; }

    /// <summary>The time spent on this try.</summary>
    public double SpentS { get; private set; }

    /// <summary>Whether the vehicle has stopped working on this try.</summary>
    public bool HasEnded => _endedBecause is not null;

    public int Failures { get; private set; }

    /// <summary>The station that was left, as long as the leg from it has gone without a hitch.</summary>
    public PatrolStation? From { get; set; }

    public void NewStation(PatrolStation? from) => (From, Failures) = (from, 0);

    public void NewTry(double allowedS) => (LeftS, SpentS, _endedBecause, _awaitsSensor) = (allowedS, 0, null, false);

    public void Pass(double seconds) => (LeftS, SpentS) = (LeftS - seconds, SpentS + seconds);

    public void GoalEnded(string reason) => (LeftS, _endedBecause) = (_awaitsSensor ? LeftS : Math.Min(LeftS, GraceS), reason);

    /// <summary>The robot is there, and from now on the deadline is for its sensor to start.</summary>
    public void AwaitSensor(double marginS) => (LeftS, _awaitsSensor) = (_awaitsSensor ? LeftS : marginS, true);

    /// <summary>From now on the deadline is for coming back, should the robot drift away.</summary>
    public void Arrived(double marginS) =>
        (LeftS, SpentS, Failures, From, _awaitsSensor) = (_endedBecause is null ? marginS : GraceS, 0, 0, null, false);

    /// <summary>Counts a failed try, and tells why it failed.</summary>
    public string Fail()
    {
        (Failures, From) = (Failures + 1, null);
        return _awaitsSensor ? "the sensor did not start" : _endedBecause ?? $"not there after {SpentS:F0} s";
    }
}
