using RosPatrol.Executive.Missions;
using RosPatrol.Formats.Missions;

namespace RosPatrol.Formats.Tests.Missions;

internal static class MissionText
{
    public const string Everything = """
        version: 1
        frame: map
        stations:
          - {name: feeder, x: 12.0, y: 3.5, rate: 0.5/h, weight: 2.5}
          - {name: pond, x: 40, y: -8, z: 15, yaw: 90deg, rate: 3/day, hold: {max: 20min}}
          - {name: gate, lat: 47.3977, lon: 8.5456, enabled: false}
        origin: {lat: 47.3975, lon: 8.5450}
        travel: {speed: 0.5, climb_speed: 2, crossing_height: 40, stop_cost: 5s}
        policy: {kind: feedback, quota: 2, linger: 30s, patience: 1h}
        hold: {min: 10s, max: 1h}
        learning: {enabled: false}
        home: {x: 1, y: 2}
        altitude: 30
        events: {merge: 1min}
        hours: {from: "07:00", to: 17:30, zone: UTC}
        sensor: {radius: 25}
        geofence: {polygon: [{x: -99, y: -99}, {x: 99, y: -99}, {x: 99, y: 99}, {x: -99, y: 99}], min_z: 5, max_z: 120}
        endurance: 25min
        """;

    public static Mission Parse(string text) => MissionFile.Parse(text, "m.yaml", "/nowhere").Mission;
}
