using System.Collections.Immutable;

namespace RosPatrol.Executive.Missions;

/// <summary>When the patrol runs, by the local clock: one window, and any further ones. Windows may overlap and cross midnight.</summary>
/// <param name="Zone">Null for the machine's own time zone.</param>
public sealed record DailyHours(TimeOnly From, TimeOnly To, TimeZoneInfo? Zone = null)
{
    public const int MostWindows = 100;

    public Weekdays Days { get; init; } = Weekdays.All;

    public ImmutableArray<HoursWindow> Further { get; init; } = [];

    public IEnumerable<HoursWindow> Windows => Further.Prepend(new HoursWindow(From, To, Days));

    public bool Equals(DailyHours? other) => other is not null && Equals(Zone, other.Zone) && Windows.SequenceEqual(other.Windows);

    public override int GetHashCode() => HashCode.Combine(From, To, Days, Further.Length);

    /// <summary>The local time at which the hours next begin; null when they never end.</summary>
    public DateTime? NextStart(double unixS)
    {
        var week = new Week(this);
        var changeS = week.NextChange(unixS);
        return double.IsFinite(changeS) ? week.Local(week.Contains(unixS) ? week.NextChange(changeS) : changeS) : null;
    }
}

/// <summary>A window that ends when it begins lasts a whole day.</summary>
/// <param name="Days">The days on which it begins.</param>
public readonly record struct HoursWindow(TimeOnly From, TimeOnly To, Weekdays Days = Weekdays.All);

[Flags]
public enum Weekdays
{
    None = 0,
    Monday = 1,
    Tuesday = 2,
    Wednesday = 4,
    Thursday = 8,
    Friday = 16,
    Saturday = 32,
    Sunday = 64,
    All = 127,
}
