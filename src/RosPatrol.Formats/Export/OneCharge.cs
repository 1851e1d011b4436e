using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;

namespace RosPatrol.Formats.Export;

/// <summary>
/// As much of a plan as one charge allows, with the reserve that a patrol keeps at every stop. An autopilot flies the same mission after each
/// charge, so it gets whole rounds, and shorter holds before fewer stations.
/// </summary>
internal sealed record OneCharge(IReadOnlyList<PlannedVisit> Visits, long Rounds, string InWords)
{
    /// <summary>Null for a mission that states no endurance.</summary>
    public static OneCharge? Of(PlacedPlan placed, Autopilot autopilot) =>
        placed.Mission.EnduranceS is { } enduranceS ? new Fitting(placed, autopilot, enduranceS).Fit() : null;

    /// <summary>Charge is counted here in seconds of moving.</summary>
    private sealed class Fitting(PlacedPlan placed, Autopilot autopilot, double enduranceS)
    {
        private readonly PlannedVisit[] _visits = [.. placed.Plan.Visits.Select(visit => visit with { HoldS = autopilot.Stored(visit.HoldS) })];
        private readonly double _holdingCost = enduranceS / (placed.Mission.HoldingEnduranceS ?? enduranceS);
        private readonly double _usableS = enduranceS * (placed.Mission.AssumedOptions().BatteryResume - placed.Mission.AssumedOptions().BatteryLow);

        public OneCharge Fit()
        {
            if (Spares(_visits).Min() is >= 0 and var spareS)
            {
                var rounds = 1 + (long)Math.Min(spareS / _visits.Sum(visit => visit.LegS + (visit.HoldS * _holdingCost)), int.MaxValue);
                return new(_visits, rounds, $"{Readable.Count(rounds, "round")} of the plan");
            }

            // Shortened holds are whole seconds, which any autopilot can store.
            var least = placed.Plan.Stations.ToDictionary(station => station.Station, station => Math.Max(Math.Ceiling(station.Demand.LeastHoldS), 1));
            var longestS = Math.Min(_usableS / _holdingCost, autopilot.LongestHoldS);
            PlannedVisit[] Shortened(int count, double factor) => [.. _visits.Take(count).Select(visit =>
                visit with { HoldS = Math.Max(least[visit.Station], Math.Floor(factor * Math.Min(visit.HoldS, longestS))) })];

            var inRange = Spares(Shortened(_visits.Length, 0)).TakeWhile(spare => spare >= 0).Count();
            if (inRange == 0)
            {
                throw placed.Error($"station {UserText.Quote(_visits[0].Station.Name)} cannot be reached, held and left on one charge.");
            }

            // Where not even the shortest holds allow a round, it goes as far as the plan's own holds allow.
            var count = inRange == _visits.Length ? inRange : Math.Clamp(Spares(_visits).TakeWhile(spare => spare >= 0).Count(), 1, inRange);
            var (fits, fails) = (Spares(Shortened(count, 1)).Min() >= 0 ? 1.0 : 0, 1.0);
            while (fails - fits > 1e-6)
            {
                var factor = (fits + fails) / 2;
                (fits, fails) = Spares(Shortened(count, factor)).Min() >= 0 ? (factor, fails) : (fits, factor);
            }

            return new(Shortened(count, fits), 1, count == _visits.Length ? "one round, with shorter holds than the plan's" : PartInWords(count));
        }

        private string PartInWords(int count) =>
            $"only part of a round. It leaves out {Notes.List([.. _visits.Skip(count).Select(visit => visit.Station.Name)])}; "
                + "to reach those, disable the others and export again";

        /// <summary>What is left above the reserve and the trip home, after each hold of a first round.</summary>
        private IEnumerable<double> Spares(PlannedVisit[] visits)
        {
            var leftS = _usableS - placed.HomeTripOf(visits[0].Station).OutS;
            foreach (var visit in visits)
            {
                leftS -= visit.HoldS * _holdingCost;
                yield return leftS - placed.HomeTripOf(visit.Station).AllowedS;
                leftS -= visit.LegS;
            }
        }
    }
}
