using RosPatrol.Executive.Plans;
using RosPatrol.Executive.Visits;

namespace RosPatrol.Executive.Events;

/// <summary>Decides what each detection is, from where the robot was at the detection's own time.</summary>
internal sealed class EventLedger(RecentIds ids)
{
    private const int RememberedSpells = 1024;

    private readonly Spell[] _spells = new Spell[RememberedSpells];
    private readonly Bursts _unwatched = new();
    private long _spellCount;

    /// <summary>The robot is at the visit's station from now until <see cref="Close"/>.</summary>
    public void Open(StationVisit visit, double now) =>
        _spells[_spellCount++ % RememberedSpells] = new Spell(visit, now, double.PositiveInfinity, visit.WatchedS);

    /// <summary>Ends the spell, and tells when it began.</summary>
    public double Close(double now)
    {
        ref var spell = ref _spells[(_spellCount - 1) % RememberedSpells];
        spell = spell with { To = now };
        return spell.From;
    }

    /// <param name="watch">The watch that has counted it.</param>
    /// <param name="isEvidence">Whether it also tells of the rate.</param>
    public DetectionOutcome Enter(in Detection detection, double mergeS, out StationWatch? watch, out bool isEvidence)
    {
        (watch, isEvidence) = (null, false);
        if (detection.Id is { } id && !ids.Add(id))
        {
            return DetectionOutcome.Repeated;
        }

        if (SpellAt(detection.Time) is not { } spell || spell.Visit.WatchOf(detection.Station) is not { } found)
        {
            return mergeS > 0 && _unwatched.Absorb(detection.Time, mergeS) ? DetectionOutcome.Merged : DetectionOutcome.Unwatched;
        }

        var intoVisitS = spell.WatchedBeforeS + (detection.Time - spell.From);
        var merged = mergeS > 0 && found.Station.Bursts.Absorb(detection.Time, mergeS);
        (watch, isEvidence) = (merged ? null : found, found.Add(intoVisitS, isNew: !merged));
        return merged ? DetectionOutcome.Merged : DetectionOutcome.Counted;
    }

    private Spell? SpellAt(double time)
    {
        for (var index = _spellCount - 1; index >= Math.Max(0, _spellCount - RememberedSpells); index--)
        {
            ref var spell = ref _spells[index % RememberedSpells];
            if (spell.From <= time)
            {
                return time <= spell.To ? spell : null;
            }
        }

        return null;
    }

    /// <summary>An unbroken time at a station.</summary>
    private readonly record struct Spell(StationVisit Visit, double From, double To, double WatchedBeforeS);
}
