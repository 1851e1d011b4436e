namespace RosPatrol.Planning.Travel;

/// <summary>The legs between sites as an aircraft flies them.</summary>
public sealed class FlightTimes(Sites sites, FlightProfile flight) : StraightTimes(sites, flight.Speed)
{
    internal override TravelTimes Subset(int[] stops) => new FlightTimes(Sites.Subset(stops), flight);

    internal override double Time(double ground, double height) => flight.LegS(ground, height);
}
