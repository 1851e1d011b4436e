namespace RosPatrol.Storage;

/// <summary>What a robot of a fleet must still know after a restart.</summary>
/// <param name="Stations">Those that it holds.</param>
/// <param name="Revision">Counts the live edits of <paramref name="Site"/>, the fleet's mission, which began as <paramref name="File"/>.</param>
internal sealed record FleetMemory(string Robot, double? LeaseS, IReadOnlyList<string> Stations, ulong Revision = 0, string File = "", string Site = "");
