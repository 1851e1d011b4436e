using RosPatrol.Executive;
using RosPatrol.Executive.Missions;
using RosPatrol.Planning.Policies;
using RosPatrol.Vehicles.Autopilots;
using RosPatrol.Vehicles.Tests.StandIns;

namespace RosPatrol.Node.Tests.Flights;

/// <summary>Throws seeded random happenings at a patrol, and checks <see cref="FlightRules"/> after every step.</summary>
public sealed class RandomFlightTests
{
    private const int HappeningsPerRun = 30;
    private const double DayS = 86_400;

    private static readonly int Runs = Environment.GetEnvironmentVariable("ROSPATROL_THOROUGH") == "1" ? 4000 : 160;

    private static readonly Mission Site = new()
    {
        Stations = [new("near") { Place = new LocalPlace(15, 5), Z = 4 }, new("far") { Place = new LocalPlace(-20, 40), Z = 8 }],
        Travel = new StraightTravel { Speed = 5 },
        Policy = new CyclicSettings(),
        Hold = new() { MinS = 3, MaxS = 3 },
        Hours = new DailyHours(new(0, 0), new(12, 0), TimeZoneInfo.Utc),
        EnduranceS = 600,
    };

    [Theory]
    [InlineData((int)AutopilotKind.Px4)]
    [InlineData((int)AutopilotKind.ArduCopter)]
    [InlineData((int)AutopilotKind.ArduRover)]
    public void Whatever_happens_the_vehicle_moves_only_for_a_reason_and_a_low_battery_ends_only_with_a_charge_on_the_ground(int kind)
    {
        var runs = Enumerable.Range(0, Runs).Select(seed => Run((AutopilotKind)kind, seed)).ToList();

        // Rules that never came to bear would prove nothing, and nor would a patrol that never started.
        Assert.True(runs.Count(rules => rules.StepsForbidden > 0) > Runs / 2);
        Assert.True(runs.Sum(rules => rules.StartsAfterACharge) > Runs / 10);
    }

    private static T Any<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];

    private static FlightRules Run(AutopilotKind kind, int seed)
    {
        // Every mix of permissions, with half of the runs given to the most dangerous.
        var (random, mix) = (new Random(seed), seed % 2 == 0 ? 7 : seed / 2 % 8);
        var allowed = new Permissions(ModeChange: (mix & 1) != 0, Arming: (mix & 2) != 0, Takeoff: (mix & 4) != 0);
        var mission = seed % 3 == 0 ? Site with { Recharge = new(60, IsSwap: true) } : Site;
        using var rig = new FlightRig(kind, mission, allowed, new PatrolOptions { BatteryResume = Any(random, 0.35, 0.6, 0.9) });
        rig.Autopilot.OffboardLossAction = Any(random, FlightMode.Other, FlightMode.Return, FlightMode.Land);
        (rig.Autopilot.ReturnHeight, rig.Autopilot.DrainPerS, rig.Link.TellsHome) = (10, 1 / 600.0, random.Next(2) == 0);
        var rules = new FlightRules(rig, allowed);
        var happenings = Happenings(rig, rules, random);
        List<string> story = [];
        rig.Start();
        try
        {
            for (var count = 0; count < HappeningsPerRun; count++)
            {
                for (var end = rig.Now + Any(random, 0.25, 1, 3, 10, 20, 45); rig.Now < end; rules.Check())
                {
                    rig.Step(rules.Look);
                }

                var (name, happen) = Any(random, happenings);
                story.Add($"{rig.Now} s, {rig.Autopilot.Mode} at {rig.Autopilot.Position.Z:F1} m, '{rig.Status}': {name}");
                happen();
            }
        }
        catch (Xunit.Sdk.XunitException breach)
        {
            Assert.Fail($"Seed {seed}, {allowed}, at {rig.Now} s: {breach.Message}\n{string.Join('\n', story.TakeLast(8))}");
        }

        return rules;
    }

    /// <summary>What puts things right is listed more than once, or most runs would soon come to a standstill.</summary>
    private static (string Name, Action Happen)[] Happenings(FlightRig rig, FlightRules rules, Random random)
    {
        var autopilot = rig.Autopilot;
        (string, Action)[] repairs =
        [
            ("resume", () => Speak(rig.Patrol.Resume)),
            ("all comes back", () =>
            {
                (rig.Link.IsUp, rig.Link.TellsBattery, autopilot.Located) = (true, true, true);
                When(!rig.IsRunning, Restart);
            }),
            ("a swap", () => When(!autopilot.Armed || autopilot.Kind == AutopilotKind.ArduRover, () => SetBattery(1))),
        ];
        return
        [
            .. repairs, .. repairs, .. repairs,
            ("kill", rig.Kill),
            ("restart", Restart),
            ("pause", () => When(rig.IsRunning, () => rig.Patrol.Pause(rig.Now))),
            ("skip", () => When(rig.IsRunning, () => rig.Patrol.Skip(rig.Now))),
            ("home", () => Speak(rig.Patrol.ReturnHome)),
            ("the hours turn", () => rig.CalendarOffsetS = (rig.CalendarOffsetS + (DayS / 2)) % DayS),
            ("the link is lost", () => rig.Link.IsUp = false),
            ("the position is lost", () => autopilot.Located = false),
            ("the battery falls silent", () => rig.Link.TellsBattery = false),
            ("the battery sags", () => SetBattery(Math.Min(autopilot.Battery, 0.15f))),
            ("the battery reads anything", () => SetBattery(random.NextSingle())),
            ("the pilot selects a mode", () => autopilot.Select(Any(random, Enum.GetValues<FlightMode>()))),
            ("the pilot sets off", () => When(!autopilot.Armed, () => autopilot.Launch(FlightMode.Other))),
            ("the pilot hands over", () => autopilot.Select(FlightMode.External)),
            ("the pilot lands", () => When(autopilot.Kind == AutopilotKind.ArduRover, autopilot.Disarm, () => autopilot.Select(FlightMode.Land))),
            ("a failsafe", () => When(autopilot.Armed, () => autopilot.Select(Any(random, FlightMode.Hold, FlightMode.Return, FlightMode.Land), true))),
        ];

        void Restart()
        {
            rig.Start();
            rules.NodeStarted();
        }

        void Speak(Func<double, Reply> command) => When(rig.IsRunning, () =>
        {
            rules.OperatorSpoke();
            command(rig.Now);
        });

        void SetBattery(float charge)
        {
            When(charge > autopilot.Battery, rules.BatteryRose);
            autopilot.Battery = charge;
        }

        static void When(bool condition, Action then, Action? otherwise = null) => (condition ? then : otherwise)?.Invoke();
    }
}
