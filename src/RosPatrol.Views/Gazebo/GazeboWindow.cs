using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using RosPatrol.Formats;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Views.Gazebo;

/// <summary>
/// Keeps the markers in Gazebo's window equal to a picture. The window takes them through a service, which <c>ros_gz_bridge</c>
/// does not carry, so each request is a run of Gazebo's own command.
/// </summary>
/// <param name="program"><c>gz</c>, or Fortress's <c>ign</c>.</param>
internal sealed class GazeboWindow(string program)
{
    private const string Namespace = "ns:'rospatrol'";

    // Linux refuses a longer argument than 128 KiB.
    private const int LongestRequest = 120_000;

    private readonly Dictionary<(string, string), (int Id, Shape Shape)> _shown = [];
    private readonly string _types = Path.GetFileName(program) == "ign" ? "ignition.msgs" : "gz.msgs";
    private Position? _camera;
    private int _lastId;

    /// <returns>Whether a window answered. If none did, the next is drawn anew.</returns>
    public async Task<bool> ShowAsync(SitePicture picture, CancellationToken cancellation)
    {
        if (await Task.WhenAll(AimAsync(picture.Layout.Camera, cancellation), SendAsync(Changes(picture), cancellation)) is [true, true])
        {
            return true;
        }

        _shown.Clear();
        _camera = null;
        return false;
    }

    private static string Text(Shape shape) => shape switch
    {
        FlatShape flat => $"type:TRIANGLE_LIST {Placed(shape, shape.At, shape.Size)}"
            + string.Concat(flat.Corners().Select(corner => $"point{{x:{corner.X:0.##} y:{corner.Y:0.##}}}")),
        Pole pole => $"type:CYLINDER {Placed(shape, shape.At with { Z = shape.At.Z + (pole.Height / 2) }, pole.Height)}",
        _ => $"type:SPHERE {Placed(shape, shape.At, shape.Size)}",
    };

    // It glows, so that it has its colour in any light and in the robot's shadow.
    private static string Placed(Shape shape, Position at, double height) =>
        $"pose{{{Text(at)} orientation{{w:1}}}} scale{{x:{shape.Size} y:{shape.Size} z:{height}}} "
        + $"material{{diffuse{{a:1}} emissive{{r:{Linear(shape.Colour.Red)} g:{Linear(shape.Colour.Green)} b:{Linear(shape.Colour.Blue)} a:1}}}}";

    private static string Linear(double brightness) => $"{Math.Pow(brightness, 2.2):0.###}";

    private static string Text(Position at) => $"position{{x:{at.X:0.###} y:{at.Y:0.###} z:{at.Z:0.###}}}";

    private List<string> Changes(SitePicture picture)
    {
        // An earlier run may have left its own.
        List<string> markers = _shown.Count == 0 ? [$"marker{{{Namespace} action:DELETE_ALL}}"] : [];
        foreach (var (name, (id, _)) in _shown.Where(shown => !picture.Shapes.ContainsKey(shown.Key)).ToList())
        {
            markers.Add($"marker{{{Namespace} id:{id} action:DELETE_MARKER}}");
            _shown.Remove(name);
        }

        foreach (var (name, shape) in picture.Shapes.Where(wanted => wanted.Value != _shown.GetValueOrDefault(wanted.Key).Shape))
        {
            var id = _shown.TryGetValue(name, out var shown) ? shown.Id : ++_lastId;
            markers.Add($"marker{{{Namespace} id:{id} {Text(shape)}}}");
            _shown[name] = (id, shape);
        }

        return markers;
    }

    /// <summary>The camera is the user's until an edit changes the site's outline.</summary>
    private async Task<bool> AimAsync(Position camera, CancellationToken cancellation)
    {
        var (sin, cos) = Math.SinCos(SiteLayout.Pitch / 2);
        var (tilt, turn) = (sin * Math.Sqrt(0.5), cos * Math.Sqrt(0.5));
        var isAimed = _camera == camera;
        _camera = camera;
        return isAimed
            || await CallAsync("/gui/move_to/pose", "GUICamera", $"pose{{{Text(camera)} orientation{{x:{-tilt} y:{tilt} z:{turn} w:{turn}}}}}", cancellation);
    }

    private async Task<bool> SendAsync(List<string> markers, CancellationToken cancellation)
    {
        for (var next = 0; next < markers.Count;)
        {
            var request = new StringBuilder(markers[next++]);
            while (next < markers.Count && request.Length + markers[next].Length <= LongestRequest)
            {
                request.Append(markers[next++]);
            }

            if (!await CallAsync("/marker_array", "Marker_V", request.ToString(), cancellation))
            {
                return false;
            }
        }

        return true;
    }

    private async Task<bool> CallAsync(string service, string type, string request, CancellationToken cancellation)
    {
        string[] arguments = ["service", "-s", service, "--reqtype", $"{_types}.{type}", "--reptype", $"{_types}.Boolean", "--timeout", "4000", "-r", request];
        try
        {
            using var call = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
            await using var stop = cancellation.Register(() => call.Kill(entireProcessTree: true));
            var said = await Task.WhenAll(call.StandardOutput.ReadToEndAsync(cancellation), call.StandardError.ReadToEndAsync(cancellation));
            return said[0].Contains("data: true", StringComparison.Ordinal);
        }
        catch (Win32Exception failure)
        {
            throw new BadInputException($"Gazebo's command '{program}' cannot be run. Source ROS 2, or name it in the parameter 'command'.", failure);
        }
    }
}
