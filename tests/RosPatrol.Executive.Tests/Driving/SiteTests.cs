using RosPatrol.Executive.Edits;
using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Executive.Vehicles;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Executive.Tests.Driving;

/// <summary>Where a vehicle may be sent.</summary>
public sealed class SiteTests
{
    private static readonly SphereFrame Zurich = new(new(47.3975, 8.5450), 6_371_000);

    // An L, whose missing corner is the square from (0, 100) to (300, 600).
    private static readonly Geofence Ell = new(
        [
            new LocalPlace(-200, -50), new LocalPlace(400, -50), new LocalPlace(400, 600),
            new LocalPlace(300, 600), new LocalPlace(300, 100), new LocalPlace(-200, 100),
        ],
        MinZ: 0,
        MaxZ: 50);

    private static readonly Mission Fenced = Bench.Appendix with { Geofence = Ell, Stations = Bench.Appendix.Stations.Add(Bench.At("corner", 350, 50)) };

    [Theory]
    [InlineData(null, "needs a height")]
    [InlineData(1.0, "below the floor")]
    public void An_aircraft_refuses_a_station_without_a_safe_height_until_it_has_one(double? z, string cause)
    {
        var mission = Bench.Appendix with { Stations = [Bench.At("a", 0, 0) with { Z = 10 }, Bench.At("b", 9, 9) with { Z = z }] };
        var bench = new Bench(mission, facts: new VehicleFacts(Flies: true));
        Assert.Contains(cause, bench.Patrol.Refusal!.Message, StringComparison.Ordinal);
        Assert.Equal(1, bench.Patrol.Refusal.StationIndex);
        Assert.Empty(bench.Orders);

        bench.Edit(new StationChange(ChangeKind.Set, "b") { Z = 10 });
        Assert.Equal(["engage", "a"], bench.Orders);

        var refusal = Assert.Throws<MissionException>(() => bench.Edit(new StationChange(ChangeKind.Add, "c") { Place = new LocalPlace(5, 5), Z = z }));
        Assert.Contains(cause, refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(8.5450, 47.3975)]
    [InlineData(0, 0)]
    public void Swapped_or_unset_degrees_are_refused_before_anything_moves(double latitude, double longitude)
    {
        var mission = Bench.Appendix with { Stations = [new("far") { Place = new GeoPlace(new(latitude, longitude)) }] };

        var bench = new Bench(mission, facts: new VehicleFacts(Flies: false, Zurich));

        Assert.Contains("swapped", bench.Patrol.Refusal!.Message, StringComparison.Ordinal);
        Assert.Empty(bench.Orders);
    }

    [Fact]
    public void Lat_and_lon_wait_for_an_origin_and_follow_the_autopilots()
    {
        // A thousandth of a degree of latitude is 111.195 m on that sphere.
        var north = new GeoPoint(47.3985, 8.5450);
        var bench = new Bench(Bench.Appendix with { Stations = [new("a") { Place = new GeoPlace(north) }] });
        Assert.Contains("needs an origin", bench.Patrol.Refusal!.Message, StringComparison.Ordinal);

        bench.Patrol.Describe(new(Flies: false, Zurich));
        bench.Wait(1);
        Assert.Equal(111.195, bench.Patrol.Goal!.Value.Position!.Value.Y, 0.01);

        bench.Patrol.Describe(new(Flies: false, Zurich with { Origin = north }));
        bench.Wait(1);
        Assert.Equal(0, bench.Patrol.Goal!.Value.Position!.Value.Y, 0.01);
    }

    [Fact]
    public void Metres_from_the_missions_origin_are_shifted_into_the_autopilots_frame()
    {
        var bench = new Bench(Bench.Appendix with { Origin = new(47.3985, 8.5450) }, facts: new VehicleFacts(Flies: false, Zurich));

        Assert.Equal(111.195, bench.Patrol.Goal!.Value.Position!.Value.Y, 0.01);
    }

    [Fact]
    public void A_mission_whose_leg_cuts_a_corner_of_the_geofence_is_refused()
    {
        var refusal = Assert.Throws<MissionException>(() => new Planner(Bench.Appendix with { Geofence = Ell }));

        Assert.Contains("'a': the straight leg to it from 'c' leaves the geofence", refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(100, 300, 0, "outside the geofence")]
    [InlineData(100, 0, 51, "above geofence.max_z")]
    [InlineData(100, 0, -1, "below geofence.min_z")]
    [InlineData(350, 500, 0, "leaves the geofence")]
    public void The_geofence_also_binds_live_edits(double x, double y, double z, string cause)
    {
        var bench = new Bench(Fenced);

        var refusal = Assert.Throws<MissionException>(() => bench.Edit(new StationChange(ChangeKind.Add, "new") { Place = new LocalPlace(x, y), Z = z }));

        Assert.Contains(cause, refusal.Message, StringComparison.Ordinal);
        Assert.Equal(["a", "b", "c", "corner"], bench.Round);
    }

    [Fact]
    public void An_aircraft_that_can_reach_no_station_from_where_it_is_handed_over_goes_home()
    {
        var mission = Fenced with { Altitude = 20, Stations = [Bench.At("a", 0, 0), Bench.At("b", -100, 0)] };
        var bench = new Bench(mission, facts: new VehicleFacts(Flies: true), started: false);

        bench.Report(state => state with { Position = new Position(350, 500, 20) });

        Assert.Equal(["engage", "home"], bench.Orders);
    }

    [Fact]
    public void A_skip_never_opens_a_short_cut_across_the_geofence()
    {
        var bench = new Bench(Fenced);
        bench.Visit(3);
        bench.Orders.Clear();

        bench.Patrol.Skip(bench.Now);

        Assert.Equal([("a", "the straight way there leaves the geofence")], bench.Failures);
        Assert.Equal(["b"], bench.Orders);
    }
}
