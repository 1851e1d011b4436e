using System.Numerics;
using RosPatrol.Formats.EventLogs;

namespace RosPatrol.Views.Gazebo;

/// <summary>Capital letters as straight strokes, since Gazebo's renderers draw no text marker. Any other character is a box.</summary>
internal static class StrokeFont
{
    /// <summary>From one letter to the next, in letter heights.</summary>
    public const float Advance = 1;

    private const float Rows = 6;
    private const string Box = "00 40 46 06 00";

    // Lines through points of a grid, each written as its x from 0 to 4 and its y from 0 to 6.
    private static readonly Dictionary<char, string> Glyphs = new()
    {
        [' '] = "",
        ['A'] = "00 04 26 44 40,02 42",
        ['B'] = "03 33 42 41 30 00 06 36 45 44 33",
        ['C'] = "45 36 16 05 01 10 30 41",
        ['D'] = "00 06 26 44 42 20 00",
        ['E'] = "46 06 00 40,03 33",
        ['F'] = "46 06 00,03 33",
        ['G'] = "45 36 16 05 01 10 40 43 23",
        ['H'] = "00 06,40 46,03 43",
        ['I'] = "20 26,10 30,16 36",
        ['J'] = "46 41 30 10 01",
        ['K'] = "00 06,46 13 40,03 13",
        ['L'] = "06 00 40",
        ['M'] = "00 06 23 46 40",
        ['N'] = "00 06 40 46",
        ['O'] = "10 01 05 16 36 45 41 30 10",
        ['P'] = "00 06 36 45 44 33 03",
        ['Q'] = "10 01 05 16 36 45 42 20 10,22 40",
        ['R'] = "00 06 36 45 44 33 03,23 40",
        ['S'] = "45 36 16 05 04 13 33 42 41 30 10 01",
        ['T'] = "20 26,06 46",
        ['U'] = "06 01 10 30 41 46",
        ['V'] = "06 20 46",
        ['W'] = "06 00 23 40 46",
        ['X'] = "00 46,06 40",
        ['Y'] = "06 23 46,23 20",
        ['Z'] = "06 46 00 40",
        ['0'] = "10 01 05 16 26 35 31 20 10",
        ['1'] = "15 26 20,10 30",
        ['2'] = "05 16 36 45 44 00 40",
        ['3'] = "06 46 24 34 43 41 30 10 01",
        ['4'] = "30 36 02 42",
        ['5'] = "46 06 04 34 43 41 30 00",
        ['6'] = "36 26 04 01 10 30 41 42 33 03",
        ['7'] = "06 46 10",
        ['8'] = "13 04 05 16 36 45 44 33 13 02 01 10 30 41 42 33",
        ['9'] = "10 20 42 45 36 16 05 04 13 43",
        ['.'] = "20 20",
        [','] = "21 10",
        [':'] = "21 21,24 24",
        [';'] = "21 10,24 24",
        ['\''] = "26 24",
        ['-'] = "13 33",
        ['_'] = "00 40",
        ['+'] = "03 43,21 25",
        ['/'] = "10 36",
        ['%'] = "00 46,05 06,40 41",
        ['('] = "36 24 22 30",
        [')'] = "16 24 22 10",
    };

    /// <summary>The strokes of a line that is one unit high and centred on the origin.</summary>
    public static IEnumerable<(Vector2 From, Vector2 To)> Strokes(string text) => text.SelectMany((letter, index) =>
        from line in Glyphs.GetValueOrDefault(char.ToUpperInvariant(Accents.Without(letter)), Box).Split(',', StringSplitOptions.RemoveEmptyEntries)
        let middle = new Vector2((index - ((text.Length - 1) / 2f)) * Advance, 0)
        let points = line.Split(' ').Select(point => middle + (new Vector2(point[0] - '2', point[1] - '3') / Rows))
        from stroke in points.Zip(points.Skip(1))
        select stroke);
}
