namespace RosPatrol.Planning.Travel;

/// <summary>Straight lines at a cruising speed, slowed where the climb or descent would be too fast. Keeps no table.</summary>
public class StraightTimes(Sites sites, double speed, double? climbSpeed = null) : TravelTimes
{
    private readonly double _pace = 1 / speed;
    private readonly double _climbPace = 1 / climbSpeed ?? 0;

    public sealed override int Count => sites.Count;

    public sealed override bool IsSymmetric => true;

    internal Sites Sites => sites;

    public sealed override double Between(int from, int to) => Time(sites.GroundDistance(from, to), sites.Height(from), sites.Height(to));

    /// <summary>A time that the leg from a stop to any stop in a box of the sites' tree takes at least.</summary>
    internal virtual double AtLeast(int stop, int box)
    {
        var (ground, height) = sites.Tree.Gap(box, stop);
        return Time(ground, height);
    }

    internal override TravelTimes Subset(int[] stops) => new StraightTimes(sites.Subset(stops), speed, climbSpeed);

    internal override int[][] GroupsOnOnePoint() => GroupsBy(stop => (sites.Ground(stop), sites.Height(stop)));

    internal virtual double Time(double ground, double fromHeight, double toHeight) => Time(ground, Math.Abs(fromHeight - toHeight));

    /// <summary>The time for a leg of this extent. It never falls as either grows, so a box of sites can be ruled out as one.</summary>
    internal virtual double Time(double ground, double height) =>
        height == 0 ? ground * _pace : Math.Max(Math.Sqrt((ground * ground) + (height * height)) * _pace, height * _climbPace);
}
