namespace RosPatrol.Ros.Transport.InMemory;

/// <summary>The writers and readers of one topic name.</summary>
internal sealed class InMemoryTopic
{
    private readonly Lock _gate = new();
    private readonly List<Writer> _writers = [];
    private readonly List<Reader> _readers = [];
    private ulong _writersMade;

    public ITopicWriter AddWriter(TopicSpec spec)
    {
        var writer = new Writer(this, spec);
        Locked(() => _writers.Add(writer));
        return writer;
    }

    public ITopicReader AddReader(TopicSpec spec, TopicHandler onSample)
    {
        var reader = new Reader(this, spec, onSample);
        lock (_gate)
        {
            _readers.Add(reader);
            var latched = _writers.Where(writer => spec.Qos.TransientLocal && Match(writer, reader));
            foreach (var (past, writer) in latched.SelectMany(writer => writer.History, (writer, past) => (past, writer)))
            {
                onSample(past, writer.Number);
            }
        }

        return reader;
    }

    public IReadOnlyList<PublisherInfo> GetPublishers()
    {
        lock (_gate)
        {
            return _writers.ConvertAll(
                writer => new PublisherInfo(writer.Id, writer.Spec.TypeName, writer.Spec.Qos with { Depth = 0, Lifespan = null }));
        }
    }

    private static bool Match(Writer writer, Reader reader) =>
        writer.Spec.TypeName == reader.Spec.TypeName && reader.Spec.Qos.IsSatisfiedBy(writer.Spec.Qos);

    private void Locked(Action change)
    {
        lock (_gate)
        {
            change();
        }
    }

    private int CountMatches(Func<Writer, Reader, bool> involves)
    {
        lock (_gate)
        {
            return _writers.Sum(writer => _readers.Count(reader => involves(writer, reader) && Match(writer, reader)));
        }
    }

    private void Deliver(Writer writer, ReadOnlySpan<byte> cdr)
    {
        lock (_gate)
        {
            if (!_writers.Contains(writer))
            {
                return;
            }

            writer.Remember(cdr);
            foreach (var reader in _readers)
            {
                if (Match(writer, reader))
                {
                    reader.OnSample(cdr, writer.Number);
                }
            }
        }
    }

    private sealed class Writer(InMemoryTopic topic, TopicSpec spec) : ITopicWriter
    {
        public Guid Id { get; } = Guid.NewGuid();

        public ulong Number { get; } = Interlocked.Increment(ref topic._writersMade);

        public TopicSpec Spec => spec;

        public Queue<byte[]> History { get; } = new();

        public int MatchedCount => topic.CountMatches((writer, _) => writer == this);

        public void Write(ReadOnlySpan<byte> cdr) => topic.Deliver(this, cdr);

        public void Remember(ReadOnlySpan<byte> cdr)
        {
            if (spec.Qos.TransientLocal)
            {
                History.Enqueue(cdr.ToArray());
            }

            if (History.Count > spec.Qos.Depth)
            {
                History.Dequeue();
            }
        }

        public void Dispose() => topic.Locked(() => topic._writers.Remove(this));
    }

    private sealed class Reader(InMemoryTopic topic, TopicSpec spec, TopicHandler onSample) : ITopicReader
    {
        public TopicSpec Spec => spec;

        public TopicHandler OnSample => onSample;

        public int MatchedCount => topic.CountMatches((_, reader) => reader == this);

        public void Dispose() => topic.Locked(() => topic._readers.Remove(this));
    }
}
