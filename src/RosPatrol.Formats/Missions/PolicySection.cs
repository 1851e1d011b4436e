using RosPatrol.Formats.Units;
using RosPatrol.Formats.Yaml;
using RosPatrol.Planning.Policies;

namespace RosPatrol.Formats.Missions;

/// <summary>The mission file's <c>policy</c>: a kind alone, or a map of the kind and its options.</summary>
internal static class PolicySection
{
    private const int MostQuota = 10_000;
    private const double LongestS = 1e10;

    public static PolicySettings Read(YamlValue? policy)
    {
        var options = policy is { IsMap: true }
            ? policy.WithKeys("kind", "objective", "quota", "linger", "patience")
            : null;
        var kind = (options?.Required("kind", "feedback") ?? policy)?.Word("cyclic", "periodic", "feedback", "adaptive") ?? "cyclic";
        foreach (var (key, value) in options?.Entries().Where(entry => entry.Key != "kind") ?? [])
        {
            var owner = key == "objective" ? "cyclic" : "feedback";
            if (owner != kind)
            {
                throw value.Error($"this is an option of the {owner} policy, not of the {kind} one. Remove it, or write 'kind: {owner}'.");
            }
        }

        return kind switch
        {
            "cyclic" => new CyclicSettings(options?["objective"]?.Word("delay", "long_gaps") == "long_gaps"),
            "periodic" => new PeriodicSettings(),
            "adaptive" => new AdaptiveSettings(),
            _ => new FeedbackSettings(ReadQuota(options?["quota"]), ReadLinger(options?["linger"]), ReadPatience(options?["patience"])),
        };
    }

    public static void Write(YamlWriter yaml, PolicySettings policy)
    {
        switch (policy)
        {
            case CyclicSettings { PenaliseLongGaps: true }:
                yaml.Map("policy", () =>
                {
                    yaml.Text("kind", policy.Name);
                    yaml.Text("objective", "long_gaps");
                });
                break;
            case FeedbackSettings feedback:
                yaml.Map("policy", () =>
                {
                    yaml.Text("kind", policy.Name);
                    yaml.Number("quota", feedback.Quota);
                    yaml.Measure("linger", feedback.LingerS, Quantity.Duration);
                    yaml.Measure("patience", feedback.PatienceS, Quantity.Duration);
                });
                break;
            default:
                yaml.Text("policy", policy.Name);
                break;
        }
    }

    private static int ReadQuota(YamlValue? value) => value?.Integer() switch
    {
        null => 1,
        >= 1 and <= MostQuota and var quota => quota,
        _ => throw value.Error($"the quota must be from 1 to {MostQuota} events."),
    };

    private static double ReadLinger(YamlValue? value) => value?.Measure(Quantity.Duration) switch
    {
        null => 0,
        >= 0 and <= LongestS and var seconds => seconds,
        _ => throw value.Error("the time to linger must be from 0 to 1e10 s."),
    };

    private static double? ReadPatience(YamlValue? value) => value?.Measure(Quantity.Duration) switch
    {
        null => null,
        > 0 and <= LongestS and var seconds => seconds,
        _ => throw value.Error("patience must be above 0 and at most 1e10 s. Leave it out to have it follow each station's rate."),
    };
}
