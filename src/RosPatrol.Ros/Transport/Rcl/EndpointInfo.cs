using System.Runtime.InteropServices;

namespace RosPatrol.Ros.Transport.Rcl;

/// <summary>
/// Reads <c>rmw_topic_endpoint_info_t</c>, the one structure whose fields are needed and move between distributions. Its
/// size and offsets are learned from the installation's own functions, so a later distribution needs no new table.
/// </summary>
internal static unsafe class EndpointInfo
{
    private const int GidBytes = 16;

    private static readonly int Size = MeasureSize();
    private static readonly int GidOffset = OffsetSetBy((info, ones) => RclApi.rmw_topic_endpoint_info_set_gid(info, ones, GidBytes));
    private static readonly int QosOffset = OffsetSetBy(RclApi.rmw_topic_endpoint_info_set_qos_profile);

    private delegate int Setter(Block* info, Block* value);

    public static PublisherInfo Read(EndpointInfoArray array, int index)
    {
        var info = array.Items + (index * Size);

        // It starts with the node's name, the node's namespace and the type's name.
        var typeName = Marshal.PtrToStringUTF8(((nint*)info)[2]) ?? "";
        var id = new Guid(new ReadOnlySpan<byte>(info + GidOffset, GidBytes), bigEndian: true);
        return new(id, typeName, RclLayout.ReadQos(info + QosOffset));
    }

    private static int OffsetSetBy(Setter set)
    {
        Block info = default;
        Block ones = default;
        new Span<byte>(&ones, sizeof(Block)).Fill(1);
        RclApi.Check(set(&info, &ones), "describe an endpoint");
        return new Span<byte>(&info, sizeof(Block)).IndexOf((byte)1);
    }

    // Asks for an array of one from an allocator that notes the size and refuses.
    private static int MeasureSize()
    {
        nuint size = 0;
        EndpointInfoArray array = default;
        var allocator = RclApi.rcutils_get_default_allocator();
        allocator.Allocate = &Note;
        allocator.ZeroAllocate = &NoteMany;
        allocator.State = &size;
        RclApi.Succeeded(RclApi.rmw_topic_endpoint_info_array_init_with_size(&array, 1, &allocator));
        return (int)size;
    }

    [UnmanagedCallersOnly]
    private static void* Note(nuint size, void* state)
    {
        *(nuint*)state = size;
        return null;
    }

    [UnmanagedCallersOnly]
    private static void* NoteMany(nuint count, nuint size, void* state)
    {
        *(nuint*)state = count * size;
        return null;
    }
}
