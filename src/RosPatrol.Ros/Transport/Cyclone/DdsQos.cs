using System.Runtime.InteropServices;
using System.Text;

namespace RosPatrol.Ros.Transport.Cyclone;

/// <summary>A native QoS object, for as long as it takes to create an entity.</summary>
internal readonly ref struct DdsQos
{
    // A writer that keeps only the last samples never waits for its readers, so this is never used up.
    private const long MaxBlockingNanoseconds = 100_000_000;

    public DdsQos(Qos? qos, string userData)
    {
        Handle = Dds.dds_create_qos();
        var bytes = Encoding.UTF8.GetBytes(userData);
        Dds.dds_qset_userdata(Handle, bytes, (nuint)bytes.Length);
        if (qos is null)
        {
            return;
        }

        Dds.dds_qset_reliability(Handle, qos.Reliable ? 1 : 0, MaxBlockingNanoseconds);
        Dds.dds_qset_durability(Handle, qos.TransientLocal ? 1 : 0);
        Dds.dds_qset_history(Handle, Dds.KeepLast, qos.Depth);
        Dds.dds_qset_writer_data_lifecycle(Handle, autodispose: false);
        Dds.dds_qset_data_representation(Handle, 1, [Dds.Xcdr1]);
        if (qos.TransientLocal)
        {
            // In Cyclone this, and not the history, says how much a late reader gets.
            Dds.dds_qset_durability_service(Handle, 0, Dds.KeepLast, qos.Depth, Dds.Unlimited, Dds.Unlimited, Dds.Unlimited);
        }

        if (qos.Lifespan is { } lifespan)
        {
            Dds.dds_qset_lifespan(Handle, (long)lifespan.TotalNanoseconds);
        }
    }

    public nint Handle { get; }

    public static Qos Read(nint qos) => new(
        Reliable: Dds.dds_qget_reliability(qos, out var reliability, out _) != 0 && reliability > 0,
        TransientLocal: Dds.dds_qget_durability(qos, out var durability) != 0 && durability > 0,
        Depth: 0);

    public static string ReadUserData(nint qos)
    {
        if (Dds.dds_qget_userdata(qos, out var bytes, out var length) == 0 || bytes == 0)
        {
            return "";
        }

        var text = Marshal.PtrToStringUTF8(bytes, (int)length);
        Dds.dds_free(bytes);
        return text;
    }

    public void Dispose() => Dds.dds_delete_qos(Handle);
}
