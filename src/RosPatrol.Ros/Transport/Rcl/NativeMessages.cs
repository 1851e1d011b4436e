namespace RosPatrol.Ros.Transport.Rcl;

/// <summary>
/// Converts one type between CDR and its C structure. rcl's services take only structures, and letting the RMW fill and
/// read them means that their layout need not be known here.
/// </summary>
internal sealed unsafe class NativeMessages(string typeName)
{
    private readonly nint _typeSupport = TypeSupport.OfMessage(typeName);
    private readonly delegate* unmanaged<nint> _create = (delegate* unmanaged<nint>)TypeSupport.Function(typeName, "create");
    private readonly delegate* unmanaged<nint, void> _destroy = (delegate* unmanaged<nint, void>)TypeSupport.Function(typeName, "destroy");

    /// <summary>Makes a structure from <paramref name="cdr"/> and lends it to <paramref name="send"/>. Returns rcl's result.</summary>
    public int Send(ReadOnlySpan<byte> cdr, Func<nint, int> send)
    {
        var message = _create();
        int result;
        fixed (byte* bytes = cdr)
        {
            var source = new SerializedMessage(bytes, cdr.Length);
            result = RclApi.rmw_deserialize(&source, _typeSupport, message);
        }

        result = result == RclApi.Ok ? send(message) : result;
        _destroy(message);
        return result;
    }

    /// <summary>Lends <paramref name="take"/> a structure to fill, and returns that as CDR; null if there was nothing to take.</summary>
    public byte[]? Take(Func<nint, int> take)
    {
        var message = _create();
        var target = SerializedMessage.Empty;
        var taken = RclApi.Succeeded(take(message)) && RclApi.Succeeded(RclApi.rmw_serialize(message, _typeSupport, &target));
        var cdr = taken ? target.Bytes.ToArray() : null;
        target.Free();
        _destroy(message);
        return cdr;
    }
}
