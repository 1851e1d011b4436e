using System.Runtime.InteropServices;

namespace RosPatrol.Ros.Transport.Cyclone;

/// <summary>What is used of Cyclone's public C API, under its own names. A negative handle or result is an error.</summary>
internal static unsafe partial class Dds
{
    public const int PreconditionNotMet = -4;
    public const int PublicationsTopic = 0x7FFF0003;
    public const int SubscriptionsTopic = 0x7FFF0004;
    public const int Alive = 16;
    public const int AnyState = 0;
    public const int KeepLast = 0;
    public const int Unlimited = -1;
    public const short Xcdr1 = 0;

    private const string Library = CycloneLibrary.Name;

    public static int Check(int result, string action) =>
        result >= 0 ? result : throw new RosException($"Cyclone DDS cannot {action}: {Describe(result)}.");

    public static string Describe(int result) => Marshal.PtrToStringUTF8(dds_strretcode(result)) ?? "";

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int dds_create_domain(int domain, string config);

    [LibraryImport(Library)]
    public static partial int dds_create_participant(int domain, nint qos, nint listener);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int dds_create_topic_sertype(int participant, string name, ref nint sertype, nint qos, nint listener, nint plist);

    [LibraryImport(Library)]
    public static partial int dds_create_writer(int participant, int topic, nint qos, nint listener);

    [LibraryImport(Library)]
    public static partial int dds_create_reader(int participant, int topic, nint qos, nint listener);

    [LibraryImport(Library)]
    public static partial int dds_delete(int entity);

    [LibraryImport(Library)]
    public static partial int dds_get_guid(int entity, out DdsGuid guid);

    [LibraryImport(Library)]
    public static partial int dds_get_matched_subscriptions(int writer, Span<ulong> handles, nuint capacity);

    [LibraryImport(Library)]
    public static partial int dds_get_matched_publications(int reader, Span<ulong> handles, nuint capacity);

    [LibraryImport(Library)]
    public static partial int dds_writecdr(int writer, nint serdata);

    [LibraryImport(Library)]
    public static partial int dds_takecdr(int reader, out nint serdata, uint count, out SampleInfo info, uint mask);

    [LibraryImport(Library)]
    public static partial int dds_take(int reader, BuiltinEndpoint** sample, out SampleInfo info, nuint capacity, uint count);

    [LibraryImport(Library)]
    public static partial int dds_return_loan(int reader, BuiltinEndpoint** sample, int count);

    [LibraryImport(Library)]
    public static partial nint dds_create_listener(nint argument);

    [LibraryImport(Library)]
    public static partial void dds_lset_data_available(nint listener, delegate* unmanaged<int, nint, void> callback);

    [LibraryImport(Library)]
    public static partial int dds_set_listener(int entity, nint listener);

    [LibraryImport(Library)]
    public static partial void dds_delete_listener(nint listener);

    [LibraryImport(Library)]
    public static partial nint dds_create_qos();

    [LibraryImport(Library)]
    public static partial void dds_delete_qos(nint qos);

    [LibraryImport(Library)]
    public static partial void dds_qset_reliability(nint qos, int kind, long maxBlockingNanoseconds);

    [LibraryImport(Library)]
    public static partial void dds_qset_durability(nint qos, int kind);

    [LibraryImport(Library)]
    public static partial void dds_qset_history(nint qos, int kind, int depth);

    [LibraryImport(Library)]
    public static partial void dds_qset_durability_service(
        nint qos, long delay, int kind, int depth, int samples, int instances, int perInstance);

    [LibraryImport(Library)]
    public static partial void dds_qset_lifespan(nint qos, long nanoseconds);

    [LibraryImport(Library)]
    public static partial void dds_qset_writer_data_lifecycle(nint qos, [MarshalAs(UnmanagedType.U1)] bool autodispose);

    [LibraryImport(Library)]
    public static partial void dds_qset_data_representation(nint qos, uint count, ReadOnlySpan<short> values);

    [LibraryImport(Library)]
    public static partial void dds_qset_userdata(nint qos, ReadOnlySpan<byte> value, nuint size);

    [LibraryImport(Library)]
    public static partial byte dds_qget_reliability(nint qos, out int kind, out long maxBlockingNanoseconds);

    [LibraryImport(Library)]
    public static partial byte dds_qget_durability(nint qos, out int kind);

    [LibraryImport(Library)]
    public static partial byte dds_qget_userdata(nint qos, out nint value, out nuint size);

    [LibraryImport(Library)]
    public static partial void dds_free(nint memory);

    [LibraryImport(Library)]
    private static partial nint dds_strretcode(int result);

    [StructLayout(LayoutKind.Sequential)]
    public struct DdsGuid
    {
        private fixed byte _bytes[16];

        public Guid ToGuid() => new(MemoryMarshal.CreateReadOnlySpan(ref _bytes[0], 16), bigEndian: true);
    }

    /// <summary><c>dds_sample_info_t</c></summary>
    [StructLayout(LayoutKind.Explicit, Size = 64)]
    public readonly struct SampleInfo
    {
        [FieldOffset(8)]
        public readonly int InstanceState;

        [FieldOffset(12)]
        public readonly byte ValidData;

        [FieldOffset(24)]
        public readonly ulong InstanceHandle;

        [FieldOffset(32)]
        public readonly ulong PublicationHandle;
    }

    /// <summary><c>dds_builtintopic_endpoint_t</c></summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct BuiltinEndpoint
    {
        public DdsGuid Key;
        public DdsGuid ParticipantKey;
        public ulong ParticipantHandle;
        public nint TopicName;
        public nint TypeName;
        public nint Qos;
    }
}
