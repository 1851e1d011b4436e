using RosPatrol.Executive;
using RosPatrol.Executive.Missions;
using RosPatrol.Planning.Policies;
using RosPatrol.Planning.Travel;
using RosPatrol.Vehicles.Autopilots;
using RosPatrol.Vehicles.Tests.StandIns;

namespace RosPatrol.Node.Tests.Flights;

/// <summary>What real autopilots showed to be wrong, replayed against stand-ins that have their habits.</summary>
public sealed class FlightTests
{
    private static readonly Permissions All = new(ModeChange: true, Arming: true, Takeoff: true);

    private static readonly Mission Triangle = new()
    {
        Stations = [At("a", 20, 0, 6), At("b", 60, 0, 15), At("c", 40, 35, 10)],
        Travel = new StraightTravel { Speed = 5 },
        Policy = new CyclicSettings(),
        Hold = new() { MinS = 10, MaxS = 10 },
        Learning = false,
    };

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void It_stays_down_when_the_failsafe_that_a_crash_began_has_landed_it(bool knowsHome)
    {
        using var rig = Start(AutopilotKind.Px4, Triangle);
        rig.Autopilot.OffboardLossAction = FlightMode.Return;
        rig.Run(130);
        rig.Kill();
        rig.Run(3);
        rig.Link.TellsHome = knowsHome;
        rig.Start();

        rig.Run(300, () => Assert.Equal(Sent.Nothing, rig.Link.Sent));
        Assert.Equal((false, Activity.TakenOver), (rig.Autopilot.Armed, rig.Patrol.Activity));

        rig.Patrol.Resume(rig.Now);
        rig.RunUntil(() => rig.Patrol.Activity == Activity.Holding);
    }

    [Fact]
    public void A_return_that_begins_above_battery_resume_is_not_called_off_and_only_a_swap_ends_it()
    {
        var mission = Triangle with { Stations = [At("far", 800, 0, 10)], Travel = new StraightTravel { Speed = 4 }, EnduranceS = 600 };
        using var rig = Start(AutopilotKind.Px4, mission, new PatrolOptions { BatteryResume = 0.4 });
        rig.Autopilot.DrainPerS = 1 / 600.0;
        rig.RunUntil(() => rig.Patrol.Activity == Activity.LowBattery);
        Assert.True(rig.Autopilot.Battery > 0.7);

        rig.Run(600, () => Assert.Equal(Activity.LowBattery, rig.Patrol.Activity));
        Assert.True(rig.Autopilot is { Armed: false, Battery: > 0.4f });

        rig.Autopilot.Battery = 1;
        rig.RunUntil(() => rig.Autopilot.Position.Z > 5);
    }

    [Theory]
    [InlineData((int)AutopilotKind.Px4, 30, 0.6)]
    [InlineData((int)AutopilotKind.Px4, 277, 0.6)]
    [InlineData((int)AutopilotKind.ArduCopter, 30, 0.2)]
    [InlineData((int)AutopilotKind.ArduCopter, 277, 0.2)]
    public void It_lands_with_its_reserve_though_return_climbs_and_is_slower_than_the_mission(int kind, double range, double low)
    {
        var mission = Triangle with { Stations = [At("far", range, 0, 10)], Travel = new StraightTravel { Speed = 10 } };
        using var rig = Start((AutopilotKind)kind, mission, new PatrolOptions { BatteryLow = low });
        rig.Autopilot.DrainPerS = 1 / 900.0;

        Assert.InRange(Sortie(rig), low, low + 0.12);
    }

    [Fact]
    public void A_return_that_was_slower_than_allowed_is_learned_from_also_over_a_restart()
    {
        using var rig = Start(AutopilotKind.Px4, Triangle with { Stations = [At("far", 100, 0, 10)], EnduranceS = 900 });
        (rig.Autopilot.DrainPerS, rig.Autopilot.ReturnHeight) = (1 / 900.0, 120);
        Assert.True(Sortie(rig) < 0.2);

        rig.Start();
        Assert.All(Enumerable.Range(0, 6).Select(_ => Sortie(rig)), landedWith => Assert.InRange(landedWith, 0.2, 0.26));
    }

    [Fact]
    public void A_recall_that_a_failsafe_keeps_from_happening_says_so()
    {
        using var rig = Start(AutopilotKind.Px4, Triangle);
        rig.Run(20);
        rig.Autopilot.Select(FlightMode.Hold, failsafe: true);
        rig.Run(1);
        rig.Patrol.ReturnHome(rig.Now);
        rig.Run(5);
        Assert.Contains("not on its way home (waiting for the pilot to select External; a failsafe has the vehicle, in Hold)", rig.Status);

        rig.Autopilot.Select(FlightMode.External);
        rig.Run(2);
        Assert.StartsWith("Recalled: the robot is on its way home", rig.Status);
        rig.RunUntil(() => !rig.Autopilot.Armed);
        Assert.StartsWith("Recalled: the robot is on the ground", rig.Status);
    }

    [Fact]
    public void A_recall_does_not_disturb_a_failsafe_that_is_taking_it_home()
    {
        using var rig = Start(AutopilotKind.Px4, Triangle);
        rig.Autopilot.OffboardLossAction = FlightMode.Return;
        rig.Run(30);
        rig.Start();
        rig.Run(3);
        rig.Patrol.ReturnHome(rig.Now);

        rig.Run(10, () => Assert.Equal(Sent.Nothing, rig.Link.Sent));
        Assert.Contains("a failsafe had begun a Return already", rig.Status);
    }

    [Theory]
    [InlineData((int)AutopilotKind.Px4)]
    [InlineData((int)AutopilotKind.ArduCopter)]
    public void A_round_takes_what_the_plan_says_and_each_visit_is_one_stay_despite_gusts(int kind)
    {
        using var rig = Start((AutopilotKind)kind, Triangle);
        rig.RunUntil(() => rig.Patrol.Rounds == 1);
        var (began, stays, gusts) = (rig.Now, rig.Stays, 0);
        while (rig.Patrol.Rounds < 3)
        {
            rig.Step();
            if (rig.Patrol.Visit?.WatchedS == 5)
            {
                rig.Autopilot.Shove(new Position(0, 1.4));
                gusts++;
            }
        }

        Assert.InRange((rig.Now - began) / 2 / rig.Patrol.Planner.Plan.PeriodS, 0.9, 1.1);
        Assert.Equal((6, 6), (rig.Stays - stays, gusts));
    }

    private static Station At(string name, double x, double y, double z) => new(name) { Place = new LocalPlace(x, y), Z = z };

    private static FlightRig Start(AutopilotKind kind, Mission mission, PatrolOptions? options = null)
    {
        var rig = new FlightRig(kind, mission, All, options ?? new());
        rig.Start();
        return rig;
    }

    /// <summary>Flies a full battery, and gives the charge with which it landed.</summary>
    private static double Sortie(FlightRig rig)
    {
        rig.Autopilot.Battery = 1;
        rig.RunUntil(() => !rig.Autopilot.Landed);
        rig.RunUntil(() => !rig.Autopilot.Armed);
        return rig.Autopilot.Battery;
    }
}
