using RosPatrol.Formats.Files;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;

namespace RosPatrol.Formats.Import;

/// <summary>Steps through an autopilot's mission as the autopilot would, until it ends or repeats itself.</summary>
internal sealed class MissionFlow(TextFile file, IReadOnlyList<MavlinkItem> items)
{
    private const int MostSteps = 10_000_000;

    /// <summary>The items that are reached, each once, in the order in which they first are.</summary>
    public List<MavlinkItem> Flown { get; } = [];

    /// <summary>The last jump back, and the place in <see cref="Flown"/> to which it goes.</summary>
    public (MavlinkItem Jump, int Start)? Loop { get; private set; }

    public MissionFlow Run(Notes notes)
    {
        var places = new int?[items.Count];
        var targets = new int?[items.Count];

        // A jump with a count is taken once, since its repeats reach nothing new. An endless one is, until no such jump has changed the way.
        var takenAt = new int?[items.Count];
        var (index, spent, end) = (0, 0, "that a jump passes over");
        for (var steps = 0; index < items.Count; steps++)
        {
            var item = steps < MostSteps ? items[index] : throw file.Error(items[index].Line, $"the jumps take more steps than the limit of {MostSteps:N0}.");
            if (places[index] is null && StartsLanding(index))
            {
                end = $"of the landing sequence from line {item.Line} on";
                break;
            }

            if (places[index] is null)
            {
                places[index] = Flown.Count;
                Flown.Add(item);
            }

            var isJump = IsJump(item) && item.Param2 is < 0 or >= 1;
            if (Ending(index) is not null || (isJump && item.Param2 < 0 && takenAt[index] == spent))
            {
                end = $"after the {Ending(index) ?? "endless jump"} on line {item.Line}, which no vehicle reaches";
                break;
            }

            if (isJump && (item.Param2 < 0 || takenAt[index] is null))
            {
                takenAt[index] = spent += item.Param2 < 0 ? 0 : 1;
                index = targets[index] ??= TargetOf(item);
                Loop = places[index] is { } start ? (item, start) : Loop;
            }
            else
            {
                index++;
            }
        }

        notes.Add(Flown.Count < items.Count ? $"skipped {Readable.Count(items.Count - Flown.Count, "item")} {end}." : null);
        return this;
    }

    private static bool IsJump(MavlinkItem item) => item.Command is MavCommand.Jump or MavCommand.JumpToTag;

    private static bool IsLanding(MavlinkItem item) => item.Command is MavCommand.Land or MavCommand.VtolLand;

    /// <summary>A marker only tells a failsafe where to join. What follows it is the way down unless a jump leads back to the work.</summary>
    private bool StartsLanding(int index) => items[index].Command is MavCommand.LandingStart or MavCommand.ReturnPathStart
        && items.Skip(index).FirstOrDefault(item => IsJump(item) || IsLanding(item) || item.Command == MavCommand.Return) is var next
        && (next is null || !IsJump(next))
        && Flown.Exists(item => item.IsStop);

    /// <summary>What an item is called, if the mission ends with it.</summary>
    private string? Ending(int index) => items[index] switch
    {
        { Command: MavCommand.Return } => "return",
        { Command: MavCommand.LoiterUnlimited } => "endless loiter",
        var item when IsLanding(item) && items.Skip(index).FirstOrDefault(next => next.IsStop || next.IsTakeOff || IsJump(next)) is not
            ({ IsTakeOff: true } or { Command: MavCommand.Jump or MavCommand.JumpToTag }) => "landing",
        _ => null,
    };

    // A pattern that stores no waypoints has no numbers, so a jump into it goes to whatever follows.
    private int TargetOf(MavlinkItem jump) => items.Index()
        .Where(found => jump.Command == MavCommand.Jump
            ? found.Item.Number >= jump.Param1
            : found.Item.Command == MavCommand.Tag && found.Item.Param1 == jump.Param1)
        .Select(found => (int?)found.Index).FirstOrDefault()
        ?? throw file.Error(
            jump.Line, $"this jump goes to {(jump.Command == MavCommand.Jump ? "item" : "tag")} {jump.Param1}, which the mission does not have.");
}
