using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;

namespace RosPatrol.Ros.Serialization;

/// <summary>Writes CDR in this machine's byte order into a pooled buffer, which disposal gives back.</summary>
internal sealed class CdrWriter : IDisposable
{
    private byte[] _buffer = ArrayPool<byte>.Shared.Rent(1024);
    private int _length = Cdr.HeaderBytes;

    public CdrWriter()
    {
        ReadOnlySpan<byte> header = [0, BitConverter.IsLittleEndian ? (byte)1 : (byte)0, 0, 0];
        header.CopyTo(_buffer);
    }

    public ReadOnlySpan<byte> Written => _buffer.AsSpan(0, _length);

    public static CdrWriter Containing<T>(T message)
    {
        var writer = new CdrWriter();
        writer.WriteValue(message);
        return writer;
    }

    public void WriteValue<T>(T value) => CdrCodec<T>.Current.Write(this, value);

    public void WriteEmpty() => WriteNumber((byte)0);

    public void WriteIfPresent<T>(T? value)
        where T : class
    {
        if (value is not null)
        {
            WriteValue(value);
        }
    }

    public void WriteNumber<T>(T value)
        where T : unmanaged => Append(new ReadOnlySpan<T>(in value));

    public void WriteBool(bool value) => WriteNumber(value ? (byte)1 : (byte)0);

    public void WriteGuid(Guid value) => _ = value.TryWriteBytes(Reserve(16, alignment: 1), bigEndian: true, out _);

    public void WriteString(string value)
    {
        var length = Encoding.UTF8.GetByteCount(value) + 1;
        WriteNumber(length);
        var text = Reserve(length, alignment: 1);
        Encoding.UTF8.GetBytes(value, text);
        text[^1] = 0;
    }

    public void WriteNumbers<T>(IReadOnlyList<T> values, int fixedLength)
        where T : unmanaged
    {
        WriteCount(values.Count, fixedLength);
        if (values.Count > 0)
        {
            Append<T>(values as T[] ?? [.. values]);
        }
    }

    public void WriteList<T>(IReadOnlyList<T> values, int fixedLength, Action<CdrWriter, T> write)
    {
        WriteCount(values.Count, fixedLength);
        for (var i = 0; i < values.Count; i++)
        {
            write(this, values[i]);
        }
    }

    public void Dispose() => ArrayPool<byte>.Shared.Return(_buffer);

    private void WriteCount(int count, int fixedLength)
    {
        if (fixedLength == 0)
        {
            WriteNumber(count);
        }
        else if (count != fixedLength)
        {
            throw new ArgumentException($"A fixed array of {fixedLength} items was given {count}.");
        }
    }

    private void Append<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        var bytes = MemoryMarshal.AsBytes(values);
        bytes.CopyTo(Reserve(bytes.Length, alignment: bytes.Length / values.Length));
    }

    private Span<byte> Reserve(int length, int alignment)
    {
        var padding = (Cdr.HeaderBytes - _length) & (alignment - 1);
        var end = checked(_length + padding + length);
        if (end > _buffer.Length)
        {
            var larger = ArrayPool<byte>.Shared.Rent(end);
            Written.CopyTo(larger);
            ArrayPool<byte>.Shared.Return(_buffer);
            _buffer = larger;
        }

        _buffer.AsSpan(_length, padding).Clear();
        _length = end;
        return _buffer.AsSpan(end - length, length);
    }
}
