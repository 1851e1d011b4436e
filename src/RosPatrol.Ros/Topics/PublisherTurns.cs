namespace RosPatrol.Ros;

/// <summary>
/// Notices that several publishers are sending on one topic. Counting those that discovery lists would not do: one may never
/// send, and one that was killed stays listed beside its successor until its lease ends.
/// </summary>
internal sealed class PublisherTurns(TimeProvider wall)
{
    /// <summary>For how long a sign of a second source is believed.</summary>
    public static readonly TimeSpan Memory = TimeSpan.FromSeconds(3);

    private const int MostRemembered = 8;

    private readonly Lock _gate = new();
    private readonly List<ulong> _speakers = [];
    private long? _returnedAt;

    /// <summary>Whether a publisher has lately sent again after another one had.</summary>
    public bool Alternate
    {
        get
        {
            lock (_gate)
            {
                return _returnedAt is { } then && wall.GetElapsedTime(then) < Memory;
            }
        }
    }

    public void Hear(ulong publisher)
    {
        lock (_gate)
        {
            if (_speakers is [.., var last] && last == publisher)
            {
                return;
            }

            if (_speakers.Remove(publisher))
            {
                _returnedAt = wall.GetTimestamp();
            }
            else if (_speakers.Count == MostRemembered)
            {
                _speakers.RemoveAt(0);
            }

            _speakers.Add(publisher);
        }
    }
}
