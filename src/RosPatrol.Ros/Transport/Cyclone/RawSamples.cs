using System.Runtime.InteropServices;

namespace RosPatrol.Ros.Transport.Cyclone;

/// <summary>
/// Teaches Cyclone a keyless type whose samples are plain bytes, as ROS's own RMW does. Everything that depends on the
/// internal layouts of Cyclone 0.10 is in this file: those of ddsi_sertype.h, ddsi_serdata.h and q_radmin.h.
/// </summary>
internal static unsafe partial class RawSamples
{
    private const int KeyKind = 1;
    private const int DataKind = 2;
    private const uint Keyless = 1;
    private const int ReceiveBufferHeader = 48;

    // Enough of an oversized sample to be recognised as one, with a service's header taken off.
    private const int MaxKept = Cdr.MaxMessageBytes + 64;

    private static readonly nint* TypeOperations = Table(
        CycloneLibrary.Export("ddsi_sertype_v0"),
        0,
        (nint)(delegate* unmanaged<Sertype*, void>)&FreeType,
        (nint)(delegate* unmanaged<void>)&Ignore, // zero_samples
        (nint)(delegate* unmanaged<void>)&Ignore, // realloc_samples
        (nint)(delegate* unmanaged<void>)&Ignore, // free_samples
        (nint)(delegate* unmanaged<byte>)&True, // equal: Cyclone has compared the names already
        (nint)(delegate* unmanaged<nint>)&Zero); // hash

    private static readonly nint* SampleOperations = Table(
        (nint)(delegate* unmanaged<byte>)&True, // eqkey
        (nint)(delegate* unmanaged<Serdata*, int>)&GetSize,
        (nint)(delegate* unmanaged<Sertype*, int, Fragment*, nuint, Serdata*>)&FromFragments,
        (nint)(delegate* unmanaged<Sertype*, int, nuint, IoVector*, nuint, Serdata*>)&FromVectors,
        (nint)(delegate* unmanaged<Sertype*, nint, Serdata*>)&FromKeyHash,
        (nint)(delegate* unmanaged<nint>)&Zero, // from_sample
        (nint)(delegate* unmanaged<Serdata*, nuint, nuint, byte*, void>)&CopyOut,
        (nint)(delegate* unmanaged<Serdata*, nuint, nuint, IoVector*, Serdata*>)&Lend,
        CycloneLibrary.Export("ddsi_serdata_unref"), // to_ser_unref
        (nint)(delegate* unmanaged<nint>)&Zero, // to_sample
        (nint)(delegate* unmanaged<Serdata*, Serdata*>)&ToUntyped,
        (nint)(delegate* unmanaged<byte>)&True, // untyped_to_sample
        (nint)(delegate* unmanaged<Serdata*, void>)&FreeSample,
        (nint)(delegate* unmanaged<Sertype*, Serdata*, byte*, nuint, nuint>)&Print,
        (nint)(delegate* unmanaged<Serdata*, Guid*, byte, void>)&GetKeyHash);

    /// <summary>Creates a topic. <paramref name="type"/> is valid for as long as the topic is.</summary>
    public static int CreateTopic(int participant, string name, string typeName, out nint type)
    {
        type = (nint)NativeMemory.AllocZeroed((nuint)sizeof(Sertype));
        ddsi_sertype_init_flags(type, typeName, TypeOperations, SampleOperations, Keyless);
        var topic = Dds.dds_create_topic_sertype(participant, name, ref type, 0, 0, 0);
        if (topic < 0)
        {
            ddsi_sertype_unref(type);
        }

        return topic;
    }

    /// <summary>A sample to write. Its length is rounded up to four bytes, as on the wire.</summary>
    public static nint Create(nint type, ReadOnlySpan<byte> cdr)
    {
        var sample = Allocate((Sertype*)type, DataKind, (cdr.Length + 3) & ~3);
        cdr.CopyTo(Payload(sample));
        return (nint)sample;
    }

    public static ReadOnlySpan<byte> Bytes(nint sample) => Payload((Serdata*)sample);

    [LibraryImport(CycloneLibrary.Name, EntryPoint = "ddsi_serdata_unref")]
    public static partial void Release(nint sample);

    // The slots after those given are optional, and stay null.
    private static nint* Table(params ReadOnlySpan<nint> slots)
    {
        const int Capacity = 24;
        var table = (nint*)NativeMemory.AllocZeroed(Capacity, (nuint)sizeof(nint));
        slots.CopyTo(new Span<nint>(table, Capacity));
        return table;
    }

    private static Span<byte> Payload(Serdata* sample) => new(sample + 1, sample->Length);

    // Cyclone reads up to the next multiple of four, hence the spare bytes.
    private static Serdata* Allocate(Sertype* type, int kind, int length)
    {
        var sample = (Serdata*)NativeMemory.AllocZeroed((nuint)(sizeof(Serdata) + length + 4));
        ddsi_serdata_init(sample, type, kind);
        sample->Hash = type->SampleHash;
        sample->Length = length;
        return sample;
    }

    // Fragments come in order, but may overlap.
    [UnmanagedCallersOnly]
    private static Serdata* FromFragments(Sertype* type, int kind, Fragment* fragment, nuint size)
    {
        var sample = Allocate(type, kind, (int)Math.Min(size, MaxKept));
        for (uint filled = 0; fragment is not null && fragment->Start <= filled; fragment = fragment->Next)
        {
            var end = Math.Min(fragment->End, (uint)sample->Length);
            if (end > filled)
            {
                var source = fragment->Message + ReceiveBufferHeader + fragment->PayloadOffset + (filled - fragment->Start);
                new Span<byte>(source, (int)(end - filled)).CopyTo(Payload(sample)[(int)filled..]);
                filled = end;
            }
        }

        return sample;
    }

    [UnmanagedCallersOnly]
    private static Serdata* FromVectors(Sertype* type, int kind, nuint count, IoVector* vectors, nuint size)
    {
        var sample = Allocate(type, kind, (int)Math.Min(size, MaxKept));
        var free = Payload(sample);
        foreach (var vector in new Span<IoVector>(vectors, (int)count))
        {
            var length = (int)Math.Min(vector.Length, (nuint)free.Length);
            new Span<byte>(vector.Start, length).CopyTo(free);
            free = free[length..];
        }

        return sample;
    }

    [UnmanagedCallersOnly]
    private static Serdata* FromKeyHash(Sertype* type, nint _) => Allocate(type, KeyKind, Cdr.HeaderBytes);

    [UnmanagedCallersOnly]
    private static Serdata* ToUntyped(Serdata* sample)
    {
        var key = Allocate(sample->Type, KeyKind, Cdr.HeaderBytes);
        key->Type = null;
        return key;
    }

    [UnmanagedCallersOnly]
    private static int GetSize(Serdata* sample) => sample->Length;

    [UnmanagedCallersOnly]
    private static void CopyOut(Serdata* sample, nuint offset, nuint length, byte* target) =>
        NativeMemory.Copy((byte*)(sample + 1) + offset, target, length);

    [UnmanagedCallersOnly]
    private static Serdata* Lend(Serdata* sample, nuint offset, nuint length, IoVector* loan)
    {
        *loan = new IoVector { Start = (byte*)(sample + 1) + offset, Length = length };
        return ddsi_serdata_ref(sample);
    }

    [UnmanagedCallersOnly]
    private static nuint Print(Sertype* _, Serdata* _1, byte* text, nuint _2)
    {
        *text = 0;
        return 0;
    }

    [UnmanagedCallersOnly]
    private static void GetKeyHash(Serdata* _, Guid* hash, byte _1) => *hash = Guid.Empty;

    [UnmanagedCallersOnly]
    private static void FreeSample(Serdata* sample) => NativeMemory.Free(sample);

    [UnmanagedCallersOnly]
    private static void FreeType(Sertype* type)
    {
        ddsi_sertype_fini(type);
        NativeMemory.Free(type);
    }

    // In C's calling convention a function may ignore its arguments, so these three fill slots of any signature.
    [UnmanagedCallersOnly]
    private static void Ignore()
    {
    }

    [UnmanagedCallersOnly]
    private static byte True() => 1;

    [UnmanagedCallersOnly]
    private static nint Zero() => 0;

    [LibraryImport(CycloneLibrary.Name, StringMarshalling = StringMarshalling.Utf8)]
    private static partial void ddsi_sertype_init_flags(nint type, string name, nint* typeOperations, nint* sampleOperations, uint flags);

    [LibraryImport(CycloneLibrary.Name)]
    private static partial void ddsi_sertype_unref(nint type);

    [LibraryImport(CycloneLibrary.Name)]
    private static partial void ddsi_sertype_fini(Sertype* type);

    [LibraryImport(CycloneLibrary.Name)]
    private static partial void ddsi_serdata_init(Serdata* sample, Sertype* type, int kind);

    [LibraryImport(CycloneLibrary.Name)]
    private static partial Serdata* ddsi_serdata_ref(Serdata* sample);

    /// <summary><c>ddsi_sertype</c>: at most 80 bytes, depending on how Cyclone was built.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 128)]
    private struct Sertype
    {
        [FieldOffset(16)]
        public uint SampleHash;
    }

    /// <summary><c>ddsi_serdata</c>, which is at most 72 bytes, then our length. The payload follows.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 128)]
    private struct Serdata
    {
        [FieldOffset(8)]
        public uint Hash;

        [FieldOffset(24)]
        public Sertype* Type;

        [FieldOffset(120)]
        public int Length;
    }

    /// <summary>The start of <c>nn_rdata</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct Fragment
    {
        public byte* Message;
        public Fragment* Next;
        public uint Start;
        public uint End;
        public ushort SubmessageOffset;
        public ushort PayloadOffset;
    }

    [StructLayout(LayoutKind.Sequential)]
    private struct IoVector
    {
        public byte* Start;
        public nuint Length;
    }
}
