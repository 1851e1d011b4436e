using System.Xml;
using RosPatrol.Executive.Missions;
using RosPatrol.Formats.Files;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Formats.Import;

/// <summary>The waypoints of a GPX file, or failing any, the points of its routes.</summary>
internal sealed class Gpx(TextFile file, XmlReader xml)
{
    private readonly List<ImportedStation> _waypoints = [];
    private readonly List<ImportedStation> _route = [];
    private int _trackPoints;
    private bool _hasElevations;

    private int Line => ((IXmlLineInfo)xml).LineNumber;

    public static ImportedFile Read(TextFile file, Notes notes) => XmlFile.Read(file, xml =>
    {
        var gpx = new Gpx(file, xml);
        gpx.ReadElements();
        return gpx.Choose(notes);
    });

    private ImportedFile Choose(Notes notes)
    {
        if (_waypoints.Count == 0 && _route.Count == 0 && _trackPoints > 0)
        {
            throw new BadInputException(
                $"{file.Name}: it has only a recorded track. Mark the stations as waypoints, or save the track as a route.");
        }

        notes.Add(_trackPoints > 0 ? $"skipped {Readable.Count(_trackPoints, "track point")}." : null);
        notes.Add(
            _hasElevations ? "skipped the elevations, which are above sea level and not above home; --altitude gives a height." : null);
        if (_waypoints.Count > 0)
        {
            notes.Add(_route.Count > 0 ? $"the waypoints are the stations; skipped {Readable.Count(_route.Count, "route point")}." : null);
            return new ImportedFile(_waypoints, StationOrder.Shortest);
        }

        return new ImportedFile(_route, StationOrder.Listed);
    }

    private void ReadElements()
    {
        (List<ImportedStation> List, int Depth)? open = null;
        while (xml.Read())
        {
            open = xml.Depth <= open?.Depth ? null : open;
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : "", xml.Depth)
            {
                case ("wpt", 1) or ("rtept", 2):
                    open = (xml.Depth == 1 ? _waypoints : _route, xml.Depth);
                    var place = new GeoPlace(new GeoPoint(Degrees("lat"), Degrees("lon")));
                    open.Value.List.Add(new ImportedStation(new Station("") { Place = place }, Line));
                    break;
                case ("name", var depth) when open is var (list, parent) && depth == parent + 1:
                    list[^1] = list[^1] with { Station = list[^1].Station with { Name = xml.ReadString().Trim() } };
                    break;
                case ("ele", _) when open is not null:
                    _hasElevations = true;
                    break;
                case ("trkpt", _):
                    _trackPoints++;
                    break;
            }
        }
    }

    private double Degrees(string attribute) =>
        Quantity.NumberWithEitherMark(xml.GetAttribute(attribute))
        ?? throw file.Error(Line, $"the point needs a number for '{attribute}', as in {attribute}=\"47.3977\".");
}
