namespace RosPatrol.Ros.Serialization;

internal delegate T CdrRead<out T>(ref CdrReader reader);

/// <summary>The reader and writer of one type, each compiled when it is first used.</summary>
internal static class CdrCodec<T>
{
    public static CdrRead<T> Read => field ??= CdrCompiler.CompileRead(typeof(T)).CreateDelegate<CdrRead<T>>();

    public static Action<CdrWriter, T> Write => field ??= CdrCompiler.CompileWrite(typeof(T)).CreateDelegate<Action<CdrWriter, T>>();
}
