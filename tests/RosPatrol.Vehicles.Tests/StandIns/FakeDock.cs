using RosPatrol.Planning.Travel;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;

namespace RosPatrol.Vehicles.Tests.StandIns;

/// <summary>A charger that is entered along x, and the battery of the robot that uses it. What docks the robot is left to the heirs.</summary>
internal abstract class FakeDock(RosNode robot, FakeNav2 nav2) : IStandIn
{
    public static readonly Position Place = new(2, -3);
    public static readonly Position Front = new(1.3, -3);

    /// <summary>Of docking and undocking, in m/s.</summary>
    protected const double Speed = 0.25;

    private readonly Publisher<BatteryState> _battery = robot.CreatePublisher<BatteryState>("battery_state", Qos.Default);
    private double _sinceReadingS = double.PositiveInfinity;

    public double Charge { get; set; } = 0.5;

    public double DrainPerS { get; set; }

    public double ChargePerS { get; set; } = 0.001;

    public bool HasPower { get; set; } = true;

    /// <summary>False for a battery that gives only its level.</summary>
    public bool ReportsCurrent { get; set; } = true;

    public bool IsOn => nav2.Position.GroundDistanceTo(Place) < 0.05;

    public bool IsCharging => IsOn && HasPower && Charge < 1;

    /// <summary>Whether the navigator has ever driven the robot off the dock.</summary>
    public bool WasTornOff { get; private set; }

    /// <summary>The goals that were accepted: "dock", "reseat" for one without staging, and "undock".</summary>
    public List<string> Orders { get; } = [];

    public abstract bool IsBusy { get; }

    protected FakeNav2 Nav2 => nav2;

    public void Advance(double seconds)
    {
        lock (nav2.Gate)
        {
            WasTornOff |= IsOn && nav2.Running is not null;
            Work(seconds);
            Charge = Math.Clamp(Charge + (seconds * (IsOn && HasPower ? ChargePerS : -DrainPerS)), 0, 1);
        }

        nav2.Advance(seconds);
        if ((_sinceReadingS += seconds) >= 1)
        {
            _sinceReadingS = 0;
            var current = !ReportsCurrent ? float.NaN : IsCharging ? 2 : IsOn && HasPower ? 0 : -1;
            _battery.Publish(new BatteryState(new Header(default, ""), (float)Charge) with { Current = current });
            Report();
        }
    }

    protected abstract void Work(double seconds);

    /// <summary>Once a second.</summary>
    protected virtual void Report()
    {
    }
}
