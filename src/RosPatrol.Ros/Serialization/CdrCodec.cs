namespace RosPatrol.Ros.Serialization;

internal delegate T CdrRead<out T>(ref CdrReader reader);

/// <summary>The reader and writer of one message type.</summary>
internal sealed class CdrCodec<T>(MessageType type, CdrRead<T> read, Action<CdrWriter, T> write)
{
    /// <summary>Set by generated code as each of our assemblies loads. A record that another program declares is read by reflection.</summary>
    public static CdrCodec<T> Current
    {
        get => field ??= ReflectedCodec.IsSupported
            ? ReflectedCodec.Of<T>()
            : throw new NotSupportedException($"{typeof(T).Name} has no generated codec, and a trimmed program cannot make one.");
        set;
    }

    public MessageType Type => type;

    public CdrRead<T> Read => read;

    public Action<CdrWriter, T> Write => write;
}
