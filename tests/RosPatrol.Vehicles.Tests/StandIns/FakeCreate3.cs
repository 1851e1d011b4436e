using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles.Nav2.Docks;

namespace RosPatrol.Vehicles.Tests.StandIns;

/// <summary>A Create 3's base. It rejects docking when it is docked or sees no dock, and undocking when it is not docked.</summary>
internal sealed class FakeCreate3 : FakeDock
{
    private readonly FakeAction<Create3DockGoal, Create3DockResult> _dock;
    private readonly FakeAction<Create3UndockGoal, Create3UndockResult> _undock;
    private readonly Publisher<Create3DockStatus> _status;

    public FakeCreate3(RosNode robot, FakeNav2 nav2)
        : base(robot, nav2)
    {
        _status = robot.CreatePublisher<Create3DockStatus>("dock_status", Qos.SensorData);
        _dock = new(robot, "dock", nav2.Gate, new(false)) { Accepts = () => !IsOn && SeesDock && !IsBusy, Began = _ => Orders.Add("dock") };
        _undock = new(robot, "undock", nav2.Gate, new(true)) { Accepts = () => IsOn && !IsBusy, Began = _ => Orders.Add("undock") };
    }

    public override bool IsBusy => _dock.Running is not null || _undock.Running is not null;

    private bool SeesDock => Nav2.Position.GroundDistanceTo(Place) < 1.5;

    protected override void Work(double seconds)
    {
        if (_dock.Running is not null && Nav2.Move(Place, Speed * seconds))
        {
            _dock.End(GoalState.Succeeded, new(true));
        }
        else if (_undock.Running is not null && Nav2.Move(Front, Speed * seconds))
        {
            _undock.End(GoalState.Succeeded, new(false));
        }
    }

    protected override void Report() => _status.Publish(new(new Header(default, ""), SeesDock, IsOn));
}
