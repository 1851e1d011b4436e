using System.CommandLine;

namespace RosPatrol.Benchmarks.Fleets;

internal static class FleetFigures
{
    public static Command Create()
    {
        var (gap, speed) = (new Command("gap", "The search for a split, against trying them all."), new Command("speed", "A large split."));
        gap.SetAction(_ => SplitFigures.Gap());
        speed.SetAction(_ => SplitFigures.Speed());
        var program = new Argument<string>("PROGRAM") { Description = "A published rospatrol." };
        var robots = new Option<int>("--robots") { DefaultValueFactory = _ => 20 };
        var stations = new Option<int>("--stations") { DefaultValueFactory = _ => 200 };
        var nodes = new Command("nodes", "A large fleet of real processes.") { program, robots, stations };
        nodes.SetAction(parsed => LargeFleet.MeasureAsync(parsed.GetRequiredValue(program), parsed.GetValue(robots), parsed.GetValue(stations)));
        return new Command("fleet", "The figures in docs/fleet.md.") { gap, speed, nodes };
    }
}
