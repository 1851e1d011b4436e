using RosPatrol.Executive.Missions;
using RosPatrol.Formats.Files;
using RosPatrol.Formats.Plausibility;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;

namespace RosPatrol.Formats.Import;

/// <summary>Follows an autopilot's mission as the autopilot would, and keeps the places where it stops.</summary>
/// <param name="homeElevation">Home's height above sea level, where the file gives it.</param>
internal sealed class AutopilotMission(TextFile file, double? homeElevation, ImportSettings settings, Notes notes)
{
    private readonly List<ImportedStation> _stations = [];
    private readonly OrderedDictionary<string, int> _skipped = [];
    private readonly Heights _heights = new(settings, notes, homeElevation);
    private double? _height;
    private double? _speed;
    private bool _takesOff;

    /// <summary>Whether the last place that the vehicle was sent to is the last station, so that a delay adds to its hold.</summary>
    private bool _atStation;

    public ImportedFile Read(IReadOnlyList<MavlinkItem> items)
    {
        var flow = new MissionFlow(file, items).Run(notes);
        var loopStart = 0;
        foreach (var (index, item) in flow.Flown.Index())
        {
            loopStart = index == flow.Loop?.Start ? _stations.Count : loopStart;
            Follow(item);
        }

        notes.Add(loopStart > 0
            ? $"the jump on line {flow.Loop?.Jump.Line} leaves the first waypoints out of its loop, but a patrol visits them in every round."
            : null);
        notes.Add(_skipped.Count > 0
            ? $"skipped items that are no station: {string.Join(", ", _skipped.Select(kind => $"{kind.Key} ({kind.Value})"))}."
            : null);
        notes.Add(_stations.Any(found => found.Station.Hold != default) ? "each hold time became that station's least hold." : null);
        var flies = _takesOff || _stations.Any(found => found.Station.Z > 0);
        return new ImportedFile(_stations, StationOrder.Listed) { Speed = _speed, Flies = flies, LoopStart = loopStart };
    }

    private static string Describe(MavCommand command) => command switch
    {
        MavCommand.TakeOff or MavCommand.VtolTakeOff => "take-off",
        MavCommand.Land or MavCommand.VtolLand => "landing",
        MavCommand.Return => "return",
        MavCommand.Jump or MavCommand.JumpToTag => "jump",
        MavCommand.Tag => "tag",
        MavCommand.Delay => "delay",
        MavCommand.ChangeSpeed => "change of speed",
        _ => $"command {(int)command}",
    };

    private void Follow(MavlinkItem item)
    {
        // Only these commands have a hold in their first parameter. A take-off has its pitch there, and a loiter its turns.
        var holdS = item.Command is MavCommand.Waypoint or MavCommand.SplineWaypoint or MavCommand.LoiterTime or MavCommand.Delay
            ? item.Param1
            : null;
        // On ArduPilot, latitude and longitude 0 mean "here".
        var moves = item.Point is not null && (item.Point is not (0, 0) || item.Frame is MavFrame.LocalNed or MavFrame.LocalEnu);
        if (item.IsStop && moves)
        {
            // A loiter at the waypoint before it only adds to that one's hold.
            var station = StationAt(item);
            if (!_atStation || !StationChecks.Coincide(_stations[^1].Station, station))
            {
                _stations.Add(new ImportedStation(station, item.Line));
            }
            else
            {
                notes.Add($"the stop on line {item.Line} is where the one before it is, so the two are one station.");
            }

            _atStation = true;
            AddHold(holdS);
        }
        else if (_atStation && holdS > 0)
        {
            AddHold(holdS);
        }
        else if (item is { Command: MavCommand.ChangeSpeed, Param1: null or 0 or 1, Param2: > 0 } && (_speed ?? item.Param2) == item.Param2)
        {
            _speed = item.Param2;
        }
        else
        {
            var kind = item.IsStop ? "stop with no position" : Describe(item.Command);
            _skipped[kind] = _skipped.GetValueOrDefault(kind) + 1;
            _atStation &= kind is not ("take-off" or "landing" or "return");
            if (item.IsTakeOff)
            {
                _takesOff = true;
                _height = item.Frame is MavFrame.AboveHome or MavFrame.AboveHomeInt && settings.Altitude is null ? item.Altitude : null;
            }
        }
    }

    private void AddHold(double? holdS)
    {
        if (holdS > 0)
        {
            var station = _stations[^1].Station;
            _stations[^1] = _stations[^1] with { Station = station with { Hold = new HoldLimits((station.Hold.MinS ?? 0) + holdS) } };
        }
    }

    private Station StationAt(MavlinkItem item)
    {
        var (first, second) = item.Point!.Value;
        _height = HeightOf(item);
        return new Station("")
        {
            Place = item.Frame switch
            {
                MavFrame.LocalNed => new LocalPlace(second, first),
                MavFrame.LocalEnu => new LocalPlace(first, second),
                MavFrame.NoPosition => throw file.Error(item.Line, "this waypoint has frame 2, which is no position. Give it frame 3."),
                var frame when Enum.IsDefined(frame) => new GeoPlace(item.Point.Value),
                var frame => throw file.Error(item.Line, $"frame {frame} cannot be imported. Use heights above home, which is frame 3."),
            },
            Z = _height,
            Yaw = item is { Command: MavCommand.Waypoint, Param4: { } heading } ? Compass.ToYaw(heading) : null,
        };
    }

    private double? HeightOf(MavlinkItem item)
    {
        if (item.Frame is not (MavFrame.LocalNed or MavFrame.LocalEnu or MavFrame.AboveTerrain or MavFrame.AboveTerrainInt) && item.Altitude is null or 0)
        {
            notes.Add(_height is null ? null : "took an altitude of 0 as ArduPilot does: the height stays as it was.");
            return _height;
        }

        var height = item.Frame == MavFrame.LocalNed ? 0 - item.Altitude : item.Altitude;
        return _heights.AboveHome(height, Heights.Of(item.Frame), why => file.Error(item.Line, why));
    }
}
