using RosPatrol.Executive.Vehicles;
using RosPatrol.Planning.Travel;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles.Motion;
using RosPatrol.Vehicles.Nav2.Actions;
using RosPatrol.Vehicles.Sensing;

namespace RosPatrol.Vehicles.Nav2;

/// <summary>A goal that Nav2 has really tried, or that someone else has cancelled.</summary>
internal sealed record DriveEnd(long GoalId, GoalState State, string Reason);

/// <summary>Drives to one place at a time by the action <c>navigate_to_pose</c>, and tells a real try from a navigator that is not ready.</summary>
internal sealed class Navigator(VehicleContext context, string frame) : IDisposable
{
    // Nav2 accepts goals that it cannot start. One counts as tried once it has lasted this long or moved the robot this far.
    private const double TriedDistance = 0.25;
    private static readonly TimeSpan TriedTime = TimeSpan.FromSeconds(1.5);

    // Nav2 can fail a goal at the robot's own pose, and that must not stop the hold there.
    private const double AlreadyThere = 0.5;

    // A pre-empted goal ends as aborted, and the list that shows the other goal can come after the result.
    private static readonly TimeSpan PreemptionGrace = TimeSpan.FromSeconds(0.3);

    private readonly SharedAction<NavigateToPoseGoal, NavigateToPoseResult> _action =
        new(context, context.Node.CreateActionClient<NavigateToPoseGoal, NavigateToPoseResult>("navigate_to_pose"), "Nav2");

    private readonly GoalBackoff _backoff = new();
    private Drive? _drive;

    public GoalList Goals => _action;

    public NavigatorLifecycle Lifecycle { get; } = new(context);

    public bool IsDriving => _drive is not null;

    /// <summary>Why the last goal was not really tried; null once one has been.</summary>
    public string? Reluctance => _backoff.Reason;

    /// <summary>Lets go of the goal, which is then to be cancelled.</summary>
    public void Drop() => _drive = null;

    /// <summary>Drops the goal, unless it has only just been sent and leads to the same pose as the one that is wanted now.</summary>
    public void DropFor(Goal wanted) =>
        _drive = _drive is { Tried: false } drive && drive.Goal with { Id = wanted.Id } == wanted ? drive with { Goal = wanted } : null;

    public void Start(Goal? wanted, YawPose? pose)
    {
        if (context.Now.Wall < _backoff.RetryAt)
        {
            return;
        }

        if (wanted is not { Position: { } target } goal)
        {
            _backoff.Lapse();
        }
        else if (pose is { } here)
        {
            // Facing the way it came saves a turn on arrival. A zero stamp keeps the goal from ageing out of TF.
            var yaw = goal.Yaw ?? (here.Position.GroundDistanceTo(target) > TriedDistance ? here.BearingTo(target) : here.Yaw);
            var stamped = new PoseStamped(new Header(default, frame), new YawPose(target with { Z = 0 }, yaw).ToPose());
            _drive = new Drive(goal, target, _action.Send(new NavigateToPoseGoal(stamped, ""), ExplainAsync), context.Now, here.Position);
        }
    }

    /// <returns>Null while the goal runs, and when it is to be sent again.</returns>
    public DriveEnd? Follow(Position? here)
    {
        if (_drive is not { } drive)
        {
            return null;
        }

        var lasted = _action.IsRunning(drive.Sent.Id) && context.HasPassed(TriedTime, drive.SentAt);
        if (!drive.Tried && (lasted || here?.GroundDistanceTo(drive.From) > TriedDistance))
        {
            drive.Tried = true;
            _backoff.Clear();
        }

        if (!drive.Sent.Outcome.IsCompleted)
        {
            return null;
        }

        var outcome = drive.Sent.Outcome.Result;
        drive.EndedAt ??= context.Now.Wall;
        if (outcome.State == GoalState.Aborted && context.Now.Wall - drive.EndedAt < PreemptionGrace)
        {
            return null;
        }

        _drive = null;
        return Judge(drive, outcome) is { } reason ? new DriveEnd(drive.Goal.Id, outcome.State, reason) : null;
    }

    public void Dispose() => _action.Dispose();

    private string? Judge(Drive drive, GoalOutcome<NavigateToPoseResult> outcome)
    {
        var (state, error, refusal) = (outcome.State, outcome.Result?.Error, outcome.Refusal);
        var wasThere = drive.From.GroundDistanceTo(drive.Target) <= AlreadyThere;
        if (state == GoalState.Canceled)
        {
            return "someone else cancelled the goal";
        }

        if (refusal is null && (state == GoalState.Succeeded || drive.Tried || wasThere || error?.BlamesGoal == true))
        {
            _backoff.Clear();
            return state == GoalState.Succeeded ? "Nav2 reported success" : $"Nav2 gave up{error?.Remark}";
        }

        if (refusal is null && _backoff.GiveUpOn(drive.Target))
        {
            return $"Nav2 aborts this goal at once, every time{error?.Remark}";
        }

        Lifecycle.Doubt();
        _backoff.Add(refusal ?? $"Nav2 aborted the goal at once{error?.Remark}; is the robot localised?", context.Now.Wall);
        return null;
    }

    private async Task<GoalOutcome<NavigateToPoseResult>> ExplainAsync(GoalOutcome<NavigateToPoseResult> outcome)
    {
        try
        {
            return outcome.WasRejected ? outcome with { Refusal = $"{outcome.Refusal}, as it does until its navigator is active" }
                : outcome.State == GoalState.Aborted && !await Lifecycle.IsActiveAsync()
                    ? new(GoalState.Unknown, Refusal: "Nav2 aborted the goal because its navigator was deactivated")
                : outcome;
        }
        catch (Exception failure) when (failure is ServiceCallException or OperationCanceledException)
        {
            return new(GoalState.Unknown, Refusal: failure.Message);
        }
    }

    private sealed record Drive(Goal Goal, Position Target, SentGoal<GoalOutcome<NavigateToPoseResult>> Sent, Moment SentAt, Position From)
    {
        public bool Tried { get; set; }

        public TimeSpan? EndedAt { get; set; }
    }
}
