using RosPatrol.Executive;
using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Planning.Policies;
using RosPatrol.Vehicles.Autopilots;
using RosPatrol.Vehicles.Tests.StandIns;

namespace RosPatrol.Node.Tests.Flights;

public sealed class SortieFlightTests
{
    private static readonly Mission Site = new()
    {
        Stations = [At("a", 40, 0), At("b", 260, 0), At("c", 200, 150)],
        Home = new LocalPlace(0, 0),
        Altitude = 20,
        Travel = new StraightTravel { Speed = 5 },
        Policy = new CyclicSettings(),
        Hold = new(45, 45),
        Learning = false,
        EnduranceS = 900,
        Recharge = new(60, IsSwap: true),
    };

    [Theory]
    [InlineData((int)AutopilotKind.Px4)]
    [InlineData((int)AutopilotKind.ArduCopter)]
    public void An_autopilot_flies_the_sorties_that_the_plan_lists_and_stays_down_until_each_swap(int kind)
    {
        using var rig = new FlightRig((AutopilotKind)kind, Site, new Permissions(ModeChange: true, Arming: true, Takeoff: true), new PatrolOptions());
        rig.Autopilot.DrainPerS = 1 / 900.0;
        rig.Start();

        foreach (var planned in new Planner(Site).Sorties().Take(4))
        {
            var (began, stays) = (rig.Now, rig.Stays);
            rig.Autopilot.Battery = 1;
            rig.RunUntil(() => !rig.Autopilot.Landed);
            rig.RunUntil(() => !rig.Autopilot.Armed);

            Assert.Equal(planned.Visits, rig.Stays - stays);
            Assert.Equal(1, (rig.Now - began) / planned.LengthS, 0.1);
            Assert.InRange(rig.Autopilot.Battery, 0.2, 0.9);
            Assert.StartsWith("Sortie over: the robot is on the ground", rig.Status);
            rig.Run(60, () => Assert.False(rig.Autopilot.Armed));
        }
    }

    private static Station At(string name, double x, double y) => new(name) { Place = new LocalPlace(x, y) };
}
