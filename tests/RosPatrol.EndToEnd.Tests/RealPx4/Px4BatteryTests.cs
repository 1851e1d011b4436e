using RosPatrol.EndToEnd.Tests.Harness;
using static RosPatrol.EndToEnd.Tests.RealPx4.Px4Flight;

namespace RosPatrol.EndToEnd.Tests.RealPx4;

/// <summary>PX4's simulated battery drains while it is armed, and is full again when it disarms. That is the swap.</summary>
public abstract class Px4BatteryTests
{
    // 1.15 adds to the voltage for a sag that the simulated pack does not have, and so reads too high until the motors stop.
    private protected static Task<Px4Flight> Drain(string mission, int seconds) =>
        StartAsync(mission, $"SIM_BAT_DRAIN={seconds}", "SIM_BAT_MIN_PCT=0", "BAT1_V_LOAD_DROP=0");

    /// <summary>Waits for a Return, checks that nothing calls it off, and gives the charge that it ended with.</summary>
    private protected static async Task<double> ReturnAsync(Px4Flight flight)
    {
        await flight.Until(now => now is { Armed: true, Mode: NavState.Return });
        var began = flight.Px4.Now;
        await flight.Until(now => !now.Armed);
        var way = flight.Px4.Track.SkipWhile(sample => !ReferenceEquals(sample, began)).TakeWhile(sample => sample.Armed).ToList();
        var left = way.Min(sample => sample.Charge);
        Record($"a Return from {began.At.GroundDistanceTo(default):F0} m at {began.Charge:P0} took {way[^1].TimeS - began.TimeS:F0} s and left {left:P1}");

        Assert.All(way.SkipLast(1), sample => Assert.Equal(NavState.Return, sample.Mode));
        return left;
    }

    public sealed class FarStation : Px4BatteryTests
    {
        [Fact]
        public async Task A_return_that_begins_above_battery_resume_is_flown_to_its_end()
        {
            using var flight = await Drain("stations: [{name: far, x: 800, y: 0, z: 10}]\ntravel: {speed: 4}\nendurance: 10min", 600);
            flight.StartNode([.. AllowAll, "battery.resume:=0.6"]);

            Assert.InRange(await ReturnAsync(flight), 0.2, 1);
            await flight.OnALeg();
        }
    }

    public sealed class FastMission : Px4BatteryTests
    {
        [Fact]
        public async Task It_lands_with_its_reserve_though_return_is_slower_than_the_mission()
        {
            using var flight = await Drain("stations: [{name: far, x: 277, y: 0, z: 10}]\ntravel: {speed: 10}", 1200);
            flight.StartNode([.. AllowAll, "battery.low:=0.8"]);

            Assert.InRange(await ReturnAsync(flight), 0.8, 1);
        }
    }

    public sealed class Unattended : Px4BatteryTests
    {
        [Fact]
        public async Task It_patrols_through_return_after_return_and_a_reboot_with_nobodys_help()
        {
            using var flight = await Drain(ThreeHeights, 200);
            flight.StartNode(AllowAll);
            for (var count = 0; count < (Shell.IsThorough ? 10 : 3); count++)
            {
                Assert.InRange(await ReturnAsync(flight), 0.2, 0.5);
                await (count == 1 ? flight.Px4.BootAsync() : Task.CompletedTask);
            }

            await flight.OnALeg();
            Record($"{flight.Field.Query("SELECT count(*) FROM visits WHERE outcome = 'completed'")} visits");
            Assert.DoesNotContain("Taken over", flight.Node.Error);
        }
    }
}
