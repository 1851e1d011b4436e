namespace RosPatrol.Executive.Events;

/// <summary>The ids of the latest events. Only their hashes are kept, so the memory is small and does not grow.</summary>
public sealed class RecentIds
{
    public const int Capacity = 10_000;

    // A new id is mistaken for one of these about once in 10^15 events.
    private readonly ulong[] _hashes = new ulong[Capacity];
    private long _added;

    /// <summary>Notes an id, and tells whether it is new.</summary>
    public bool Add(string id)
    {
        var hash = TextHash.Of(id);
        if (_hashes.AsSpan(0, (int)Math.Min(_added, Capacity)).Contains(hash))
        {
            return false;
        }

        _hashes[_added++ % Capacity] = hash;
        return true;
    }
}
