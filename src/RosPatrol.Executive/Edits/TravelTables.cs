using System.Collections.Immutable;
using RosPatrol.Executive.Missions;

namespace RosPatrol.Executive.Edits;

/// <summary>Keeps a mission's legs or matrix in step with its list of stations.</summary>
internal static class TravelTables
{
    public static TravelModel Without(TravelModel travel, int index) => travel switch
    {
        LegTravel legs => Joined(legs, index),
        MatrixTravel matrix => matrix with { RowsS = [.. matrix.RowsS.RemoveAt(index).Select(row => row.RemoveAt(index))] },
        _ => travel,
    };

    public static TravelModel With(TravelModel travel, int index, StationChange change)
    {
        var check = new ValueCheck(change.Name, null);
        var (to, from) = (change.TravelToS, change.TravelFromS);
        switch (travel)
        {
            case LegTravel { LegsS.IsEmpty: true } legs:
                return legs with { LegsS = [0] };
            case LegTravel legs:
                check.That(to.Length == 1 && from.Length == 1, "travel", "this mission lists its legs, so give one travel time to the station and one from it");
                return legs with { LegsS = legs.LegsS.SetItem(Before(index, legs), to[0]).Insert(index, from[0]) };
            case MatrixTravel matrix:
                var others = matrix.RowsS.Length;
                check.That(
                    to.Length == others && from.Length == others,
                    "travel",
                    $"this mission has a travel matrix, so give {others} travel times to the station and {others} from it, in the listed order");
                var widened = matrix.RowsS.Select((row, other) => row.Insert(index, to[other])).ToImmutableArray();
                return matrix with { RowsS = widened.Insert(index, from.Insert(index, 0)) };
            default:
                check.That(to.IsEmpty && from.IsEmpty, "travel", "this mission works out travel times from positions, so give none");
                return travel;
        }
    }

    public static TravelModel Retimed(TravelModel travel, int index, StationChange change) => With(Without(travel, index), index, change);

    // Nothing is known of a short cut, so the way past a removed station takes as long as the way through it.
    private static LegTravel Joined(LegTravel legs, int index)
    {
        var before = Before(index, legs);
        return legs with { LegsS = legs.LegsS.SetItem(before, legs.LegsS[before] + legs.LegsS[index]).RemoveAt(index) };
    }

    private static int Before(int index, LegTravel legs) => (index + legs.LegsS.Length - 1) % legs.LegsS.Length;
}
