using RosPatrol.Executive.Missions;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;
using RosPatrol.Formats.Yaml;

namespace RosPatrol.Formats.Missions;

/// <summary>The mission file's <c>endurance</c>, <c>recharge</c> and <c>battery</c>.</summary>
internal static class BatterySection
{
    /// <summary>For a mission that states an endurance alone.</summary>
    public const string AddRecharge =
        "To have the battery planned for, add the time from empty to full, as in 'recharge: 40min', or 'recharge: {swap: 3min}'.";

    public static Mission Read(YamlValue root, Mission mission)
    {
        var endurance = root["endurance"] is { IsMap: true } both ? both.WithKeys("moving", "holding") : null;
        var levels = root["battery"]?.WithKeys("low", "resume");
        return mission with
        {
            EnduranceS = (endurance?.Required("moving", "2h") ?? root["endurance"])?.Measure(Quantity.Duration),
            HoldingEnduranceS = endurance?["holding"]?.Measure(Quantity.Duration),
            Recharge = root["recharge"] is { } recharge ? ReadRecharge(recharge) : null,
            BatteryLow = ReadCharge(levels?["low"]),
            BatteryResume = ReadCharge(levels?["resume"]),
        };
    }

    public static void Write(YamlWriter yaml, Mission mission)
    {
        if (mission.HoldingEnduranceS is null)
        {
            yaml.Measure("endurance", mission.EnduranceS, Quantity.Duration);
        }
        else
        {
            yaml.Map("endurance", () =>
            {
                yaml.Measure("moving", mission.EnduranceS, Quantity.Duration);
                yaml.Measure("holding", mission.HoldingEnduranceS, Quantity.Duration);
            });
        }

        if (mission.Recharge is { IsSwap: true } swap)
        {
            yaml.Map("recharge", () => yaml.Measure("swap", swap.TimeS, Quantity.Duration));
        }
        else
        {
            yaml.Measure("recharge", mission.Recharge?.TimeS, Quantity.Duration);
        }

        if ((mission.BatteryLow ?? mission.BatteryResume) is not null)
        {
            yaml.Map("battery", () =>
            {
                yaml.Number("low", mission.BatteryLow);
                yaml.Number("resume", mission.BatteryResume);
            });
        }
    }

    private static Recharge ReadRecharge(YamlValue recharge) => recharge.IsMap
        ? new(recharge.WithKeys("swap").Required("swap", "3min").Measure(Quantity.Duration), IsSwap: true)
        : new(recharge.Measure(Quantity.Duration));

    private static double? ReadCharge(YamlValue? value) => value?.Text().Trim() switch
    {
        null => null,
        [.. var digits, '%'] when Quantity.Number(digits.Trim()) is { } percent => percent / 100,
        var text => Quantity.Number(text) ?? throw value.Error($"{UserText.Quote(text)} is not a charge. Write, for example, 25% or 0.25."),
    };
}
