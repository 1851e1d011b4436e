using RosPatrol.Executive;

namespace RosPatrol.Output;

/// <summary>What <c>status --json</c> prints. Programs rely on these fields.</summary>
internal sealed record StatusJson(Activity State, string Message, string Station, double HeldS, double HoldRemainingS, ulong Rounds);
