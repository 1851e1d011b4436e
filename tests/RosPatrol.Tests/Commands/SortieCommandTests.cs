using RosPatrol.Commands;
using RosPatrol.Testing;

namespace RosPatrol.Tests.Commands;

public sealed class SortieCommandTests : IDisposable
{
    private static readonly string Drone = File.ReadAllText(Repository.PathOf("config/drone.yaml"));

    private readonly ScratchFolder _folder = new();

    [Fact]
    public void Plan_and_simulate_are_on_one_clock()
    {
        var mission = Drone + "hours: [{from: 6:00, to: 10:00, zone: UTC}, {from: 15:00, to: 19:00, days: weekdays}]";

        var simulated = CommandResult.Of(SimulateCommand.Create(), _folder.Write("m.yaml", mission), "--json");

        Assert.Equal(1, DelayS(mission) / simulated.Json.GetProperty("max_mean_delay_s").GetDouble(), 0.05);
        Assert.Equal(1 - (48.0 / 168), Plan(mission, "--json").Json.GetProperty("time").GetProperty("off_hours").GetDouble(), 0.01);
        Assert.DoesNotContain("note", simulated.Error);
    }

    [Fact]
    public void What_a_better_battery_would_gain_is_what_its_own_plan_gives()
    {
        var sorties = Plan(Drone, "--json").Json.GetProperty("sorties");

        Assert.Equal(DelayS(Drone.Replace("recharge: 40min", "recharge: {swap: 3min}")), sorties.GetProperty("max_delay_with_swap_s").GetDouble());
        Assert.Equal(DelayS(Drone.Replace("endurance: 25min", "endurance: 50min")), sorties.GetProperty("max_delay_with_twice_the_endurance_s").GetDouble());
    }

    [Fact]
    public void The_text_has_the_sorties_the_time_and_equal_holds_under_the_same_battery()
    {
        var result = Plan(Drone);

        // 40 minutes in 65 go to charging, so the battery makes every delay at least 2.6 times as long, and the trips home a little more.
        Assert.All(["turns home", "61.5% charging", "A swap of 3 min gives", "Twice the endurance gives"], text => Assert.Contains(text, result.Succeeded));
        Assert.InRange(EqualHoldsH(result) / EqualHoldsH(Plan(Drone.Replace("recharge: 40min", ""))), 2.6, 3);
        Assert.Empty(result.Error);

        static double EqualHoldsH(CommandResult plan) => double.Parse(plan.Succeeded.Split("Equal holds  ")[1].Split(' ')[0]);
    }

    [Fact]
    public void A_mission_without_a_recharge_is_told_what_to_add()
    {
        var path = _folder.Write("m.yaml", Drone.Replace("recharge: 40min", ""));

        Assert.Contains("'recharge: 40min'", CommandResult.Of(PlanCommand.Create(), path).Error);
        Assert.Contains("'recharge: 40min'", CommandResult.Of(SimulateCommand.Create(), path, "--cycles", "1").Error);
    }

    [Fact]
    public void A_station_beyond_one_charge_is_refused_with_its_line()
    {
        var path = _folder.Write("m.yaml", Drone.Replace("x: 900", "x: 9000"));

        CommandResult.Of(PlanCommand.Create(), path).AssertRefused("m.yaml, line 6", "station 'weir': it cannot be reached and left on one charge");
        CommandResult.Of(SimulateCommand.Create(), path).AssertRefused("m.yaml, line 6", "'weir'");
    }

    [Fact]
    public void Weights_are_shown_and_made_the_aim()
    {
        var plan = Plan(Drone.Replace("rate: 12/h", "rate: 12/h, weight: 3"), "--json").Json;

        var delaysS = plan.GetProperty("stations").EnumerateArray().Select(station => station.GetProperty("expected_delay_s").GetDouble()).ToArray();
        Assert.Equal(3, delaysS[0] / delaysS[2], 0.1);
        Assert.Equal(3, plan.GetProperty("stations")[2].GetProperty("weight").GetDouble());
        Assert.Equal(1, plan.GetProperty("max_weighted_delay_s").GetDouble() / delaysS.Max(), 0.03);
    }

    public void Dispose() => _folder.Dispose();

    private double DelayS(string mission) => Plan(mission, "--json").Json.GetProperty("max_expected_delay_s").GetDouble();

    private CommandResult Plan(string mission, params string[] options) =>
        CommandResult.Of(PlanCommand.Create(), [_folder.Write("plan.yaml", mission), .. options]);
}
