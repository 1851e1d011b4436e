using RosPatrol.Executive.Missions;
using RosPatrol.Formats.Files;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Formats.Import;

/// <summary>Mission Planner's <c>.waypoints</c> file: the line <c>QGC WPL 110</c>, then twelve numbers for each item.</summary>
internal static class WaypointList
{
    public static ImportedFile Read(TextFile file, ImportSettings settings, Notes notes)
    {
        var lines = file.Text.Split('\n').Select((text, index) => (Text: text.Split('#')[0].Trim(), Number: index + 1))
            .Where(line => line.Text.Length > 0)
            .SkipWhile(line => !line.Text.Contains("QGC WPL", StringComparison.OrdinalIgnoreCase))
            .ToArray();
        if (lines.Length == 0 || lines[0].Text.Trim('"', ',', ';', '\t').Split(' ')[^1] is not ("110" or "120"))
        {
            throw file.Error(
                lines.Length > 0 ? lines[0].Number : 1, "expected 'QGC WPL 110'. Save the mission again from the ground station.");
        }

        MavlinkItem[] items = [.. lines.Skip(1).Select(line => ReadItem(file, line.Text, line.Number))];

        // The first row is usually home, but some files start straight with a take-off or a waypoint above home.
        var home = items is [{ Number: 0, Command: MavCommand.Waypoint or 0 } first, ..]
            && (first.Frame == MavFrame.AboveSea || first.Point is (0, 0))
            ? first
            : null;
        var homeIsSet = home?.Point is not (null or (0, 0));
        notes.Add(home is null ? "the file has no home row." : "took the first row as home, and not as a station.");
        var mission = new AutopilotMission(file, homeIsSet && home!.Altitude != 0 ? home.Altitude : null, settings, notes);
        return mission.Read(items[(home is null ? 0 : 1)..]) with { Home = homeIsSet ? new GeoPlace(home!.Point!.Value) : null };
    }

    private static MavlinkItem ReadItem(TextFile file, string text, int line)
    {
        // A spreadsheet saves the file again with its own delimiter.
        var spaced = text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        var words = spaced.Length == 12 ? spaced : text.Split(text.Contains(';') ? ';' : ',', StringSplitOptions.TrimEntries);
        if (words.Length != 12)
        {
            throw file.Error(line, $"an item has 12 numbers with tabs between them, but this line has {spaced.Length}.");
        }

        var numbers = Array.ConvertAll(words, word => word.Equals("nan", StringComparison.OrdinalIgnoreCase)
            ? (double?)null
            : Quantity.NumberWithEitherMark(word) ?? throw file.Error(line, $"{UserText.Quote(word)} is not a number."));
        return new MavlinkItem((MavCommand)Whole(3), (MavFrame)Whole(2))
        {
            Number = Whole(0),
            Param1 = numbers[4],
            Param2 = numbers[5],
            // This format writes 0 for a yaw that is not set.
            Param4 = numbers[7] == 0 ? null : numbers[7],
            Point = (numbers[8], numbers[9]) is ({ } lat, { } lon) ? new GeoPoint(lat, lon) : null,
            Altitude = numbers[10],
            Line = line,
        };

        int Whole(int column) => numbers[column] is >= 0 and <= ushort.MaxValue and var number && double.IsInteger(number)
            ? (int)number
            : throw file.Error(line, $"column {column + 1} must be a whole number, not {UserText.Quote(words[column])}.");
    }
}
