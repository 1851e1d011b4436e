using RosPatrol.Commands;
using RosPatrol.Executive.Missions;
using RosPatrol.Formats.Tests.Missions;
using RosPatrol.Planning.Travel;
using RosPatrol.Testing;

namespace RosPatrol.Tests.Import;

/// <summary>Runs <c>import</c> on a text, and reads back the mission that it wrote.</summary>
public abstract class ImportTest : IDisposable
{
    protected ScratchFolder Folder { get; } = new();

    /// <summary>The notes of the latest import.</summary>
    protected string Said { get; private set; } = "";

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static Place Geo(double lat, double lon) => new GeoPlace(new GeoPoint(lat, lon));

    /// <summary>Each station's name, place and height.</summary>
    protected static string Listed(Mission mission) => string.Join(", ", mission.Stations.Select(station => station.Place switch
    {
        GeoPlace { Point: var (lat, lon) } => $"{station.Name} {lat} {lon} {station.Z}".Trim(),
        LocalPlace { X: var x, Y: var y } => $"{station.Name} {x}m {y}m {station.Z}".Trim(),
        _ => station.Name,
    }));

    protected Mission Import(string text, params string[] options) => ImportFile(Folder.Write("input", text), options);

    protected Mission ImportFile(string path, params string[] options)
    {
        var result = CommandResult.Of(ImportCommand.Create(), [path, .. options]);
        Said = result.Error;
        return MissionText.Parse(result.Succeeded);
    }

    private protected CommandResult Run(string text, params string[] options) =>
        CommandResult.Of(ImportCommand.Create(), [Folder.Write("input", text), .. options]);
}
