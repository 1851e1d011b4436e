using RosPatrol.Executive.Edits;
using RosPatrol.Executive.Missions;
using RosPatrol.Formats;
using RosPatrol.Formats.Missions;
using RosPatrol.Formats.Text;
using RosPatrol.Node.Messages;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Node;

/// <summary>Reads a station update as an edit of the mission.</summary>
internal static class UpdateReader
{
    private static readonly string[] Actions =
        [StationChangeMessage.Add, StationChangeMessage.Set, StationChangeMessage.Remove, StationChangeMessage.Enable, StationChangeMessage.Disable];

    /// <param name="missionFolder">Where a new mission's relative path to a map starts.</param>
    /// <param name="note">Is told what had to be assumed of a new mission.</param>
    /// <exception cref="BadInputException">The message makes no sense.</exception>
    public static MissionEdit Read(
        StationUpdateMessage update, IReadOnlyList<StationWeightMessage> weights, string missionFolder, string frame, Action<string> note)
    {
        if (update.Mission.Length == 0)
        {
            return new StationEdit(
            [
                .. update.Changes.Select(Read),
                .. weights.Select(weight => new StationChange(ChangeKind.Set, weight.Name.Trim()) { Weight = weight.Weight }),
            ]);
        }

        var file = update.Changes.Count + weights.Count == 0
            ? MissionFile.Parse(update.Mission, "the new mission", missionFolder)
            : throw new BadInputException("an update holds either changes or a whole mission, not both");
        foreach (var assumption in file.Assumptions)
        {
            note(assumption);
        }

        return (file.Mission.Frame ?? frame) == frame
            ? new MissionReplacement(file.Mission with { Frame = frame })
            : throw new BadInputException($"the frame is '{frame}', and cannot change while the patrol runs; restart the node with the new mission");
    }

    /// <summary>What an accepted update did, in a few words.</summary>
    public static string Summary(StationUpdateMessage update, IReadOnlyList<StationWeightMessage> weights) => (update.Changes.Count + weights.Count) switch
    {
        0 => "replaced the mission",
        > 5 and var count => $"made {count} changes",
        _ => string.Join(", ", update.Changes
            .Select(change => $"{PastTense(Action(change))} {UserText.Quote(change.Name)}")
            .Concat(weights.Select(weight => $"gave {UserText.Quote(weight.Name)} the weight {weight.Weight:G6}"))),
    };

    private static string PastTense(string action) => action switch
    {
        StationChangeMessage.Add => "added",
        StationChangeMessage.Set => "changed",
        _ => action + "d",
    };

    private static string Action(StationChangeMessage change) => change.Action.Trim().ToLowerInvariant();

    private static StationChange Read(StationChangeMessage change)
    {
        var action = Action(change);
        Require(Actions.Contains(action), $"the action {UserText.Quote(action)} is not one of {string.Join(", ", Actions)}");
        Require(change.Position.Length == 0 || change.LatLon.Length == 0, "give position or lat_lon, not both");
        var place = change.Position.Length > 0 ? change.Position : change.LatLon;
        Require(place.Length is 0 or 2 or 3, "position is [x, y] and lat_lon is [lat, lon], with z as a third number if you wish");
        Require(place.Length < 3 || change.Z.Length == 0, "z is given twice");

        var kind = action switch
        {
            StationChangeMessage.Add => ChangeKind.Add,
            StationChangeMessage.Remove => ChangeKind.Remove,
            _ => ChangeKind.Set,
        };
        return new StationChange(kind, change.Name.Trim())
        {
            Place = place.Length == 0 ? null : place == change.Position ? new LocalPlace(place[0], place[1]) : new GeoPlace(new GeoPoint(place[0], place[1])),
            Z = place.Length == 3 ? place[2] : Optional(change.Z, "z"),
            Yaw = Optional(change.Yaw, "yaw"),
            Rate = change.RatePerHour == 0 ? null : change.RatePerHour / 3600,
            HoldMinS = Optional(change.HoldMinS, "hold_min_s"),
            HoldMaxS = Optional(change.HoldMaxS, "hold_max_s"),
            Enabled = action is StationChangeMessage.Enable or StationChangeMessage.Disable ? action == StationChangeMessage.Enable : null,
            After = change.After.Length == 0 ? null : change.After,
            TravelToS = [.. change.TravelToS],
            TravelFromS = [.. change.TravelFromS],
        };

        double? Optional(double[] values, string field)
        {
            Require(values.Length <= 1, $"{field} takes one number");
            return values.Length == 0 ? null : values[0];
        }

        void Require(bool holds, string cause)
        {
            if (!holds)
            {
                throw new BadInputException($"station {UserText.Quote(change.Name)}: {cause}");
            }
        }
    }
}
