using System.Runtime.InteropServices;

namespace RosPatrol.Ros.Transport.Cyclone;

/// <summary>
/// Empties a reader whenever data arrives, on the thread that delivers it. So nothing polls, and no sample is overwritten
/// uncounted inside Cyclone.
/// </summary>
internal sealed unsafe class DataListener : IDisposable
{
    private readonly Lock _gate = new();
    private readonly int _reader;
    private readonly Func<bool> _takeOne;
    private GCHandle<DataListener> _self;

    /// <param name="reader">The reader's handle.</param>
    /// <param name="takeOne">Takes and handles one sample; false when there was none. It must not throw.</param>
    public DataListener(int reader, Func<bool> takeOne)
    {
        _reader = reader;
        _takeOne = takeOne;
        _self = new(this);
        var listener = Dds.dds_create_listener(GCHandle<DataListener>.ToIntPtr(_self));
        Dds.dds_lset_data_available(listener, &OnDataAvailable);
        _ = Dds.dds_set_listener(reader, listener);
        Dds.dds_delete_listener(listener);
        TakeAll();
    }

    /// <summary>Cyclone waits for a call under way, after which none can come.</summary>
    public void Dispose()
    {
        _ = Dds.dds_set_listener(_reader, 0);
        _self.Dispose();
    }

    [UnmanagedCallersOnly]
    private static void OnDataAvailable(int _, nint self) => GCHandle<DataListener>.FromIntPtr(self).Target.TakeAll();

    private void TakeAll()
    {
        // Keeps the samples in order when the first call, from the constructor, meets one from Cyclone.
        lock (_gate)
        {
            while (_takeOne())
            {
            }
        }
    }
}
