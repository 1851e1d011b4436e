namespace RosPatrol.Ros.Transport.Cyclone;

/// <summary>Hands on each sample with the handle by which <see cref="DdsGraph"/> knows its writer.</summary>
internal sealed class DdsReader : DdsEndpoint, ITopicReader
{
    private readonly TopicHandler _onSample;
    private readonly DataListener _listener;

    public DdsReader(int participant, DdsTopic topic, TopicHandler onSample)
        : base(participant, topic, Dds.dds_create_reader)
    {
        _onSample = onSample;
        _listener = new DataListener(Handle, TakeOne);
    }

    public override ulong[] Matches => Query(Dds.dds_get_matched_publications);

    protected override void Quiesce() => _listener.Dispose();

    private bool TakeOne()
    {
        if (Dds.dds_takecdr(Handle, out var sample, 1, out var info, Dds.AnyState) <= 0)
        {
            return false;
        }

        // A sample without data only says that a writer has left.
        if (info.ValidData != 0)
        {
            _onSample(RawSamples.Bytes(sample), info.PublicationHandle);
        }

        RawSamples.Release(sample);
        return true;
    }
}
