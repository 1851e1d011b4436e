using RosPatrol.Executive.Missions;
using RosPatrol.Formats;
using RosPatrol.Formats.Text;

namespace RosPatrol.Options;

internal static class TrueRates
{
    /// <summary>The rates that another mission gives to this one's stations.</summary>
    public static Dictionary<string, double> From(Mission mission, Mission truth, string truthPath, Notes notes)
    {
        var rates = truth.Stations.Where(station => station.Rate is not null)
            .ToDictionary(station => station.Name, station => station.Rate!.Value);
        string[] unnamed =
            [.. mission.Stations.Where(station => station.Enabled && !rates.ContainsKey(station.Name)).Select(station => station.Name)];
        if (unnamed.Length > 0 && !mission.Stations.Any(station => rates.ContainsKey(station.Name)))
        {
            throw new BadInputException(
                $"{truthPath}: it has a rate for none of the mission's stations, {Notes.List(unnamed)}. Give them the same names.");
        }

        notes.Add(unnamed.Length > 0
            ? $"{truthPath} has no rate for {Notes.List(unnamed)}, so the mission's guess is taken for true."
            : null);
        return rates;
    }
}
