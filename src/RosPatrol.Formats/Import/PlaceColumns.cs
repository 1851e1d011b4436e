using RosPatrol.Executive.Missions;
using RosPatrol.Formats.Plausibility;
using RosPatrol.Formats.Tables;
using RosPatrol.Formats.Text;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Formats.Import;

/// <summary>The columns that give a station's place: latitude and longitude, or x and y.</summary>
internal sealed class PlaceColumns
{
    private readonly Field _x;
    private readonly Field _y;
    private readonly (AngleColumns Lat, AngleColumns Lon)? _angles;

    public PlaceColumns(Table table, Notes notes)
    {
        var isLocal = IsChosen(table, Column.X) || IsChosen(table, Column.Y) || (table.Find(Column.Lat) ?? table.Find(Column.Lon)) is null;
        if (!AreIn(table))
        {
            throw table.Lacks("a position", "--column lat=HEADER --column lon=HEADER, or the same for x and y");
        }

        (_x, _y) = (table.Require(isLocal ? Column.X : Column.Lon), table.Require(isLocal ? Column.Y : Column.Lat));
        _angles = isLocal ? null : (new AngleColumns(_y, notes), new AngleColumns(_x, notes));
    }

    public IEnumerable<Field?> Fields => _angles is var (lat, lon) ? lat.Fields.Concat(lon.Fields) : [_x, _y];

    public static bool AreIn(Table table) => new[] { Column.Lat, Column.Lon, Column.X, Column.Y }.Any(column => table.Candidates(column).Length > 0);

    /// <summary>Whether places in x and y are far more likely to be degrees: away from 0, and yet all within a metre.</summary>
    public static bool LookLikeDegrees(LocalPlace[] places) => places.Length > 1 && double.Hypot(places[0].X, places[0].Y) > 5
        && places.All(place => Math.Abs(place.X) <= 180 && Math.Abs(place.Y) <= 90 && StationChecks.Distance(place, places[0]) < 0.9);

    public Place Read(Row row, NumberCells numbers) => _angles is var (lat, lon)
        ? new GeoPlace(new GeoPoint(lat.Read(row) ?? throw Missing(_y, row), lon.Read(row) ?? throw Missing(_x, row)))
        : new LocalPlace(numbers.Measure(_x, row) ?? throw Missing(_x, row), numbers.Measure(_y, row) ?? throw Missing(_y, row));

    /// <summary>GIS programs call longitude and latitude X and Y. Read as metres, all stations would be on one spot.</summary>
    public void CheckMetres(IEnumerable<Place?> places)
    {
        if (!IsChosen(_x.Table, Column.X) && _x.Unit.Length == 0 && LookLikeDegrees([.. places.OfType<LocalPlace>().Distinct()]))
        {
            throw _x.Table.File.Error(
                _x.Table.Header.Line,
                $"{_x.Label} and {_y.Label} look like degrees, not metres. If they are, add {_x.OptionFor(Column.Lon)} {_y.OptionFor(Column.Lat)}; "
                + $"if not, add {_x.OptionFor(Column.X)}.");
        }
    }

    private static bool IsChosen(Table table, Column column) => table.Settings.Headers.GetValueOrDefault(column) is { Length: > 0 };

    private static BadInputException Missing(Field field, Row row) => field.Error(row, "the position is missing. Give it, or remove the row.");
}
