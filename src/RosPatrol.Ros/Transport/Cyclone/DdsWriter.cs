using Microsoft.Extensions.Logging;

namespace RosPatrol.Ros.Transport.Cyclone;

internal sealed class DdsWriter(int participant, DdsTopic topic, ILogger logger)
    : DdsEndpoint(participant, topic, Dds.dds_create_writer), ITopicWriter
{
    // Keeps the sample type alive while a sample is made from it.
    private readonly Lock _gate = new();
    private readonly string _name = topic.Name;
    private long _failed;

    public override ulong[] Matches => Query(Dds.dds_get_matched_subscriptions);

    public void Write(ReadOnlySpan<byte> cdr)
    {
        int result;
        lock (_gate)
        {
            result = IsDisposed ? 0 : Dds.dds_writecdr(Handle, RawSamples.Create(SampleType, cdr));
        }

        if (result < 0 && RosLog.CountAndTell(ref _failed))
        {
            logger.SendFailed(cdr.Length, _name, Dds.Describe(result), _failed);
        }
    }

    protected override void Quiesce()
    {
        _gate.Enter();
        _gate.Exit();
    }
}
