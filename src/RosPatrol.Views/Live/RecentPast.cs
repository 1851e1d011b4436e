using System.Collections.Immutable;
using RosPatrol.Executive;
using RosPatrol.Executive.Visits;

namespace RosPatrol.Views.Live;

/// <param name="To">Infinite while it lasts.</param>
internal sealed record Watch(double From, double To, string[] Stations);

/// <param name="Number">Counts up from 1, so that a browser is told of each event once.</param>
internal sealed record Sighting(long Number, double Time, string? Station, bool Counted);

/// <summary>The latest watches, events and changes of activity, in bounded memory.</summary>
internal sealed record RecentPast
{
    private const int Kept = 1000;

    public ImmutableList<Watch> Watches { get; private init; } = [];

    public ImmutableList<Sighting> Events { get; private init; } = [];

    public ImmutableList<(double Time, Activity Activity)> Activities { get; private init; } = [];

    public long LastEventNumber => Events.IsEmpty ? 0 : Events[^1].Number;

    /// <summary>The time from which nothing has been forgotten.</summary>
    public double CompleteFrom => Math.Max(
        Activities.IsEmpty ? double.NegativeInfinity : Activities[0].Time,
        Math.Max(Watches.Count < Kept ? double.NegativeInfinity : Watches[0].From, Events.Count < Kept ? double.NegativeInfinity : Events[0].Time));

    public RecentPast WithActivity(double time, Activity activity) =>
        !Activities.IsEmpty && IsWork(activity) && IsWork(Activities[^1].Activity) ? this : this with { Activities = Add(Activities, (time, activity)) };

    public RecentPast WithWatchFrom(double time, StationVisit visit) =>
        this with { Watches = Add(Watches, new Watch(time, double.PositiveInfinity, [.. visit.Watches.ToArray().Select(watch => watch.Station.Name)])) };

    public RecentPast WithWatchEnded(double time) =>
        Watches.IsEmpty ? this : this with { Watches = Watches.SetItem(Watches.Count - 1, Watches[^1] with { To = time }) };

    public RecentPast WithEvent(double time, string? station, bool counted) =>
        this with { Events = Add(Events, new Sighting(LastEventNumber + 1, time, station, counted)) };

    /// <summary>The times in which the robot was neither travelling nor holding.</summary>
    public IEnumerable<(double From, double To)> Breaks() => Activities
        .Select((change, index) => (change, To: index + 1 < Activities.Count ? Activities[index + 1].Time : double.PositiveInfinity))
        .Where(each => !IsWork(each.change.Activity))
        .Select(each => (each.change.Time, each.To));

    private static bool IsWork(Activity activity) => activity is Activity.Travelling or Activity.Holding;

    private static ImmutableList<T> Add<T>(ImmutableList<T> list, T item) => (list.Count < Kept ? list : list.RemoveAt(0)).Add(item);
}
