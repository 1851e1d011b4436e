using System.Runtime.InteropServices;
using System.Text;

namespace RosPatrol.Ros.Serialization;

/// <summary>
/// Reads CDR that nobody has checked. After the first fault every read gives an empty value and <see cref="Problem"/>
/// says what happened, so a flood of bad messages costs no exceptions. No length is trusted before it is known to fit.
/// </summary>
internal ref struct CdrReader
{
    private readonly ReadOnlySpan<byte> _body;
    private readonly bool _swap;
    private int _position;

    public CdrReader(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length > Cdr.MaxMessageBytes)
        {
            Problem = Cdr.TooLarge;
        }
        else if (bytes is [0, 0 or 1, _, _, ..])
        {
            _body = bytes[Cdr.HeaderBytes..];
            _swap = (bytes[1] == 1) != BitConverter.IsLittleEndian;
        }
        else
        {
            Problem = "it does not start with a plain CDR header";
        }
    }

    public string? Problem { get; private set; }

    public readonly int Remaining => _body.Length - _position;

    public T ReadValue<T>() => CdrCodec<T>.Current.Read(ref this);

    /// <summary>A message without fields has one placeholder byte.</summary>
    public T ReadEmpty<T>(T message)
    {
        ReadNumber<byte>();
        return message;
    }

    public T? ReadIfPresent<T>()
    {
        var before = Problem;
        var value = ReadValue<T>();
        var present = Problem is null;
        Problem = before;
        return present ? value : default;
    }

    public T ReadNumber<T>()
        where T : unmanaged
    {
        T value = default;
        Fill(new Span<T>(ref value));
        return value;
    }

    public bool ReadBool()
    {
        var value = ReadNumber<byte>();
        if (value > 1)
        {
            Problem ??= "a bool is neither 0 nor 1";
        }

        return value == 1;
    }

    public Guid ReadGuid() => Take(16, alignment: 1) is { IsEmpty: false } bytes ? new Guid(bytes, bigEndian: true) : Guid.Empty;

    public string ReadString()
    {
        var text = Take(ReadCount(fixedLength: 0, elementSize: 1), alignment: 1);
        if (text is [.., not 0])
        {
            Problem ??= "a string has no terminator";
        }

        return text is [.. var characters, 0] ? Encoding.UTF8.GetString(characters) : "";
    }

    public T[] ReadNumbers<T>(int fixedLength, int elementSize)
        where T : unmanaged
    {
        var count = ReadCount(fixedLength, elementSize);
        if (count == 0)
        {
            return [];
        }

        var values = new T[count];
        Fill<T>(values);
        return values;
    }

    public T[] ReadList<T>(int fixedLength, int elementSize, CdrRead<T> read)
    {
        var count = ReadCount(fixedLength, elementSize);
        var values = count == 0 ? [] : new T[count];
        for (var i = 0; i < count && Problem is null; i++)
        {
            values[i] = read(ref this);
        }

        return Problem is null ? values : [];
    }

    private int ReadCount(int fixedLength, int elementSize)
    {
        long count = fixedLength > 0 ? fixedLength : ReadNumber<uint>();
        if (count * elementSize > Remaining)
        {
            Problem ??= "a string or list is longer than the message";
        }

        return Problem is null ? (int)count : 0;
    }

    private void Fill<T>(scoped Span<T> values)
        where T : unmanaged
    {
        var bytes = MemoryMarshal.AsBytes(values);
        var size = bytes.Length / values.Length;
        Take(bytes.Length, alignment: size).CopyTo(bytes);
        for (var start = 0; _swap && start < bytes.Length; start += size)
        {
            bytes.Slice(start, size).Reverse();
        }
    }

    private ReadOnlySpan<byte> Take(int length, int alignment)
    {
        var start = (_position + alignment - 1) & -alignment;
        if (length > _body.Length - start)
        {
            Problem ??= "it ends before its last field";
        }

        if (Problem is not null)
        {
            return [];
        }

        _position = start + length;
        return _body.Slice(start, length);
    }
}
