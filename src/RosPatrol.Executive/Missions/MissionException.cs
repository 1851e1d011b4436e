namespace RosPatrol.Executive.Missions;

/// <summary>Why a mission, or an edit to one, cannot be patrolled. The message names the station, the cause and the likely fix.</summary>
/// <param name="key">The mission file's key at fault, dotted where it is nested, as in <c>hold.min</c>.</param>
/// <param name="stationIndex">The listed station that has this key; null for a key of the mission itself.</param>
public sealed class MissionException(string message, string? key = null, int? stationIndex = null) : Exception(message)
{
    public string? Key { get; } = key;

    public int? StationIndex { get; } = stationIndex;
}
