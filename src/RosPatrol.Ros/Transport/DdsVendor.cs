namespace RosPatrol.Ros.Transport;

/// <summary>
/// Who made a DDS endpoint, which the first two bytes of its GUID tell. It matters for services: Cyclone's RMW puts a
/// header before each request and the others do not, so across that line a request is misread, and may be obeyed.
/// </summary>
internal static class DdsVendor
{
    public const string Cyclone = "rmw_cyclonedds_cpp";
    public const string FastDds = "rmw_fastrtps_cpp";
    public const string Connext = "rmw_connextdds";

    /// <summary>The RMW that goes with the vendor. The GUID was read in network order.</summary>
    public static string RmwOf(Guid endpoint) => endpoint.ToByteArray(bigEndian: true) switch
    {
        [0x01, 0x10, ..] => Cyclone,
        [0x01, 0x0F, ..] => FastDds,
        [0x01, 0x01, ..] => Connext,
        _ => "an unknown DDS",
    };
}
