using RosPatrol.Executive.Vehicles;
using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles.Nav2.Actions;
using RosPatrol.Vehicles.Sensing;

namespace RosPatrol.Vehicles.Nav2.Docks;

/// <summary>The base of a Create 3 or a TurtleBot 4, which docks by infrared from close by, and always knows whether it is docked.</summary>
internal sealed class Create3DockServer : IDockServer
{
    private const string Server = "the Create 3";

    private readonly SharedAction<Create3DockGoal, Create3DockResult> _dock;
    private readonly SharedAction<Create3UndockGoal, Create3UndockResult> _undock;
    private readonly Feed<Create3DockStatus> _status;

    public Create3DockServer(VehicleContext context)
    {
        _dock = new(context, context.Node.CreateActionClient<Create3DockGoal, Create3DockResult>("dock"), Server);
        _undock = new(context, context.Node.CreateActionClient<Create3UndockGoal, Create3UndockResult>("undock"), Server);
        _status = new(context, TimeSpan.FromSeconds(10));
        _status.Listen<Create3DockStatus>("dock_status", status => status);
    }

    public IReadOnlyList<GoalList> Actions => [_dock, _undock];

    public bool ChecksFirst => true;

    public bool NeedsStaging => true;

    public bool? Contact => _status.Fresh?.IsDocked;

    public bool HasApproached => true;

    private bool SeesDock => _status.Last?.DockVisible == true;

    public string? Find() => _dock.Problem ?? _undock.Problem ?? (Contact is null ? _status.Problem : null);

    public Task<DockPose?> LocateAsync() => Task.FromResult<DockPose?>(null);

    public Task<ManoeuvreEnd> Send(Manoeuvre manoeuvre) => manoeuvre == Manoeuvre.Undock
        ? _undock.Send(new(), end => Judge(end, end.Result?.IsDocked == false, "it is still on the dock")).Outcome
        : _dock.Send(new(), end => Judge(end, end.Result?.IsDocked == true, SeesDock ? "it missed the dock" : "it sees no dock")).Outcome;

    public bool Claim(Guid goal, GoalList navigator) => false;

    public void Dispose()
    {
        _dock.Dispose();
        _undock.Dispose();
    }

    // It rejects a goal that it cannot do, such as docking with no dock in sight.
    private static Task<ManoeuvreEnd> Judge<TResult>(GoalOutcome<TResult> end, bool isThere, string otherwise)
        where TResult : class => Task.FromResult<ManoeuvreEnd>(end switch
        {
            { WasRejected: false, Refusal: { } refusal } => new(Ending.Untried, refusal),
            { State: GoalState.Canceled } => new(Ending.Cancelled),
            _ => isThere ? new(Ending.Done) : new(Ending.Failed, otherwise),
        });
}
