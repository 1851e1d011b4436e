using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Vehicles;

namespace RosPatrol.Executive;

/// <summary>What the patrol would tell the vehicle on the two inputs that cannot wait, for whoever meets them while it is busy.</summary>
/// <param name="StopsOnPause">Whether a pause would stop the vehicle.</param>
/// <param name="HomeAtCharge">The charge that would send it to <paramref name="Home"/>; null when none would.</param>
internal readonly record struct StandingOrders(bool StopsOnPause, double? HomeAtCharge, Goal? Home);

// What the program around the patrol needs of it, to keep it inactive or to act for it.
public sealed partial class Patrol
{
    private static readonly Reply NotActive = new(false, "the node is not active");

    /// <summary>Whether it is held as in a pause, which the operator's commands do not end and a restart does not remember.</summary>
    public bool IsSuspended { get; private set; }

    internal StandingOrders StandingOrders => new(
        Activity is not (Activity.Paused or Activity.TakenOver or Activity.LowBattery),
        _battery.IsLow || IsSuspended || _control == Control.TakenOver ? null : Math.Max(_battery.Needed, Options.RaisedBy(Mission).BatteryLow),
        Driver.HomeGoal(0, Home, Mission.Travel));

    public void Suspend(double now, bool suspended)
    {
        PassTime(now);
        IsSuspended = suspended;
        Decide();
    }

    /// <summary>The vehicle has been sent home at this charge, by the <see cref="StandingOrders"/>.</summary>
    internal void TurnHome(double now, double charge)
    {
        PassTime(now);
        _battery.Latch(charge);
        _driver.Forget();
        Decide();
    }
}
