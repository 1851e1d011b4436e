using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Formats.Import;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Formats.Export;

/// <summary>A plan as an autopilot's own mission: take off, hold at each stop, jump back to the first, and return in the end.</summary>
/// <param name="Items">Numbered from 1, since both ground stations keep 0 for home.</param>
internal sealed record AutopilotLoop(GeoPoint Home, IReadOnlyList<MavlinkItem> Items)
{
    /// <summary>The most that both autopilots count. ArduPilot takes -1 for "for ever", but PX4's count has no sign.</summary>
    private const int Rounds = short.MaxValue;

    private const int MostVisits = 32_000;

    public static AutopilotLoop Of(PlacedPlan placed, Autopilot autopilot, Notes notes)
    {
        var (mission, visits) = (placed.Mission, placed.Plan.Visits);
        if (visits.Count is 0 or > MostVisits)
        {
            throw placed.Error(
                $"the plan has {Readable.Count(visits.Count, "visit")}, and an autopilot's mission can have from 1 to {MostVisits:N0}.");
        }

        var charge = OneCharge.Of(placed, autopilot);
        var jumps = Math.Min(Rounds, charge?.Rounds - 1 ?? Rounds);
        MavlinkItem[] stops = [.. (charge?.Visits ?? visits).Select(visit => Stop(placed, visit, autopilot))];

        // PX4 flies to the place of a take-off, and an origin may be anywhere.
        var home = mission.Home is { } place ? placed.PointOf(place) : stops[0].Point!.Value;
        List<MavlinkItem> items = [];
        if (autopilot.Flies)
        {
            items.Add(new MavlinkItem(MavCommand.TakeOff, MavFrame.AboveHome) { Point = home, Altitude = stops[0].Altitude });
        }

        if (mission.Travel.Speed is { } speed)
        {
            // Ground speed, with the throttle left alone.
            items.Add(new MavlinkItem(MavCommand.ChangeSpeed, MavFrame.NoPosition) { Param1 = 1, Param2 = speed, Param3 = -1 });
        }

        var firstStop = items.Count + 1;
        items.AddRange(stops);
        if (stops.Length > 1 && jumps > 0)
        {
            items.Add(new MavlinkItem(MavCommand.Jump, MavFrame.NoPosition) { Param1 = firstStop, Param2 = jumps });
        }

        items.Add(new MavlinkItem(MavCommand.Return, MavFrame.NoPosition));
        notes.Add(charge is null
            ? "the mission loops until it is stopped, so set the autopilot's battery failsafe to Return, or state the 'endurance'."
            : $"one charge allows {charge.InWords}. The mission then returns home. Keep the autopilot's battery failsafe set to Return.");
        NoteWhatIsLost(mission, notes);
        notes.Warn(autopilot.Flies && mission.Travel is StraightTravel { CrossingHeight: { } crossing } && stops.Any(stop => stop.Altitude < crossing)
            ? $"an autopilot goes straight from stop to stop, below the crossing_height of {Readable.Length(crossing)}. "
                + "Check that the legs are clear of obstacles and of other aircraft, or raise the stops."
            : null);
        NoteLimits(autopilot, visits, items.Count, notes);
        return new AutopilotLoop(home, [.. items.Select((item, index) => item with { Number = index + 1 })]);
    }

    private static MavlinkItem Stop(PlacedPlan placed, PlannedVisit visit, Autopilot autopilot)
    {
        var name = UserText.Quote(visit.Station.Name);
        var endless = double.IsInfinity(visit.HoldS);
        if (!endless && visit.HoldS > autopilot.LongestHoldS)
        {
            throw placed.Error(
                $"the hold at {name} is {Readable.Duration(visit.HoldS)}, which is more than an autopilot can count. "
                + $"Set 'hold: {{max: {Math.Floor(autopilot.LongestHoldS / 3600)}h}}' or less.");
        }

        return new MavlinkItem(endless ? MavCommand.LoiterUnlimited : MavCommand.Waypoint, MavFrame.AboveHome)
        {
            Param1 = endless ? null : autopilot.Stored(visit.HoldS),
            Param4 = placed.YawOf(visit.Station) is { } yaw ? Compass.ToHeading(yaw) : null,
            Point = placed.PointOf(visit.Station),
            Altitude = !autopilot.Flies ? 0
                : placed.HeightOf(visit.Station) is > 0 and var height ? height
                : throw placed.Error(
                    $"station {name} has no height above home. Add, for example, 'altitude: 30'; for a rover or a boat, use --ground."),
        };
    }

    private static void NoteLimits(Autopilot autopilot, IReadOnlyList<PlannedVisit> visits, int items, Notes notes)
    {
        notes.Add(
            items > autopilot.MostItems
                ? $"the mission has {items:N0} items, and {autopilot.Name} on most flight controllers holds about {autopilot.MostItems}, so it may be refused."
                : null);
        if (autopilot.IsArduPilot)
        {
            var isRounded = visits.Any(visit => Math.Abs(autopilot.Stored(visit.HoldS) - visit.HoldS) > 1e-3);
            notes.Add(isRounded ? "ArduPilot keeps holds in whole seconds, so they are rounded." : null);
            notes.Add(visits.Any(visit => visit.Station.Station is not { Yaw: null, LookAt: null }) ? "ArduPilot ignores a waypoint's yaw." : null);
        }
    }

    private static void NoteWhatIsLost(Mission mission, Notes notes)
    {
        notes.Add(mission.Home is null ? "there is no 'home', so the first stop stands in for it." : null);
        notes.Add(mission.Hours is null ? null : "an autopilot does not keep to 'hours'.");
        notes.Add(
            mission.Travel is StraightTravel
                ? null
                : "an autopilot goes in straight lines, whatever the travel times assume. Check that the legs are clear.");
    }
}
