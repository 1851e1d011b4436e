using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Formats.Missions;
using RosPatrol.Formats.Units;
using RosPatrol.Views.Assessment;
using Spectre.Console;

namespace RosPatrol.Output;

/// <summary>The parts of a plan's text that come from the battery and the hours.</summary>
internal static class SortieText
{
    public static Table Table(SortieOutlook sorties)
    {
        var table = new Table().Border(TableBorder.Simple).AddColumn("sortie").AddColumn("stations");
        foreach (var header in (string[])["out for", "watching", "turns home", "back with"])
        {
            table.AddColumn(header, column => column.RightAligned().NoWrap());
        }

        foreach (var (index, sortie) in sorties.First.Index())
        {
            table.AddRow(
                $"{index + 1}",
                Markup.Escape(sorties.Stations(sortie)),
                Readable.Duration(sortie.LengthS),
                Readable.Duration(sortie.WatchedS),
                SortieOutlook.Ending(sortie),
                $"{sortie.ChargeLeft:0%}");
        }

        return table;
    }

    public static IEnumerable<(string Label, string Text)> Summary(Mission mission, PatrolPlan plan, SortieOutlook? sorties)
    {
        if (mission.Hours is { } hours)
        {
            yield return ("Hours", HoursSection.InWords(hours));
        }

        if (sorties is not null)
        {
            var options = mission.AssumedOptions();
            var leaves = mission.Recharge!.IsSwap ? "with a full battery" : $"at {options.BatteryResume:0%}";
            var home = mission.Home is null ? "; the first station stands in for home" : "";
            yield return ("Sorties", $"{sorties.Frequency}, leaving {leaves} and keeping {options.BatteryLow:0%} in reserve{home}");
        }

        if (plan.Timetable is { } timetable)
        {
            yield return ("Time", string.Join(", ", SortieOutlook.Shares(timetable).Select(use => $"{Readable.Percent(use.Share)} {use.Use}")));
        }
    }

    public static IEnumerable<(string Label, string Text)> Upgrades(SortieOutlook? sorties) =>
        sorties?.Upgrades.Select((upgrade, index) => (index == 0 ? "What if" : "", $"{upgrade.Name} gives a worst delay of {upgrade.InWords}")) ?? [];
}
