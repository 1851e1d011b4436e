using System.Buffers.Binary;

namespace RosPatrol.Ros.Transport.Cyclone;

/// <summary>What Cyclone's RMW puts between the CDR header and the fields of a request, and again of its reply.</summary>
internal readonly record struct ServiceHeader(long Client, long Sequence)
{
    private const int Size = 16;

    /// <summary>Takes the header out. The rest is a message by itself, since 16 bytes disturb no alignment.</summary>
    public static bool TryRemove(ReadOnlySpan<byte> cdr, out ServiceHeader header, out byte[] message)
    {
        if (cdr.Length < Cdr.HeaderBytes + Size)
        {
            (header, message) = (default, []);
            return false;
        }

        var body = cdr[Cdr.HeaderBytes..];
        header = IsLittleEndian(cdr)
            ? new(BinaryPrimitives.ReadInt64LittleEndian(body), BinaryPrimitives.ReadInt64LittleEndian(body[8..]))
            : new(BinaryPrimitives.ReadInt64BigEndian(body), BinaryPrimitives.ReadInt64BigEndian(body[8..]));
        message = [.. cdr[..Cdr.HeaderBytes], .. body[Size..]];
        return true;
    }

    /// <summary>Puts the header into a message that was serialised here, and so is in this machine's byte order.</summary>
    public byte[] InsertInto(ReadOnlySpan<byte> message) =>
    [
        .. message[..Cdr.HeaderBytes],
        .. BitConverter.GetBytes(Client),
        .. BitConverter.GetBytes(Sequence),
        .. message[Cdr.HeaderBytes..],
    ];

    private static bool IsLittleEndian(ReadOnlySpan<byte> cdr) => (cdr[1] & 1) == 1;
}
