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

    public static MessageType Definition => MessageType.Of<IronEntry>();

    public static byte[] Write(int gidSize, Guid participant, NodeIdentity node, IEnumerable<Guid> readers, IEnumerable<Guid> writers) => gidSize == IronGidSize
        ? Cdr.Serialize(new IronEntry(Iron(participant), [new(node.Namespace, node.Name, [.. readers.Select(Iron)], [.. writers.Select(Iron)])]))
        : Cdr.Serialize(new HumbleEntry(Humble(participant), [new(node.Namespace, node.Name, [.. readers.Select(Humble)], [.. writers.Select(Humble)])]));

    /// <summary>The size of the ids in a peer's entry, or null if it fits neither layout.</summary>
    public static int? GidSizeOf(ReadOnlySpan<byte> cdr) =>
        FillsExactly<IronEntry>(cdr) ? IronGidSize : FillsExactly<HumbleEntry>(cdr) ? HumbleGidSize : null;

    // Humble's entry also decodes in the later layout, its id's zero filling read as "no nodes", but bytes are left over.
    private static bool FillsExactly<TEntry>(ReadOnlySpan<byte> cdr)
    {
        var reader = new CdrReader(cdr);
        reader.ReadValue<TEntry>();
        return reader is { Problem: null, Remaining: < 4 };
    }

    private static IronGid Iron(Guid id) => new(id);

    private static HumbleGid Humble(Guid id) => new([.. id.ToByteArray(bigEndian: true), .. new byte[HumbleGidSize - IronGidSize]]);

    [RosMessage("rmw_dds_common/msg/ParticipantEntitiesInfo")]
    internal sealed record IronEntry(IronGid Gid, IronNode[] NodeEntitiesInfoSeq);

    [RosMessage("rmw_dds_common/msg/NodeEntitiesInfo")]
    internal sealed record IronNode([Bounded(256)] string NodeNamespace, [Bounded(256)] string NodeName, IronGid[] ReaderGidSeq, IronGid[] WriterGidSeq);

    [RosMessage("rmw_dds_common/msg/Gid")]
    internal sealed record IronGid(Guid Data);

    [RosMessage("rmw_dds_common/msg/ParticipantEntitiesInfo")]
    internal sealed record HumbleEntry(HumbleGid Gid, HumbleNode[] NodeEntitiesInfoSeq);

    [RosMessage("rmw_dds_common/msg/NodeEntitiesInfo")]
    internal sealed record HumbleNode(string NodeNamespace, string NodeName, HumbleGid[] ReaderGidSeq, HumbleGid[] WriterGidSeq);

    [RosMessage("rmw_dds_common/msg/Gid")]
    internal sealed record HumbleGid([FixedLength(HumbleGidSize)] byte[] Data);
}
