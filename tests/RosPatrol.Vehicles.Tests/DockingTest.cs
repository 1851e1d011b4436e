using RosPatrol.Planning.Travel;
using RosPatrol.Vehicles.Tests.StandIns;

namespace RosPatrol.Vehicles.Tests;

public enum DockServer
{
    Jazzy,
    Humble,
    Create3,
}

/// <summary>A Nav2 robot with a dock. Whatever a test does to it, the navigator must never have driven it off that dock.</summary>
public abstract class DockingTest : IDisposable
{
    private protected static readonly Position Station = new(-2, 1);

    private string[] _parameters = [];

    private protected VehicleRig Rig { get; } = new();

    private protected FakeNav2 Nav2 { get; private set; } = null!;

    private protected FakeDock Dock { get; private set; } = null!;

    private protected FakeDockingServer Server => (FakeDockingServer)Dock;

    private protected DockReport? Report => Rig.Report.Dock;

    public void Dispose()
    {
        Rig.Dispose();
        GC.SuppressFinalize(this);
        Assert.False(Dock?.WasTornOff ?? false, "The robot was driven off its dock without undocking.");
    }

    private protected void Build(DockServer kind, bool onDock = false, params string[] parameters)
    {
        Nav2 = new FakeNav2(Rig.Robot, kind == DockServer.Humble) { Position = onDock ? FakeDock.Place : default };
        Rig.StandIn = Dock = kind == DockServer.Create3 ? new FakeCreate3(Rig.Robot, Nav2) : new FakeDockingServer(Rig.Robot, Nav2, kind == DockServer.Humble);
        _parameters = ["vehicle:=nav2", .. parameters is [] ? [kind == DockServer.Create3 ? "dock.server:=create3" : "dock.id:=shed"] : parameters];
        Restart();
    }

    private protected void Restart() => Rig.Start(_parameters);

    private protected void SendHome() => Rig.Vehicle.ReturnHome(Rig.GoalAt(FakeDock.Front));

    private protected Task GoHome()
    {
        SendHome();
        return Docked();
    }

    private protected Task Docked() => Rig.RunUntil(() => Dock.IsOn && Report?.Whereabouts?.EndsWith("on its dock", StringComparison.Ordinal) == true);

    private protected async Task SendOut()
    {
        Rig.Vehicle.Engage();
        await Rig.RunUntilReady();
        Rig.GoTo(Station);
    }

    private protected async Task GoOut()
    {
        await SendOut();
        await Rig.RunUntilAt(Station);
    }

    private protected async Task StandsStill()
    {
        await Rig.RunUntil(() => !Dock.IsBusy && Nav2.Running is null);
        var (at, orders) = (Nav2.Position, Dock.Orders.Count);
        await Rig.Run(30);
        Assert.Equal((at, orders), (Nav2.Position, Dock.Orders.Count));
    }
}
