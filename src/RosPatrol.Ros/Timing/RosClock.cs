using RosPatrol.Ros.Messages;

namespace RosPatrol.Ros;

/// <summary>A message on <c>/clock</c> that changed the time. A jump back is a restarted simulation or a looping recording.</summary>
public readonly record struct ClockTick(Time Now, bool JumpedBack);

/// <summary>A node's time: the wall clock, or with the parameter <c>use_sim_time</c>, whatever <c>/clock</c> last said.</summary>
public sealed class RosClock
{
    private static readonly TimeSpan PauseAfter = TimeSpan.FromSeconds(2);

    private readonly Lock _gate = new();
    private readonly TimeProvider _wall;
    private readonly long _created;
    private readonly ClockSteps _steps;
    private Simulated _simulated = new(default, 0, 0);
    private ulong _sender;

    internal RosClock(RosNode node, TimeProvider wall)
    {
        _wall = wall;
        _created = wall.GetTimestamp();
        _steps = new ClockSteps(wall);

        // Read-only, because a change of time base would make nonsense of every interval under way.
        IsSimulated = node.Parameters.Declare("use_sim_time", false, "Take the time from /clock instead of the wall clock.").Value;
        Source = IsSimulated ? node.Subscribe<ClockMessage>("/clock", Qos.SensorData with { Depth = 1 }, OnClock) : null;
    }

    /// <summary>Raised on the node's callback thread when simulated time changes. The wall clock raises nothing.</summary>
    public event Action<ClockTick>? Ticked;

    public bool IsSimulated { get; }

    /// <summary>The subscription to <c>/clock</c>, which can say why time has not started; null on the wall clock.</summary>
    public Subscription? Source { get; }

    /// <summary>False while simulated time is still zero, which in ROS means "not set".</summary>
    public bool IsStarted => !IsSimulated || Latest.Now != default;

    /// <summary>Whether simulated time has started but has stood still for two seconds of wall time.</summary>
    public bool IsPaused => IsSimulated && IsStarted && _wall.GetElapsedTime(Latest.ChangedAt) >= PauseAfter;

    /// <summary>Whether <c>/clock</c> mixes the times of several simulators. The time stands still until three seconds after only one is left.</summary>
    internal bool HasSeveralSources => Source?.HasSeveralSources == true || _steps.AreOfTwoClocks;

    /// <summary>The time for stamps. It can jump either way; measure intervals with <see cref="Elapsed"/>.</summary>
    public Time Now => IsSimulated ? Latest.Now : WallTime;

    /// <summary>
    /// How much time has passed for this node. It never goes back and ignores changes to the system's date. In a
    /// simulation it starts at the first tick, stands still in a pause, and counts a jump back as nothing.
    /// </summary>
    public TimeSpan Elapsed =>
        IsSimulated ? TimeSpan.FromTicks(Latest.ElapsedNanoseconds / TimeSpan.NanosecondsPerTick) : _wall.GetElapsedTime(_created);

    internal Time WallTime => Time.FromDateTimeOffset(_wall.GetUtcNow());

    private Simulated Latest
    {
        get
        {
            lock (_gate)
            {
                return _simulated;
            }
        }
    }

    private void OnClock(ClockMessage message)
    {
        var before = Latest;
        var step = message.Clock.TotalNanoseconds - before.Now.TotalNanoseconds;
        var passed = Math.Min(_steps.Take(message.Clock.TotalNanoseconds), long.MaxValue - before.ElapsedNanoseconds);

        // The gap between two simulators' times is no time that has passed.
        if (Source is { } source && source.Sender != _sender)
        {
            (_sender, passed) = (source.Sender, source.MatchedCount > 1 ? 0 : passed);
        }

        if (step == 0 || HasSeveralSources)
        {
            return;
        }

        lock (_gate)
        {
            _simulated = new(message.Clock, before.ElapsedNanoseconds + passed, _wall.GetTimestamp());
        }

        Ticked?.Invoke(new(message.Clock, JumpedBack: step < 0));
    }

    private readonly record struct Simulated(Time Now, long ElapsedNanoseconds, long ChangedAt);
}
