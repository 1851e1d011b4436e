using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RosPatrol.Ros.Transport.Rcl;

/// <summary>What is relied on of rcl's structures. All that is in this file is the same on Humble and Jazzy.</summary>
internal static unsafe class RclLayout
{
    private const int KeepLast = 1;
    private const int Reliable = 1;
    private const int BestEffort = 2;
    private const int TransientLocal = 1;
    private const int Volatile = 2;

    /// <summary>The options of publishers, subscriptions, clients and services all start with their QoS profile.</summary>
    public static void SetQos(Block* options, Qos qos)
    {
        var profile = (QosProfile*)options;
        profile->History = KeepLast;
        profile->Depth = (nuint)qos.Depth;
        profile->Reliability = qos.Reliable ? Reliable : BestEffort;
        profile->Durability = qos.TransientLocal ? TransientLocal : Volatile;
        if (qos.Lifespan is { } lifespan)
        {
            (profile->LifespanSeconds, profile->LifespanNanoseconds) = Math.DivRem((long)lifespan.TotalNanoseconds, 1_000_000_000);
        }
    }

    public static Qos ReadQos(byte* profile) =>
        new(((QosProfile*)profile)->Reliability == Reliable, ((QosProfile*)profile)->Durability == TransientLocal, Depth: 0);

    /// <summary>The start of <c>rmw_qos_profile_t</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct QosProfile
    {
        public int History;
        public nuint Depth;
        public int Reliability;
        public int Durability;
        public long DeadlineSeconds;
        public long DeadlineNanoseconds;
        public long LifespanSeconds;
        public long LifespanNanoseconds;
    }
}

/// <summary>
/// Stands for any handle or options structure. Their sizes differ between distributions, but all are far smaller than
/// this, and a zeroed one is what rcl calls "zero initialized". It is also exactly an error string.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct Block
{
    private fixed long _words[128];

    /// <summary>A zeroed block that does not move, since rcl keeps pointers to its handles.</summary>
    public static Block* Allocate() => (Block*)NativeMemory.AllocZeroed((nuint)sizeof(Block));
}

/// <summary><c>rcutils_allocator_t</c>, which is passed by value and so needs its true size.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct Allocator
{
    public delegate* unmanaged<nuint, void*, void*> Allocate;
    public nint Deallocate;
    public nint Reallocate;
    public delegate* unmanaged<nuint, nuint, void*, void*> ZeroAllocate;
    public void* State;
}

/// <summary><c>rmw_serialized_message_t</c></summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct SerializedMessage(byte* buffer, int length)
{
    public byte* Buffer = buffer;
    public nuint Length = (nuint)length;
    public nuint Capacity = (nuint)length;
    public Allocator Allocator = RclApi.rcutils_get_default_allocator();

    /// <summary>One without a buffer, which the RMW allocates and <see cref="Free"/> releases.</summary>
    public static SerializedMessage Empty => new(null, 0);

    public readonly ReadOnlySpan<byte> Bytes => new(Buffer, (int)Math.Min(Length, int.MaxValue));

    public void Free() => RclApi.Succeeded(RclApi.rcutils_uint8_array_fini((SerializedMessage*)Unsafe.AsPointer(ref this)));
}

/// <summary><c>rmw_request_id_t</c></summary>
[StructLayout(LayoutKind.Sequential)]
internal struct RequestId
{
    public Guid Writer;
    public long Sequence;
}

/// <summary><c>rmw_topic_endpoint_info_array_t</c></summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct EndpointInfoArray
{
    public nuint Count;
    public byte* Items;
}

/// <summary>The start of <c>rcl_wait_set_t</c>. After a wait, the entries that are not ready are null.</summary>
[StructLayout(LayoutKind.Explicit, Size = 1024)]
internal unsafe struct WaitSet
{
    [FieldOffset(0)]
    public Block** Subscriptions;

    [FieldOffset(48)]
    public Block** Clients;

    [FieldOffset(64)]
    public Block** Services;
}
