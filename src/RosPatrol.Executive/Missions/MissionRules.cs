using System.Collections.Immutable;

namespace RosPatrol.Executive.Missions;

/// <summary>What every mission must satisfy, whether it comes from a file or from a live edit.</summary>
public static class MissionRules
{
    public const int MaxStations = 200_000;
    public const int MaxNameLength = 100;

    private const string MixedPlaces = "x and y cannot be mixed with lat and lon until the mission has an origin: {lat, lon}";

    /// <exception cref="MissionException">The first rule that is broken.</exception>
    public static void Check(Mission mission)
    {
        if (mission.Stations.Length > MaxStations)
        {
            throw new MissionException($"{mission.Stations.Length} stations are more than the limit of {MaxStations}", "stations");
        }

        CheckSettings(mission);
        CheckTravel(mission);
        FleetMissions.Check(mission, own =>
        {
            CheckSettings(own);
            CheckTravel(own);
        });
        var names = new HashSet<string>(mission.Stations.Length);
        for (var index = 0; index < mission.Stations.Length; index++)
        {
            var check = new ValueCheck(mission.Stations[index].Name, index);
            CheckStation(mission, mission.Stations[index], check);
            check.That(names.Add(mission.Stations[index].Name), "name", "another station has this name; give each its own");
        }

        CheckPlacesAgree(mission);
        Fence.Of(mission, MissionFrame.ForPlanning(mission))?.CheckStations(mission);
    }

    private static void CheckSettings(Mission mission)
    {
        var check = default(ValueCheck);
        check.Limits(mission.Hold);
        check.Place(mission.Origin is { } origin ? new GeoPlace(origin) : null, "origin.");
        check.Place(mission.Home, "home.");
        check.Coordinate(mission.Altitude, "altitude");
        check.Duration(mission.MergeS, "events.merge");
        check.Length(mission.SensorRadius, "sensor.radius");
        CheckBattery(mission);
        check.That(mission.Hours is not { Further.Length: >= DailyHours.MostWindows }, "hours", $"hours may have {DailyHours.MostWindows} windows");
        foreach (var (from, to, days) in mission.Hours?.Windows ?? [])
        {
            check.That(days is > Weekdays.None and <= Weekdays.All, "hours.days", "hours need at least one day of the week");
            check.That(from != to || days != Weekdays.All, "hours", "hours begin and end at the same time; leave them out to patrol all day");
        }

        if (mission.Geofence is { } fence)
        {
            check.That(fence.Polygon.Length is not (1 or 2), "geofence.polygon", "the geofence needs at least three corners");
            foreach (var corner in fence.Polygon)
            {
                check.Place(corner, "geofence.polygon.");
            }

            check.Coordinate(fence.MinZ, "geofence.min_z");
            check.Coordinate(fence.MaxZ, "geofence.max_z");
            check.That(!(fence.MinZ > fence.MaxZ), "geofence.min_z", "geofence.min_z is above geofence.max_z; swap them");
        }
    }

    private static void CheckBattery(Mission mission)
    {
        var check = default(ValueCheck);
        check.PositiveDuration(mission.EnduranceS, "endurance");
        check.PositiveDuration(mission.HoldingEnduranceS, "endurance.holding");
        check.That(
            mission.HoldingEnduranceS is not { } holdingS || holdingS >= mission.EnduranceS,
            "endurance.holding",
            "endurance.holding is shorter than endurance.moving; give the shorter one alone, as in endurance: 25min");
        if (mission.Recharge is { } recharge)
        {
            check.PositiveDuration(recharge.TimeS, recharge.IsSwap ? "recharge.swap" : "recharge");
            check.That(mission.EnduranceS is not null, "recharge", "recharge needs to know how long a full battery lasts; add, for example, endurance: 25min");
            check.That(!(mission.EnduranceS < 10), "endurance", "an endurance of under 10 s is too short for a sortie; write its unit, as in 25min");
        }

        check.Charge(mission.BatteryLow, "battery.low");
        check.Charge(mission.BatteryResume, "battery.resume");
        var options = mission.AssumedOptions();
        check.That(
            options.BatteryResume - options.BatteryLow > 0.0999,
            mission.BatteryResume is null ? "battery.low" : "battery.resume",
            $"battery.resume ({options.BatteryResume * 100:G3}%) must be at least 10 points above battery.low ({options.BatteryLow * 100:G3}%)");
    }

    private static void CheckTravel(Mission mission)
    {
        var check = default(ValueCheck);
        var count = mission.Stations.Length;
        check.Speed(mission.Travel.Speed, "travel.speed");
        check.Duration(mission.Travel.StopCostS, "travel.stop_cost");
        check.That(
            mission.Travel is LegTravel or MatrixTravel || mission.Travel.Speed is not null, "travel", "travel needs a speed, as in travel: {speed: 0.5}");
        switch (mission.Travel)
        {
            case StraightTravel straight:
                check.Speed(straight.ClimbSpeed, "travel.climb_speed");
                check.Acceleration(straight.Acceleration, "travel.acceleration");
                check.Length(straight.CrossingHeight, "travel.crossing_height");
                check.That(!(straight.CrossingHeight > mission.Geofence?.MaxZ), "travel.crossing_height", "crossing_height is above geofence.max_z");
                break;
            case MapTravel map:
                check.Length(map.RobotRadius, "travel.robot_radius");
                break;
            case LegTravel legs:
                check.That(mission.Order == StationOrder.Listed, "order", "legs give travel times for the listed order only; use order: listed, or a matrix");
                CheckTimes(legs.LegsS, "travel.legs", "travel.legs");
                break;
            case MatrixTravel matrix:
                check.That(
                    matrix.RowsS.Length == count,
                    "travel.matrix",
                    $"travel.matrix has {matrix.RowsS.Length} rows, but needs one for each of the {count} stations");
                for (var row = 0; row < count; row++)
                {
                    CheckTimes(matrix.RowsS[row], "travel.matrix", $"row {row + 1} of travel.matrix");
                }

                break;
        }

        void CheckTimes(ImmutableArray<double> times, string key, string what)
        {
            check.That(times.Length == count, key, $"{what} has {times.Length} times, but needs one for each of the {count} stations");
            foreach (var time in times)
            {
                check.Duration(time, key);
            }
        }
    }

    private static void CheckStation(Mission mission, Station station, ValueCheck check)
    {
        check.Name(station.Name);
        check.Place(station.Place, "");
        check.Coordinate(station.Z, "z");
        check.That(station.Yaw is not { } yaw || double.IsFinite(yaw), "yaw", "yaw must be a finite angle");
        if (station.LookAt is { } sight)
        {
            check.Place(sight, "look_at.");
            check.That(station.Yaw is null, "look_at", "yaw and look_at both say which way to face; keep one");
            check.That(station.Place is not null, "look_at", "look_at needs its position; give x and y, or lat and lon");
            check.That(sight != station.Place, "look_at", "look_at is the station's own position; give the place that it should face");
            check.That(mission.Origin is not null || sight.GetType() == station.Place!.GetType(), "look_at", MixedPlaces);
        }

        check.Rate(station.Rate);
        check.Weight(station.Weight);
        check.Limits(station.Hold);
        if (station.Place is null)
        {
            check.That(mission.Travel is LegTravel or MatrixTravel, "name", "it has no position; give x and y, or lat and lon");
            check.That(
                mission.SensorRadius == 0 && mission.Geofence is null, "name", "sensor.radius and geofence need its position; give x and y, or lat and lon");
        }
    }

    private static void CheckPlacesAgree(Mission mission)
    {
        if (mission.Origin is not null)
        {
            return;
        }

        Type? kind = null;
        for (var index = 0; index < mission.Stations.Length; index++)
        {
            if (mission.Stations[index].Place is { } place && (kind ??= place.GetType()) != place.GetType())
            {
                throw new ValueCheck(mission.Stations[index].Name, index).Fault(place is GeoPlace ? "lat" : "x", MixedPlaces);
            }
        }

        if ((mission.Geofence?.Polygon ?? []).Any(corner => (kind ??= corner.GetType()) != corner.GetType()))
        {
            throw new MissionException($"geofence.polygon: {MixedPlaces}", "geofence.polygon");
        }
    }
}
