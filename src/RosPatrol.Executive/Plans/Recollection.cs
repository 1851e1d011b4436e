using RosPatrol.Planning.Learning;

namespace RosPatrol.Executive.Plans;

/// <summary>Teaches a fresh planner what earlier runs found, oldest first. What concerns no station of today's mission is passed over.</summary>
public sealed class Recollection(Planner planner)
{
    /// <summary>Comes before a station's watches. A rate in the mission wins over it.</summary>
    public void FirstGuess(string name, double rate)
    {
        if (planner.Find(name) is { Station.Rate: null } station)
        {
            station.StartLearning(rate);
            planner.Learn(station, 0, 0);
        }
    }

    /// <summary>What another robot had learned. It comes after the first guess, and before the watches since.</summary>
    public void Lesson(string name, Lesson lesson)
    {
        if (planner.Find(name) is { } station)
        {
            station.Inherit(lesson);
            planner.Learn(station, 0, 0);
        }
    }

    /// <param name="unixS">The middle of the visit.</param>
    public void Watch(string name, double unixS, int events, double watchedS, int evidenceEvents, double evidenceS)
    {
        if (planner.Find(name) is { } station)
        {
            station.Events += events;
            station.WatchedS += watchedS;
            planner.Learn(station, evidenceEvents, evidenceS, unixS);
        }
    }

    /// <summary>When one visit saw its events, which tells whether they come in bouts. It comes after the watches and legs.</summary>
    public void Sightings(string name, IEnumerable<double> timesS, double endedS)
    {
        if (planner.Find(name) is { } station)
        {
            // The linger follows from the rates and the legs as learned.
            planner.ApplyLearning();
            var recurrence = planner.RecurrenceAt(station);
            foreach (var timeS in timesS)
            {
                recurrence.Add(timeS);
            }

            planner.LearnBouts(recurrence, endedS);
        }
    }

    public void Leg(string from, string to, double seconds)
    {
        if (planner.Find(from) is { } start && planner.Find(to) is { } end)
        {
            planner.LearnLeg(start, end, seconds);
        }
    }

    /// <summary>Lets it all reach the plan.</summary>
    public void Finish() => planner.ApplyLearning();
}
