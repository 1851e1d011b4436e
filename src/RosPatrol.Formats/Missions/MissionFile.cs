using RosPatrol.Executive.Fleets;
using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Formats.Files;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Yaml;
using RosPatrol.Planning.Tours;

namespace RosPatrol.Formats.Missions;

/// <summary>A mission that has been read and checked, together with the text that it came from.</summary>
internal sealed record MissionFile
{
    public const int Version = 1;

    private readonly TextFile _source;
    private readonly List<string> _assumptions;

    private MissionFile(TextFile source, string baseFolder, bool mapOptional = false)
    {
        _source = source;
        _assumptions = source.Assumption is { } encoding ? [encoding] : [];
        if (YamlCensus.LineBeyond(source.Text, MissionRules.MaxStations, "name") is { } line)
        {
            throw source.Error(line, $"there are more stations than the limit of {MissionRules.MaxStations:N0}.");
        }

        Mission = MissionReader.Read(YamlLoader.Load(source), baseFolder, mapOptional, _assumptions);
        if (Mission.Travel is MapTravel missing && (missing.Grid.Cells.IsEmpty || missing.Keepout is { Grid.Cells.IsEmpty: true }))
        {
            MissingMap = missing;
            Mission = Mission with { Travel = missing.Straight() };
        }

        try
        {
            MissionRules.Check(Mission);
        }
        catch (MissionException problem)
        {
            throw Explain(problem);
        }
    }

    public Mission Mission { get; init; }

    /// <summary>What had to be assumed about the file's encoding or its maps, for the user to check; usually nothing.</summary>
    public IReadOnlyList<string> Assumptions => _assumptions;

    /// <summary>The map that a stored mission names, if it or its keepout mask could not be read. Travel is then by straight lines.</summary>
    public MapTravel? MissingMap { get; }

    /// <summary>Which of the two that was.</summary>
    public string? MissingMapFile => MissingMap is { Grid.Cells.IsEmpty: false } ? MissingMap.Keepout?.File : MissingMap?.File;

    public static MissionFile Load(string path) => new(TextFile.Read(path), Path.GetDirectoryName(Path.GetFullPath(path))!);

    /// <summary>Loads it for a command, which passes on what had to be assumed.</summary>
    public static MissionFile Load(string path, Notes notes)
    {
        var file = Load(path);
        file._assumptions.ForEach(notes.Add);
        return file;
    }

    /// <param name="baseFolder">Where a relative path to a map starts.</param>
    public static MissionFile Parse(string text, string sourceName, string baseFolder) => new(new TextFile(sourceName, text), baseFolder);

    /// <summary>Reads a mission that a log has kept, perhaps on a machine that does not have its map.</summary>
    public static MissionFile ParseStored(string text, string sourceName, string baseFolder) =>
        new(new TextFile(sourceName, text), baseFolder, mapOptional: true);

    /// <summary>Plans the mission, with its tour searched for where the order is free. Cancelling keeps the best tour so far.</summary>
    public Planner Plan(TourOptions? options = null, IProgress<TourProgress>? progress = null, CancellationToken cancellation = default)
    {
        try
        {
            return Planner.Searched(Mission, options ?? new TourOptions(), progress, cancellation);
        }
        catch (MissionException problem)
        {
            throw Explain(problem);
        }
    }

    /// <summary>The same for a mission with robots, whose stations are first split among them.</summary>
    public FleetPlan PlanFleet(TourOptions options, CancellationToken cancellation)
    {
        try
        {
            return FleetPlan.Of(Mission, options, cancellation);
        }
        catch (MissionException problem)
        {
            throw Explain(problem);
        }
    }

    /// <summary>Adds the file and the line to a problem that was found in this mission.</summary>
    public BadInputException Explain(MissionException problem)
    {
        // The text is read again, so that no mission has to keep the line of every value.
        var place = YamlLoader.Load(_source);
        if (problem.StationIndex is { } index)
        {
            place = place["stations"]!.Items().ElementAtOrDefault(index) ?? place;
        }

        foreach (var key in problem.Key?.Split('.') ?? [])
        {
            var found = place.IsMap ? place[key] : place.Node is YamlList && int.TryParse(key, out var item) ? place.Items().ElementAtOrDefault(item) : null;
            if (found is not { } inner)
            {
                break;
            }

            place = inner;
        }

        return _source.Error(place.Line, problem.Message, problem);
    }
}
