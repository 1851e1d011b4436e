using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Executive.Sorties;
using RosPatrol.Formats.Plausibility;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Formats.Export;

/// <summary>A plan with every place as a latitude and longitude, which is all that maps and autopilots know.</summary>
/// <param name="source">The file that the mission came from, for messages.</param>
internal sealed class PlacedPlan(Planner planner, string source)
{
    // A tenth of a millimetre.
    private const int Decimals = 9;

    private readonly LocalFrame? _frame = planner.Mission.Origin is { } origin ? new LocalFrame(origin) : null;

    public Mission Mission => planner.Mission;

    public PatrolPlan Plan => planner.Plan;

    public HomeTrip HomeTripOf(PatrolStation station) => planner.HomeTripOf(station);

    public GeoPoint PointOf(PatrolStation station) => PointOf(
        station.Station.Place ?? throw Error($"station {UserText.Quote(station.Name)} has no position. Give it lat and lon."));

    public GeoPoint PointOf(Place place) => place switch
    {
        GeoPlace geo => geo.Point,
        LocalPlace local when _frame?.ToGeo(new Position(local.X, local.Y)) is var (lat, lon) =>
            new(Math.Round(lat, Decimals), Math.Round(lon, Decimals)),
        _ => throw Error("this format needs latitude and longitude. Say where x = y = 0 lies, as in 'origin: {lat: 47.3975, lon: 8.545}'."),
    };

    /// <summary>Anticlockwise from east at the station itself, however far that is from the others.</summary>
    public double? YawOf(PatrolStation station) => station.Station.LookAt is { } sight && new LocalFrame(PointOf(station)).ToLocal(PointOf(sight)) is var way
        ? Math.Atan2(way.Y, way.X)
        : station.Station.Yaw;

    public double? HeightOf(PatrolStation station) => station.Station.Z ?? Mission.Altitude;

    /// <summary>For a file that an aircraft is to fly. A station's own z outranks the mission's altitude, so it is z that must change.</summary>
    public void CheckHeights(Notes notes)
    {
        if (Plan.Visits.Select(visit => visit.Station).FirstOrDefault(station => station.Station.Z <= 0) is { Station.Z: { } z } low)
        {
            throw Error(
                $"station {UserText.Quote(low.Name)} has 'z: {z}', and a height that is negative or 0 is not above home. Correct it, or take it out "
                + "and add, for example, 'altitude: 30'; for a rover or a boat, use --ground.");
        }

        notes.Warn(Plan.Visits.Select(visit => HeightOf(visit.Station)).Max() is > StationChecks.HighestM and var highest
            ? $"this mission climbs to {Readable.Length(highest)} above home. If that is a height above sea level, correct 'z' or 'altitude'."
            : null);
    }

    public BadInputException Error(string message) => new($"{source}: {message}");
}
