using RosPatrol.Formats.Files;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Yaml;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Formats.Maps;

/// <summary>Reads a map by the rules of Nav2's map server (Jazzy and later): a YAML file that names an image.</summary>
internal static class MapFile
{
    // What Nav2's static layer takes for a wall by default. Lesser values, from the modes scale and raw, can be driven over.
    private const int Lethal = 100;

    /// <param name="notes">Gets what the user should know of the file.</param>
    /// <exception cref="BadInputException">Either file is missing, broken or too large.</exception>
    public static OccupancyGrid Read(string yamlPath, ICollection<string>? notes = null)
    {
        var bytes = TextFile.ReadBytes(yamlPath);
        if (bytes is [(byte)'P', >= (byte)'1' and <= (byte)'6', <= (byte)' ', ..] or [0x89, (byte)'P', (byte)'N', (byte)'G', ..] or [0xFF, 0xD8, ..]
            or [(byte)'B', (byte)'M', _, _, _, _, 0, 0, ..])
        {
            throw new BadInputException($"{yamlPath}: name the map's YAML file, not its image. That gives the image's scale and origin.");
        }

        var map = YamlLoader.Load(TextFile.Decode(bytes, yamlPath));
        var imageName = map.Required("image", "map.pgm");
        var resolution = Resolution(map.Required("resolution", "0.05"));
        var origin = map.Required("origin", "[-10.0, -10.0, 0.0]");
        if (origin.Items().Select(item => item.Number()).ToArray() is not [var x, var y, var yaw])
        {
            throw origin.Error("expected three numbers: x and y of the lower-left corner, and a yaw.");
        }

        if (yaw != 0)
        {
            notes?.Add($"{yamlPath}: the yaw of {yaw:G6} in 'origin' is ignored, as Nav2's costmaps and AMCL ignore it. RViz draws the map turned by it.");
        }

        var mode = map["mode"]?.Word("trinary", "scale", "raw") ?? "trinary";
        var negate = map.Required("negate", "0");
        var meaning = Meanings(
            mode,
            int.TryParse(negate.Text(), out var number) ? number != 0 : negate.Flag(),
            (float)map.Required("free_thresh", "0.196").Number(),
            (float)map.Required("occupied_thresh", "0.65").Number());

        var image = ReadImage(imageName, Path.GetDirectoryName(yamlPath) ?? "");
        var cells = new Occupancy[image.Grey.Length];
        for (var row = 0; row < image.Height; row++)
        {
            // An image starts at the top, a map at the bottom.
            var (pixel, cell) = (row * image.Width, (image.Height - 1 - row) * image.Width);
            for (var end = pixel + image.Width; pixel < end; pixel++, cell++)
            {
                cells[cell] = mode != "raw" && image.Translucent?[pixel] == true ? Occupancy.Unknown : meaning[image.Grey[pixel]];
            }
        }

        return new(image.Width, image.Height, resolution, new Position(x, y), Yaw: 0, cells);
    }

    private static double Resolution(YamlValue value) => value.Number() is >= 1e-6 and <= 1e6 and var metres
        ? metres
        : throw value.Error("expected the side of a cell in metres, as in 0.05.");

    private static MapImage ReadImage(YamlValue name, string folder)
    {
        try
        {
            return MapImage.Read(Path.Combine(folder, name.Text()));
        }
        catch (BadInputException refusal)
        {
            throw name.Error(UserText.Printable(refusal.Message));
        }
    }

    // Single precision, as in Nav2, so that a grey exactly on a threshold falls the same way.
    private static Occupancy[] Meanings(string mode, bool negate, float free, float occupied) =>
    [
        .. Enumerable.Range(0, 256).Select(grey =>
        {
            var darkness = negate ? grey / 255f : 1 - (grey / 255f);
            var percent = mode == "raw" ? grey
                : darkness <= free ? 0
                : darkness >= occupied ? Lethal
                : mode == "scale" ? MathF.Round((darkness - free) / (occupied - free) * 100, MidpointRounding.AwayFromZero)
                : float.NaN;
            return percent < Lethal ? Occupancy.Free : percent == Lethal ? Occupancy.Occupied : Occupancy.Unknown;
        }),
    ];
}
