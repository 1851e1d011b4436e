using RosPatrol.Ros.Serialization;

namespace RosPatrol.Ros.Transport.Cyclone;

/// <summary>
/// The message by which a participant tells <c>ros2 node</c> its nodes and their endpoints. It has two layouts under one
/// name: an id takes 24 bytes up to Humble, and 16 since Iron.
/// </summary>
internal static class GraphEntry
{
    public const string Topic = "ros_discovery_info";
    public const int HumbleGidSize = 24;
    public const int IronGidSize = 16;

    public static MessageType Definition => MessageType.Of<Participant<IronGid>>();

    public static byte[] Write(int gidSize, Guid participant, NodeIdentity node, IEnumerable<Guid> readers, IEnumerable<Guid> writers)
    {
        byte[] Serialize<TGid>(Func<Guid, TGid> gid) =>
            Cdr.Serialize(new Participant<TGid>(
                gid(participant), [new(node.Namespace, node.Name, [.. readers.Select(gid)], [.. writers.Select(gid)])]));

        return gidSize == IronGidSize
            ? Serialize(guid => new IronGid(guid))
            : Serialize(guid => new HumbleGid([.. guid.ToByteArray(bigEndian: true), .. new byte[HumbleGidSize - IronGidSize]]));
    }

    /// <summary>The size of the ids in a peer's entry, or null if it fits neither layout.</summary>
    public static int? GidSizeOf(ReadOnlySpan<byte> cdr) =>
        FillsExactly<IronGid>(cdr) ? IronGidSize : FillsExactly<HumbleGid>(cdr) ? HumbleGidSize : null;

    // Humble's entry also decodes in the later layout, its id's zero filling read as "no nodes", but bytes are left over.
    private static bool FillsExactly<TGid>(ReadOnlySpan<byte> cdr)
    {
        var reader = new CdrReader(cdr);
        reader.ReadValue<Participant<TGid>>();
        return reader is { Problem: null, Remaining: < 4 };
    }

    [RosMessage("rmw_dds_common/msg/ParticipantEntitiesInfo")]
    private sealed record Participant<TGid>(TGid Gid, Node<TGid>[] NodeEntitiesInfoSeq);

    [RosMessage("rmw_dds_common/msg/NodeEntitiesInfo")]
    private sealed record Node<TGid>(
        [Bounded(256)] string NodeNamespace, [Bounded(256)] string NodeName, TGid[] ReaderGidSeq, TGid[] WriterGidSeq);

    [RosMessage("rmw_dds_common/msg/Gid")]
    private sealed record IronGid(Guid Data);

    [RosMessage("rmw_dds_common/msg/Gid")]
    private sealed record HumbleGid([FixedLength(HumbleGidSize)] byte[] Data);
}
