using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Vehicles;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Executive.Safety;

/// <summary>A mission laid out in one vehicle's frame, and what that vehicle must refuse of it.</summary>
/// <param name="facts">Null for a simulated vehicle, which refuses nothing.</param>
internal sealed class Site(Mission mission, VehicleFacts? facts)
{
    private readonly Lazy<Fence?> _fence = new(() => mission.Travel is MapTravel ? null : Fence.Of(mission, new MissionFrame(mission, facts?.Origin)));

    public MissionFrame Frame { get; } = facts is null ? MissionFrame.ForPlanning(mission) : new MissionFrame(mission, facts.Origin);

    public VehicleFacts? Facts => facts;

    /// <summary>An autopilot returns to its own home whatever the mission says, so that is the trip that the battery must last.</summary>
    public Position? Home => facts?.Home ?? Frame.PositionOf(mission.Home);

    public bool Allows(Position? from, Position? to) =>
        facts is null || from is not { } start || to is not { } end || (_fence.Value?.Allows(start, end) ?? true);

    /// <summary>Why the vehicle cannot take the mission; null when it can.</summary>
    /// <param name="vehicle">Null before the vehicle is located, when it may yet learn its origin.</param>
    /// <param name="accepted">Stations that are not to be judged again.</param>
    public MissionException? Refusal(Position? vehicle, PatrolOptions options, Func<Station, bool>? accepted = null)
    {
        for (var index = 0; facts is not null && index < mission.Stations.Length; index++)
        {
            var station = mission.Stations[index];
            if (station.Enabled && accepted?.Invoke(station) != true && Objection(station, vehicle, options) is var (key, cause))
            {
                return new ValueCheck(station.Name, index).Fault(key, cause);
            }
        }

        return null;
    }

    private (string Key, string Cause)? Objection(Station station, Position? vehicle, PatrolOptions options)
    {
        var height = station.Z ?? mission.Altitude;
        var at = Frame.PositionOf(station);
        return station switch
        {
            { Place: null } => ("name", "a robot needs its position; give x and y, or lat and lon"),
            _ when facts!.Flies && height is null => ("name", "an aircraft needs a height for it; give it z, or give the mission an altitude"),
            _ when facts.Flies && height < options.MinHeightM =>
                ("z", $"its height of {height:G4} m is below the floor of {options.MinHeightM:G4} m (the parameter min_height_m)"),
            _ when vehicle is null => null,
            _ when at is null => ("lat", "driving to lat and lon needs an origin, from the mission or the autopilot; add origin: {lat, lon}"),
            _ when at.Value.GroundDistanceTo(vehicle.Value) is var range && range > options.MaxRangeM => (
                station.Place is GeoPlace ? "lat" : "x",
                $"it is {range / 1000:N1} km from the vehicle, past the parameter max_range_m"
                    + (station.Place is GeoPlace ? "; are lat and lon swapped?" : "")),
            _ => null,
        };
    }
}
