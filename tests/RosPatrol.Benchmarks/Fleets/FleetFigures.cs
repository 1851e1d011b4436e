using System.CommandLine;

namespace RosPatrol.Benchmarks.Fleets;

internal static class FleetFigures
{
    public static Command Create()
    {
        var (gap, speed) = (new Command("gap", "The search for a split, against trying them all."), new Command("speed", "A large split."));
        gap.SetAction(_ => SplitFigures.Gap());
        speed.SetAction(_ => SplitFigures.Speed());
        return new Command("fleet", "The figures in docs/fleet.md.") { gap, speed };
    }
}
