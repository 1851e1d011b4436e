using System.Text;
using RosPatrol.Formats.Maps;
using RosPatrol.Planning.Travel;
using RosPatrol.Testing;

namespace RosPatrol.Formats.Tests.Maps;

public sealed class MapFileTests : IDisposable
{
    private const string Yaml =
        "image: map.img\nresolution: 0.05\norigin: [-1, 2.5, 0.3]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n";

    // The greys 0 205 254 over 254 254 100, as GraphicsMagick (Nav2's image library) saves them. In the last, 254 is transparent.
    private const string Png = "iVBORw0KGgoAAAANSUhEUgAAAAMAAAACCAAAAAC4HznGAAAAEElEQVQI12NgOPuP4d+/FAAPJgQs/aYhcwAAAABJRU5ErkJggg==";
    private const string Bmp = "Qk1OAAAAAAAAADYAAAAoAAAAAwAAAAIAAAABABgAAAAAABgAAABtCwAAbQsAAAAAAAAAAAAA/v7+/v7+ZGRkAAAAAAAAzc3N/v7+AAAA";
    private const string AlphaPng =
        "iVBORw0KGgoAAAANSUhEUgAAAAMAAAACCAYAAACddGYaAAAABmJLR0QA/wD/AP+gvaeT"
        + "AAAAHUlEQVQI1wXBAQEAAACCIMd2t0sWAKztVFBRSbIDwbUPfxvqXc4AAAAASUVORK5CYII=";

    private static readonly byte[] Pgm = Bytes("P5\n# CREATOR: map_saver.cpp 0.050 m/pix\n3 2\n255\n\0\u00cd\u00fe\u00fe\u00fe\u0064");

    private static readonly byte[][] Images =
    [
        Pgm,
        Bytes("P2\r\n3 # wide\r\n2\r\n255\r\n0 205 254\r\n254 254 100"),
        Bytes("P2 3 2 65535 0 52685 65278 65278 65278 25700"),
        Bytes("P5 3 2 65535 \0\0\u00cd\u00cd\u00fe\u00fe\u00fe\u00fe\u00fe\u00fe\u0064\u0064"),
        Bytes("P3 3 2 255  0 0 90  0 255 0  255 255 0  254 254 254  254 254 254  255 0 255"),
        Convert.FromBase64String(Png),
        Convert.FromBase64String(Bmp),
    ];

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Every_format_gives_the_same_cells_from_the_bottom_row_up()
    {
        Assert.All(Images, image => Assert.Equal("..?#?.", Cells(Read(image))));
        Assert.Equal(new(3, 2, 0.05, new(-1, 2.5), Yaw: 0, default), Read(Pgm) with { Cells = default });
    }

    [Theory]
    [InlineData("P1 3 2 100\n011")]
    [InlineData("P4 3 2\n\u0080\u0060")]
    public void In_a_bitmap_one_is_black(string image) => Assert.Equal(".###..", Cells(Read(Bytes(image))));

    [Fact]
    public void A_first_pixel_that_looks_like_a_blank_or_a_comment_is_a_pixel() =>
        Assert.Equal("##.", Cells(Read(Bytes("P5 3 1 255\n\n#\u00fe"))));

    [Theory]
    [InlineData("0.196", "0.25", "..?#..")]
    [InlineData("0.65", "1", "..?#?.")]
    [InlineData("negate: 0", "negate: true", "##?.##")]
    [InlineData("negate: 0", "negate: 2", "##?.##")]
    [InlineData("negate: 0", "negate: 0\nmode: Scale\nsaved_by: another tool", "...#..")]
    [InlineData("negate: 0", "negate: 1\nmode: raw", "??#.??")]
    public void Thresholds_modes_and_negation_are_Nav2s(string setting, string changed, string cells) =>
        Assert.Equal(cells, Cells(Read(Pgm, Yaml.Replace(setting, changed))));

    [Fact]
    public void Transparent_pixels_are_unknown() => Assert.Equal("???#??", Cells(Read(Convert.FromBase64String(AlphaPng))));

    [Theory]
    [InlineData("resolution: 0.05\n", "", "'resolution' is missing")]
    [InlineData("0.05", "0", "line 2: resolution")]
    [InlineData(", 0.3", "", "line 3: origin: expected three numbers")]
    [InlineData("negate: 0", "negate: 0\nmode: trinery", "trinary")]
    [InlineData("map.img", "lost.pgm", "lost.pgm: there is no such file")]
    [InlineData("map.img", "map.yaml", "not a PGM, PNG or BMP")]
    public void A_faulty_description_is_refused_with_its_place(string setting, string changed, string message) =>
        Assert.Contains(message, Assert.Throws<BadInputException>(() => Read(Pgm, Yaml.Replace(setting, changed))).Message);

    [Fact]
    public void An_image_past_the_limit_is_refused_by_its_header() =>
        Assert.Contains("50,000,000", Assert.Throws<BadInputException>(() => Read(Bytes("P5 100000 100000 255 "))).Message);

    [Fact]
    public void An_image_that_is_cut_short_is_refused() =>
        Assert.All(Images, image => Assert.Contains("cut short", Assert.Throws<BadInputException>(() => Read(image[..^5])).Message));

    [Fact]
    public void Damaged_files_are_read_or_refused_and_nothing_else()
    {
        var (random, refused) = (new Random(1), 0);
        byte[][] samples = [.. Images, Convert.FromBase64String(AlphaPng)];
        for (var trial = 0; trial < 1_500; trial++)
        {
            byte[][] files = [[.. samples[trial % samples.Length]], Bytes(Yaml)];
            var victim = files[trial % 5 == 0 ? 1 : 0];
            for (var flips = random.Next(1, 4); flips > 0; flips--)
            {
                victim[random.Next(victim.Length)] = (byte)random.Next(random.Next(2) == 0 ? 256 : 33);
            }

            try
            {
                var grid = Read(files[0], Encoding.Latin1.GetString(files[1]));
                Assert.Equal(grid.Width * grid.Height, grid.Cells.Length);
            }
            catch (BadInputException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 500, 1_400);
    }

    [Theory]
    [InlineData("tb3_sandbox", 384, 384, Occupancy.Unknown)]
    [InlineData("depot", 604, 307, Occupancy.Free)]
    public void Nav2s_own_maps_differ_on_grey_205(string name, int width, int height, Occupancy grey205)
    {
        Assert.SkipWhen(Repository.DataSets is null, Repository.NoDataSets);
        var path = Path.Combine(Repository.DataSets, "maps", name);
        var grid = MapFile.Read($"{path}.yaml");

        var expected = File.ReadAllBytes($"{path}.pgm").TakeLast(width * height).Chunk(width).Reverse().SelectMany(row => row)
            .Select(grey => grey == 0 ? Occupancy.Occupied : grey == 205 ? grey205 : Occupancy.Free);
        Assert.Equal((width, height), (grid.Width, grid.Height));
        Assert.True(expected.SequenceEqual(grid.Cells.ToArray()));
    }

    private static byte[] Bytes(string text) => Encoding.Latin1.GetBytes(text);

    private static string Cells(OccupancyGrid grid) => string.Concat(grid.Cells.ToArray().Select(cell => ".?#"[(int)cell]));

    private OccupancyGrid Read(byte[] image, string yaml = Yaml)
    {
        File.WriteAllBytes(_folder.PathOf("map.img"), image);
        return MapFile.Read(_folder.Write("map.yaml", yaml));
    }
}
