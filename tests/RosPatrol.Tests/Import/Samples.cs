namespace RosPatrol.Tests.Import;

/// <summary>A small file of each kind, with that kind's traps in it.</summary>
internal static class Samples
{
    public const string GeoJson = """
        {"type": "FeatureCollection", "features": [
          {"type": "Feature", "geometry": {"type": "Point", "coordinates": [8.5, 47.4, 488]}, "properties": {"Name": "pond", "rate": 2}},
          {"type": "Feature", "geometry": null, "properties": null},
          {"type": "Feature", "geometry": {"type": "LineString", "coordinates": [[8, 47], [9, 48]]}, "properties": {"Name": "path"}},
          {"type": "Feature", "geometry": {"type": "MultiPoint", "coordinates": [[8.6, 47.5]]}, "properties": {"rate": "3/day"}}
        ]}
        """;

    public const string Gpx = """
        <?xml version="1.0" encoding="UTF-8"?>
        <gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1">
          <metadata><name>survey</name></metadata>
          <wpt lat="47.4" lon="8.5"><ele>488</ele><name>pond &amp; reeds</name></wpt>
          <wpt lat="47.5" lon="8.6"/>
          <rte><name>walk</name><rtept lat="1" lon="2"><name>r1</name></rtept><rtept lat="3" lon="4"/><rtept lat="1" lon="2"/></rte>
          <trk><trkseg><trkpt lat="5" lon="6"/></trkseg></trk>
        </gpx>
        """;

    public const string Kml = """
        <?xml version="1.0" encoding="UTF-8"?>
        <kml xmlns="http://earth.google.com/kml/2.1"><Document><name>survey</name>
          <Placemark><name><![CDATA[pond ]]>&amp; reeds</name><LookAt><longitude>1</longitude></LookAt>
            <ExtendedData><Data name="rate"><value>3/day</value></Data></ExtendedData>
            <Point><gx:drawOrder>1</gx:drawOrder><coordinates> 8.5, 47.4, 488 </coordinates></Point></Placemark>
          <Folder><name>North</name><Placemark><name>Untitled Placemark</name>
            <ExtendedData><SchemaData><SimpleData name="weight">2</SimpleData></SchemaData></ExtendedData>
            <MultiGeometry><Point><altitudeMode>absolute</altitudeMode><coordinates>8.6,47.5,440</coordinates></Point></MultiGeometry></Placemark></Folder>
          <Placemark><LineString><coordinates>8,47 9,48</coordinates></LineString></Placemark>
          <Placemark><Polygon/></Placemark>
        </Document></kml>
        """;

    public const string Wkt = "WKT,name,alt_msl\n\"POINT (7.5 46.5)\",a,500\n\"GEOMETRYCOLLECTION (POINT (7.6 46.5), LINESTRING (1 2, 3 4))\",b,\n";

    public const string Litchi = "latitude,longitude,altitude(ft),actiontype1,actionparam1,altitudemode,speed(m/s)\n46.5,7.5,90,0,2000,0,8\n";

    public const string Waypoints = """
        QGC WPL 110
        0 0 0 16 0 0 0 0 47.0 8.0 400 1
        # take off, with a pitch of 15 degrees
        1 0 3 22 15 0 0 0 47.0 8.0 20 1
        2 1 3 178 1 7 -1 0 0 0 0 1
        3 0 3 16 30 0 0 180 47.1 8.1 25 1
        4 0 3 93 10 0 0 0 0 0 0 1

        5 0 3 201 0 0 0 0 47.9 8.9 0 1
        6 0 0 18 3 0 0 0 47.2 8.2 440 1
        7 0 3 19 60 0 0 0 47.3 8.3 0 1
        8 0 3 19 5 0 0 0 0 0 0 1
        9 0 3 177 3 -1 0 0 0 0 0 1
        10 0 3 16 0 0 0 0 47.4 8.4 25 1
        """;

    public const string Plan = """
        {"fileType": "Plan", "version": 1,
         "geoFence": {"polygons": [{"inclusion": true, "polygon": [[47.39, 8.49], [47.39, 8.52], [47.42, 8.52], [47.42, 8.49]]}],
                      "circles": [{"inclusion": false}]},
         "mission": {"hoverSpeed": 4, "cruiseSpeed": 15, "vehicleType": 2, "plannedHomePosition": [47.4, 8.5, 400], "items": [
          {"type": "SimpleItem", "command": 22, "frame": 3, "doJumpId": 1, "params": [15, 0, 0, null, 47.4, 8.5, 50]},
          {"type": "SimpleItem", "command": 16, "frame": 0, "doJumpId": 2, "params": [12, 0, 0, 0, 47.401, 8.501, 430]},
          {"type": "ComplexItem", "complexItemType": "survey", "TransectStyleComplexItem": {"Items": [
            {"type": "SimpleItem", "command": 206, "frame": 2, "params": [25, 0, 1, null, null, null, null]},
            {"type": "SimpleItem", "command": 16, "frame": 3, "params": [0, 0, 0, null, 47.402, 8.502, 50]}]}},
          {"type": "ComplexItem", "complexItemType": "StructureScan"}]}}
        """;

    public const string Nav2Panel = """
        waypoints:
          waypoint2:
            pose: [1, 2, 0]
            orientation: [0.5, 0, 0, 0.5]
          waypoint10:
            pose: [3, 4, 0]
            orientation: [1, 0, 0, 0]
        """;

    public const string Nav2Gps = """
        waypoints:
        - latitude: 38.1
          longitude: -122.4
          yaw: 4.71
        """;

    public const string Table = "Sites 2024\nname;lat;lon;rate (1/day);hold_s\npond;47°24'0\"N;8,5;1.234,5;30\n\"gate\";47,5;8,6;NA;\n";
}
