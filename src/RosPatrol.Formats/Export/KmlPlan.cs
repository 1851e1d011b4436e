using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using RosPatrol.Executive.Plans;

namespace RosPatrol.Formats.Export;

/// <summary>A plan for Google Earth and its relatives: a placemark for each station, and a line for the round.</summary>
internal static class KmlPlan
{
    private static readonly XNamespace Kml = "http://www.opengis.net/kml/2.2";

    public static void Write(TextWriter output, PlacedPlan placed)
    {
        var visits = placed.Plan.Visits;
        var stations =
            from station in StationProperties.Of(placed)
            let data = station.Values.Where(entry => entry.Key != "name" && entry.Value is not (null or double.NaN or double.PositiveInfinity))
            select Element(
                "Placemark",
                Element("name", string.Concat(station.Station.Name.Where(letter => XmlConvert.IsXmlChar(letter) || char.IsSurrogate(letter)))),
                Element("ExtendedData", data.Select(entry => Element("Data", new XAttribute("name", entry.Key), Element("value", entry.Value)))),
                Geometry("Point", placed, [station.Station]));
        var round = visits.Count < 2
            ? null
            : Element("Placemark", Element("name", "Round"), Geometry("LineString", placed, [.. visits.Append(visits[0]).Select(visit => visit.Station)]));
        output.WriteLine("""<?xml version="1.0" encoding="UTF-8"?>""");
        output.WriteLine(Element("kml", Element("Document", Element("name", "Patrol"), stations, round)));
    }

    /// <summary>The same as a KMZ file.</summary>
    public static void WriteZipped(Stream output, PlacedPlan placed)
    {
        using var archive = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        using var document = new StreamWriter(archive.CreateEntry("doc.kml").Open());
        Write(document, placed);
    }

    private static XElement Element(string name, params object?[] content) => new(Kml + name, content);

    // KML has no height above home. The nearest is drawn, and the true one is the property z.
    private static XElement Geometry(string kind, PlacedPlan placed, PatrolStation[] stations) => Element(
        kind,
        stations.Any(station => placed.HeightOf(station) > 0) ? Element("altitudeMode", "relativeToGround") : null,
        Element("coordinates", string.Join(
            ' ',
            from station in stations
            let point = placed.PointOf(station)
            select $"{point.Longitude:0.#########},{point.Latitude:0.#########},{placed.HeightOf(station) ?? 0:0.###}")));
}
