namespace RosPatrol.Executive.Routing;

/// <summary>A station that is patrolled now.</summary>
/// <param name="Id">A small number that stays with the station through every edit.</param>
/// <param name="ListedIndex">Its place in the mission's stations, legs and matrix.</param>
internal readonly record struct RoutedStation(int Id, int ListedIndex);
