using System.Runtime.InteropServices;

namespace RosPatrol.Ros.Transport.Cyclone;

/// <summary>A reader or writer that discovery has found, in this process or another.</summary>
internal sealed record DiscoveredEndpoint(Guid Guid, bool IsWriter, DdsTopic Topic)
{
    public string Rmw => DdsVendor.RmwOf(Guid);

    public string? UserData(string key) => Topic.UserData.Split(';')
        .Select(entry => entry.Split('=', 2))
        .FirstOrDefault(pair => pair.Length == 2 && pair[0] == key)?[1];
}

/// <summary>Every endpoint in the domain. Cyclone reports one here before it matches it, so a sample's writer is always known.</summary>
internal sealed class DdsGraph : IDisposable
{
    private readonly Lock _gate = new();
    private readonly Dictionary<ulong, DiscoveredEndpoint> _endpoints = [];
    private readonly DataListener _writers;
    private readonly DataListener _readers;

    public DdsGraph(int participant)
    {
        _writers = Follow(participant, Dds.PublicationsTopic);
        _readers = Follow(participant, Dds.SubscriptionsTopic);
    }

    /// <summary>Raised on a thread of Cyclone's, with the handle of an endpoint that has gone.</summary>
    public event Action<ulong>? Lost;

    public DiscoveredEndpoint? Find(ulong handle)
    {
        lock (_gate)
        {
            return _endpoints.GetValueOrDefault(handle);
        }
    }

    public List<DiscoveredEndpoint> On(string topic)
    {
        lock (_gate)
        {
            return [.. _endpoints.Values.Where(endpoint => endpoint.Topic.Name == topic)];
        }
    }

    public void Dispose()
    {
        _writers.Dispose();
        _readers.Dispose();
    }

    private static DiscoveredEndpoint Describe(Dds.BuiltinEndpoint sample, bool isWriter) => new(
        sample.Key.ToGuid(),
        isWriter,
        new DdsTopic(
            Marshal.PtrToStringUTF8(sample.TopicName) ?? "",
            Marshal.PtrToStringUTF8(sample.TypeName) ?? "",
            DdsQos.Read(sample.Qos),
            DdsQos.ReadUserData(sample.Qos)));

    private DataListener Follow(int participant, int builtinTopic)
    {
        var reader = Dds.Check(Dds.dds_create_reader(participant, builtinTopic, 0, 0), "follow discovery");
        return new DataListener(reader, () => TakeOne(reader, isWriter: builtinTopic == Dds.PublicationsTopic));
    }

    private unsafe bool TakeOne(int reader, bool isWriter)
    {
        Dds.BuiltinEndpoint* sample = null;
        if (Dds.dds_take(reader, &sample, out var info, 1, 1) <= 0)
        {
            return false;
        }

        lock (_gate)
        {
            if (info.InstanceState != Dds.Alive)
            {
                _endpoints.Remove(info.InstanceHandle);
            }
            else if (info.ValidData != 0)
            {
                _endpoints[info.InstanceHandle] = Describe(*sample, isWriter);
            }
        }

        _ = Dds.dds_return_loan(reader, &sample, 1);
        if (info.InstanceState != Dds.Alive)
        {
            Lost?.Invoke(info.InstanceHandle);
        }

        return true;
    }
}
