namespace RosPatrol.Vehicles.Nav2.Docks;

/// <summary>The tries at one docking or undocking: when the next is due, and when a person is needed.</summary>
internal sealed class DockTries(int retries)
{
    private const double FirstWaitS = 5;
    private const double LongestWaitS = 600;
    private static readonly TimeSpan UntriedWait = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan HinderedPatience = TimeSpan.FromMinutes(1);

    private Moment _dueAt;
    private TimeSpan? _hinderedSince;

    public int Failures { get; private set; }

    public bool HasGivenUp { get; private set; }

    /// <summary>What is in the way of the next try, or went wrong with the last.</summary>
    public string? Reason { get; private set; }

    public bool IsDue(Moment now) => !HasGivenUp && now.Ros >= _dueAt.Ros && now.Wall >= _dueAt.Wall;

    /// <summary>Also when no try could be made for a long time, since the battery drains all the same.</summary>
    public string? Fault(Moment now) => HasGivenUp || now.Ros - _hinderedSince > HinderedPatience ? Reason : null;

    /// <param name="what">"docking" or "undocking".</param>
    public void Fail(string what, string why, Moment now)
    {
        var wait = TimeSpan.FromSeconds(Math.Min(LongestWaitS, FirstWaitS * Math.Pow(2, Failures++)));
        (_dueAt, _hinderedSince, Reason) = (now with { Ros = now.Ros + wait }, null, $"{what} failed ({why}), and is tried again in {wait.TotalSeconds} s");
        if (Failures > retries)
        {
            GiveUp($"{what} failed{(Failures > 1 ? $" {Failures} times" : "")} ({why})");
        }
    }

    public void GiveUp(string reason) => (HasGivenUp, Reason) = (true, $"{reason}; see to the robot, then call patrol/resume or patrol/return_home");

    /// <summary>Something keeps a try from being made, which is not counted as one.</summary>
    public void Hinder(string reason, Moment now)
    {
        if (!HasGivenUp)
        {
            (_dueAt, _hinderedSince, Reason) = (_dueAt with { Wall = now.Wall + UntriedWait }, _hinderedSince ?? now.Ros, reason);
        }
    }

    /// <summary>A try is really under way.</summary>
    public void Proceed() => (_hinderedSince, Reason) = (null, null);
}
