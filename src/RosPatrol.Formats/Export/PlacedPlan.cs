using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Formats.Text;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Formats.Export;

/// <summary>A plan with every place as a latitude and longitude, which is all that maps and autopilots know.</summary>
/// <param name="source">The file that the mission came from, for messages.</param>
internal sealed class PlacedPlan(Mission mission, PatrolPlan plan, string source)
{
    // A tenth of a millimetre.
    private const int Decimals = 9;

    private readonly LocalFrame? _frame = mission.Origin is { } origin ? new LocalFrame(origin) : null;

    public Mission Mission => mission;

    public PatrolPlan Plan => plan;

    public GeoPoint PointOf(PatrolStation station) => PointOf(
        station.Station.Place ?? throw Error($"station {UserText.Quote(station.Name)} has no position. Give it lat and lon."));

    public GeoPoint PointOf(Place place) => place switch
    {
        GeoPlace geo => geo.Point,
        LocalPlace local when _frame?.ToGeo(new Position(local.X, local.Y)) is var (lat, lon) =>
            new(Math.Round(lat, Decimals), Math.Round(lon, Decimals)),
        _ => throw Error("this format needs latitude and longitude. Say where x = y = 0 lies, as in 'origin: {lat: 47.3975, lon: 8.545}'."),
    };

    public double? HeightOf(PatrolStation station) => station.Station.Z ?? mission.Altitude;

    public BadInputException Error(string message) => new($"{source}: {message}");
}
