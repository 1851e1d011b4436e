using System.Collections.Immutable;
using RosPatrol.Executive.Missions;

namespace RosPatrol.Executive.Edits;

public enum ChangeKind
{
    Add,
    Set,
    Remove,
}

/// <summary>What happens to one station. A value that is null stays as it is.</summary>
public sealed record StationChange(ChangeKind Kind, string Name)
{
    public Place? Place { get; init; }

    public double? Z { get; init; }

    public double? Yaw { get; init; }

    public double? Rate { get; init; }

    public double? Weight { get; init; }

    /// <summary>0 lifts the station's own limit.</summary>
    public double? HoldMinS { get; init; }

    /// <summary>0 lifts the station's own limit.</summary>
    public double? HoldMaxS { get; init; }

    public bool? Enabled { get; init; }

    /// <summary>The station after which a new one is listed; null lists it last.</summary>
    public string? After { get; init; }

    /// <summary>Times to this station: with legs, from the one before it; with a matrix, from each other one as listed.</summary>
    public ImmutableArray<double> TravelToS { get; init; } = [];

    /// <summary>Times from this station, in the same way.</summary>
    public ImmutableArray<double> TravelFromS { get; init; } = [];

    private ValueCheck Check => new(Name, null);

    private bool HasTravel => !TravelToS.IsEmpty || !TravelFromS.IsEmpty;

    internal Mission ApplyTo(Mission mission)
    {
        var index = mission.IndexOf(Name);
        Check.That(After is null || Kind == ChangeKind.Add, "after", "only a new station can be listed after another");
        if (Kind == ChangeKind.Add)
        {
            Check.That(index < 0, "name", "there is already a station of this name; use set to change it");
            return Add(mission);
        }

        Check.That(index >= 0, "name", "there is no station of this name");
        return Kind == ChangeKind.Set
            ? Set(mission, index)
            : mission with { Stations = mission.Stations.RemoveAt(index), Travel = TravelTables.Without(mission.Travel, index) };
    }

    private Mission Add(Mission mission)
    {
        var index = After is null ? mission.Stations.Length : mission.IndexOf(After) + 1;
        if (After is not null && index == 0)
        {
            throw Check.Fault("after", $"there is no station '{ValueCheck.Printable(After)}' to list it after");
        }

        return mission with
        {
            Stations = mission.Stations.Insert(index, Changed(new Station(Name))),
            Travel = TravelTables.With(mission.Travel, index, this),
        };
    }

    private Mission Set(Mission mission, int index)
    {
        var saysSomething = HasTravel || Place is not null || Enabled is not null || (Z ?? Yaw ?? Rate ?? Weight ?? HoldMinS ?? HoldMaxS) is not null;
        Check.That(saysSomething, "name", "the change gives nothing to set");
        return mission with
        {
            Stations = mission.Stations.SetItem(index, Changed(mission.Stations[index])),
            Travel = HasTravel ? TravelTables.Retimed(mission.Travel, index, this) : mission.Travel,
        };
    }

    private Station Changed(Station station) => station with
    {
        Place = Place ?? station.Place,
        Z = Z ?? station.Z,
        Yaw = Yaw ?? station.Yaw,
        LookAt = Yaw is null ? station.LookAt : null,
        Rate = Rate ?? station.Rate,
        Weight = Weight ?? station.Weight,
        Hold = new HoldLimits(HoldMinS == 0 ? null : HoldMinS ?? station.Hold.MinS, HoldMaxS == 0 ? null : HoldMaxS ?? station.Hold.MaxS),
        Enabled = Enabled ?? station.Enabled,
    };
}
