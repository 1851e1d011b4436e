namespace RosPatrol.Planning.Travel;

/// <summary>The legs between sites as an aircraft flies them.</summary>
internal sealed class FlightTimes(Sites sites, FlightProfile flight) : StraightTimes(sites, flight.Speed)
{
    private readonly double _highest = Enumerable.Range(0, sites.Count).Select(sites.Height).DefaultIfEmpty().Max();

    internal override TravelTimes Subset(int[] stops) => new FlightTimes(Sites.Subset(stops), flight);

    internal override double Time(double ground, double height) => flight.LegS(ground, height);

    internal override double Time(double ground, double fromHeight, double toHeight) => flight.LegS(ground, fromHeight, toHeight);

    // No site has a shorter way down from the crossing height than the highest.
    internal override double AtLeast(int stop, int box) =>
        flight.CrossingHeight > _highest && Sites.Tree.Gap(box, stop).Ground is > FlightProfile.OverheadM and var ground
            ? Time(ground, Sites.Height(stop), _highest)
            : base.AtLeast(stop, box);
}
