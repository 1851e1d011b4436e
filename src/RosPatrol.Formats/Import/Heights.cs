using RosPatrol.Formats.Tables;
using RosPatrol.Formats.Text;

namespace RosPatrol.Formats.Import;

/// <summary>Turns the heights of any format into heights above home.</summary>
/// <param name="homeElevation">Home's height above sea level, where the file gives it.</param>
internal sealed class Heights(ImportSettings settings, Notes notes, double? homeElevation = null)
{
    /// <param name="refuse">Makes the exception to throw from a sentence that says what is wrong.</param>
    public double? AboveHome(double? height, HeightDatum datum, Func<string, Exception> refuse)
    {
        if (height is null || settings.Altitude is not null)
        {
            notes.Add(height is null ? null : "--altitude replaces the file's heights.");
            return null;
        }

        // A height that claims to be above home may be above sea level all the same, as the user who gives home's elevation has seen.
        var home = settings.HomeElevation ?? homeElevation;
        switch (datum)
        {
            case HeightDatum.Terrain:
                throw refuse(
                    "this height is above terrain, and the file does not say how high the terrain is. "
                    + "Save the mission with heights above home, or replace them all with --altitude.");
            case HeightDatum.Sea:
            case HeightDatum.Unstated when settings.HomeElevation is not null:
            case HeightDatum.Home when height > settings.HomeElevation:
                notes.Add(home is null
                    ? "skipped the heights above sea level, because the file does not say how high home is; "
                        + "--home-elevation says so, and --altitude gives one height above home."
                    : $"turned heights above sea level into heights above home, which is at {home:0.#} m.");
                return height - home is { } above ? Math.Round(above, 3) : null;
            default:
                return height;
        }
    }

    public static HeightDatum Of(MavFrame frame) => frame switch
    {
        MavFrame.AboveSea or MavFrame.AboveSeaInt => HeightDatum.Sea,
        MavFrame.AboveTerrain or MavFrame.AboveTerrainInt => HeightDatum.Terrain,
        _ => HeightDatum.Home,
    };
}
