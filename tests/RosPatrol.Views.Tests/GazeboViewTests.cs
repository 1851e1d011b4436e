using System.Numerics;
using System.Runtime.Versioning;
using System.Text.RegularExpressions;
using RosPatrol.Executive;
using RosPatrol.Formats;
using RosPatrol.Node.Messages;
using RosPatrol.Ros.Messages;
using RosPatrol.Testing;
using RosPatrol.Views.Gazebo;

namespace RosPatrol.Views.Tests;

[SupportedOSPlatform("linux")]
public sealed class GazeboViewTests : IDisposable
{
    private static readonly Header Header = new(default, "map");
    private static readonly PlanStationMessage[] Garden = [Station("feeder", 3, 0), Station("pond", 4, 3.5), Station("shed", -2.5, 1.5)];

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_hold_under_way_and_the_events_are_drawn_at_their_station()
    {
        var status = new StatusMessage(Header, Activity.Holding, "Holding at pond for 8 s", "pond", HeldS: 2, HoldRemainingS: 6, 0);
        var (seen, justSeen) = (new Dictionary<string, ulong> { ["pond"] = 7 }, new Dictionary<string, int> { ["pond"] = 2 });

        var shapes = new SitePicture(News(Garden) with { Status = status, Seen = seen, JustSeen = justSeen }).Shapes.Values;

        Assert.Equal((4, 3.5, 0.25), shapes.OfType<Ring>().Where(ring => ring.Part < 1).Select(ring => (ring.At.X, ring.At.Y, ring.Part)).Single());
        Assert.Equal((4, 3.5, 7), shapes.OfType<Dots>().Select(dots => (dots.At.X, dots.At.Y, dots.Count)).Single());
        Assert.Equal(2, shapes.OfType<Ball>().DistinctBy(ball => ball.At).Count(ball => ball.At.DistanceTo(new(4, 3.5)) < 1.5));
        Assert.Subset(shapes.OfType<Label>().Select(label => label.Text).ToHashSet(), new HashSet<string> { "feeder", "shed", status.Message, "battery  50%" });
    }

    // The window's view is 60 degrees wide, on 1280 by 752 pixels.
    [Fact]
    public void Every_shape_faces_up_and_is_in_view_on_any_site()
    {
        var random = new Random(1);
        for (var site = 0; site < 30; site++)
        {
            var (width, depth, height) = (Math.Pow(10, 3 * random.NextDouble()), Math.Pow(10, 3 * random.NextDouble()), 30 * random.Next(2));
            var picture = new SitePicture(News([.. Enumerable.Range(0, site % 10).Select(index =>
                Station($"s{index}", 50 + (width * random.NextDouble()), -depth * random.NextDouble(), height * random.NextDouble()))]));
            var eye = new System.Numerics.Vector3((float)picture.Layout.Camera.X, (float)picture.Layout.Camera.Y, (float)picture.Layout.Camera.Z);
            var camera = Matrix4x4.CreateLookTo(eye, new(0, (float)Math.Cos(SiteLayout.Pitch), (float)-Math.Sin(SiteLayout.Pitch)), new(0, 0, 1));
            var limit = MathF.Tan(MathF.PI / 6);
            foreach (var shape in picture.Shapes.Values)
            {
                Vector2[] corners = shape is FlatShape flat ? [.. flat.Corners()] : [default];
                var z = shape.At.Z + ((shape as Pole)?.Height ?? 0);
                var seen = corners.Select(corner => System.Numerics.Vector3.Transform(
                    new((float)(shape.At.X + (corner.X * shape.Size)), (float)(shape.At.Y + (corner.Y * shape.Size)), (float)z), camera));

                Assert.True(seen.All(at => Math.Abs(at.X) < -at.Z * limit && Math.Abs(at.Y) < -at.Z * limit * 752 / 1280), $"site {site}: {shape}");
                Assert.DoesNotContain(corners.Chunk(3), three => three is [var a, var b, var c] && Vector2.Cross(b - a, c - a) < -1e-3);
            }
        }
    }

    [Fact]
    public async Task Only_what_has_changed_is_sent_and_a_window_that_comes_back_gets_everything()
    {
        var window = new GazeboWindow(StandIn());
        var everything = await Show(window, Garden);
        Assert.Contains("/gui/move_to/pose", everything);
        Assert.Equal("", await Show(window, Garden));

        var added = await Show(window, [.. Garden, Station("well", 1, 2)]);
        var removed = await Show(window, Garden);
        Assert.Contains("position{x:1 y:2 ", added);
        Assert.DoesNotContain("/gui/move_to/pose", added);
        Assert.Equal(Ids(added).Except(Ids(everything)), Ids(removed).Intersect(Ids(added)));

        var closed = _folder.Write("closed", "");
        Assert.False(await window.ShowAsync(new(News(Garden[1..])), TestContext.Current.CancellationToken));
        File.Delete(closed);
        Assert.Equal(Regex.Replace(everything, @"id:\d+", ""), Regex.Replace(await Show(window, Garden), @"id:\d+", ""));

        static IEnumerable<string> Ids(string requests) => Regex.Matches(requests, @"id:\d+").Select(match => match.Value).Order();
    }

    [Fact]
    public async Task Long_names_fit_the_command_line_and_never_reach_it_as_text()
    {
        var requests = await Show(new GazeboWindow(StandIn()), [.. Enumerable.Range(0, 8).Select(x => Station($"'}} $(é池) {new string('8', 200)}{x}", x, 0))]);

        Assert.True(Regex.Count(requests, "/marker_array") > 1);
        Assert.DoesNotContain("$", requests);
    }

    [Fact]
    public Task A_missing_gazebo_is_named() => Assert.ThrowsAsync<BadInputException>(() => Show(new GazeboWindow(_folder.PathOf("absent")), Garden));

    private static PlanStationMessage Station(string name, double x, double y, double z = 0) => new(name, StationState.Active, new(x, y, z), 60, 0, 0);

    private static PatrolNews News(PlanStationMessage[] stations) => new(
        new(Header, "cyclic", 0, 0, 0, false, [.. stations.Select(station => new PlanVisitMessage(station.Name, 8, []))], stations),
        null, new Dictionary<string, ulong>(), new Dictionary<string, int>(), 0.5);

    /// <summary>Like <c>gz service</c>, it ends with status 0 also when nothing answers.</summary>
    private string StandIn()
    {
        var program = _folder.Write("gz", """
            #!/bin/sh
            cd "${0%/*}"
            if [ -e closed ]; then echo 'Service call timed out' >&2; else echo "$@" >>requests; echo 'data: true'; fi
            """);
        File.SetUnixFileMode(program, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        return program;
    }

    private async Task<string> Show(GazeboWindow window, PlanStationMessage[] stations)
    {
        var requests = _folder.Write("requests", "");
        Assert.True(await window.ShowAsync(new(News(stations)), TestContext.Current.CancellationToken));
        return File.ReadAllText(requests);
    }
}
