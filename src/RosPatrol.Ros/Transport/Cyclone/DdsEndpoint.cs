namespace RosPatrol.Ros.Transport.Cyclone;

/// <summary>A topic and type in their DDS spelling. User data is ROS's <c>key=value;</c> list.</summary>
internal sealed record DdsTopic(string Name, string TypeName, Qos Qos, string UserData);

/// <summary>A reader or writer of raw samples, with a topic entity of its own.</summary>
internal abstract class DdsEndpoint : IDisposable
{
    private readonly int _topic;
    private int _disposed;

    protected DdsEndpoint(int participant, DdsTopic topic, Func<int, int, nint, nint, int> create)
    {
        _topic =
            Dds.Check(RawSamples.CreateTopic(participant, topic.Name, topic.TypeName, out var type), $"create the topic {topic.Name}");
        SampleType = type;
        using var qos = new DdsQos(topic.Qos, topic.UserData);
        Handle = Dds.Check(create(participant, _topic, qos.Handle, 0), $"use the topic {topic.Name}");
        _ = Dds.dds_get_guid(Handle, out var guid);
        Guid = guid.ToGuid();
    }

    protected delegate int MatchQuery(int entity, Span<ulong> handles, nuint capacity);

    public event Action? Disposed;

    public Guid Guid { get; }

    /// <summary>The handles, as <see cref="DdsGraph"/> knows them, of the endpoints at the other end.</summary>
    public abstract ulong[] Matches { get; }

    public int MatchedCount => Matches.Length;

    protected int Handle { get; }

    protected nint SampleType { get; }

    protected bool IsDisposed => Volatile.Read(ref _disposed) != 0;

    public void Dispose()
    {
        if (Interlocked.Exchange(ref _disposed, 1) == 0)
        {
            Quiesce();
            _ = Dds.dds_delete(Handle);
            _ = Dds.dds_delete(_topic);
            Disposed?.Invoke();
        }
    }

    /// <summary>Waits until no other thread is using the entity.</summary>
    protected abstract void Quiesce();

    protected ulong[] Query(MatchQuery query)
    {
        var handles = new ulong[8];
        int count;
        while ((count = IsDisposed ? 0 : query(Handle, handles, (nuint)handles.Length)) > handles.Length)
        {
            handles = new ulong[count];
        }

        return handles[..Math.Max(count, 0)];
    }
}
