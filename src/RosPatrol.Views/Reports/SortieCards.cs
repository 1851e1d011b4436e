using RosPatrol.Executive.Plans;
using RosPatrol.Formats.Units;
using RosPatrol.Views.Assessment;
using RosPatrol.Views.Charts;

namespace RosPatrol.Views.Reports;

/// <summary>What a mission's battery and hours make of its plan.</summary>
internal static class SortieCards
{
    public static IEnumerable<Markup> Of(Planner planner)
    {
        if (planner.Plan.Timetable is not { } timetable)
        {
            yield break;
        }

        var sorties = SortieOutlook.Of(planner);
        var shares = SortieOutlook.Shares(timetable).Select(use => Markup.Of($"""
            <tr><th scope="row">{Widgets.Sentence(use.Use)}</th><td>{Readable.Duration(use.Share * 86_400)}</td><td>{use.Share:0.0%}</td>
            <td class="portion"><i class="{ColourOf(use.Use)}" style="width:{use.Share:0.0%}"></i></td></tr>
            """));
        yield return ReportPage.Card(
            $"""<h2>Where a day goes</h2><table class="figures"><tbody>{shares}</tbody></table>""",
            "An average day. Travel includes the trips to and from home.",
            full: sorties is null);
        if (sorties is not null)
        {
            yield return Upgrades(planner.Plan, sorties);
            yield return Sorties(sorties);
        }
    }

    private static Colour ColourOf(string use) => use switch
    {
        "charging" => Colour.Orange,
        "off hours" => Colour.Grey,
        _ => Colour.Blue,
    };

    private static Markup Upgrades(PatrolPlan plan, SortieOutlook sorties)
    {
        var unit = Unit.OfTime(plan.MaxExpectedDelayS);
        var rows = sorties.Upgrades.Select(upgrade => Row(upgrade.Name, upgrade.Plan, PlanOutlook.InWords(upgrade.Change))).Prepend(Row("As it is", plan, ""));
        return ReportPage.Card(
            $"""
            <h2>What a better battery would gain</h2><table class="figures">
            <thead><tr><th>Battery</th><th>Watching</th><th>Worst delay</th><th>Change</th></tr></thead><tbody>{rows}</tbody></table>
            """,
            "Twice the endurance is with the same time to recharge.");

        Markup Row(string name, PatrolPlan its, string change) =>
            $"""<tr><th scope="row">{name}</th><td>{its.Timetable!.Watching:0.0%}</td><td>{unit.Format(its.MaxExpectedDelayS)}</td><td>{change}</td></tr>""";
    }

    private static Markup Sorties(SortieOutlook sorties)
    {
        var rows = sorties.First.Select((sortie, index) => Markup.Of($"""
            <tr><th scope="row">{index + 1}</th><td class="words"><bdi>{sorties.Stations(sortie)}</bdi></td><td>{Readable.Duration(sortie.LengthS)}</td>
            <td>{Readable.Duration(sortie.WatchedS)}</td><td class="words">{SortieOutlook.Ending(sortie)}</td><td>{sortie.ChargeLeft:0%}</td></tr>
            """));
        return ReportPage.Card(
            $"""
            <h2>The first sorties</h2><div class="scroll" tabindex="0"><table class="figures"><thead><tr><th>Sortie</th><th class="words">Stations</th>
            <th>Out for</th><th>Watching</th><th class="words">Turns home</th><th>Back with</th></tr></thead><tbody>{rows}</tbody></table></div>
            """,
            $"In the long run {sorties.Frequency}. A hold that is cut short goes on in the next sortie.",
            full: true);
    }
}
