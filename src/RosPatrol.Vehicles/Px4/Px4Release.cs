namespace RosPatrol.Vehicles.Px4;

/// <summary>
/// What tells PX4's releases apart on the wire. PX4 reads messages by fixed offsets, so nothing is sent to it until its
/// VehicleStatus has shown the release: by the suffix of the topic from 1.16, and before that by its length.
/// </summary>
/// <param name="StatusBytes">The length of VehicleStatus.</param>
/// <param name="TypeOffset">Where <c>vehicle_type</c> is in it. <c>failsafe</c> comes next.</param>
/// <param name="SystemOffset">Where <c>system_id</c> is in it.</param>
internal sealed record Px4Release(string Name, string StatusSuffix, int StatusBytes, int TypeOffset, int SystemOffset)
{
    public static readonly Px4Release V114 = new("1.14", "", StatusBytes: 71, TypeOffset: 45, SystemOffset: 56);
    public static readonly Px4Release V115 = new("1.15", "", StatusBytes: 82, TypeOffset: 55, SystemOffset: 67);
    public static readonly Px4Release V116 = new("1.16", "_v1", StatusBytes: 80, TypeOffset: 55, SystemOffset: 67);

    /// <summary>1.17 has the status of 1.16. Its other topics tell by their suffixes, and are listened to with and without.</summary>
    public static readonly IReadOnlyList<Px4Release> All =
    [
        V114,
        V115,
        V116,
        V116 with { Name = "1.17" },
        new("1.18", "_v4", StatusBytes: 83, TypeOffset: 57, SystemOffset: 69),
    ];

    /// <summary>DDS may pad a message to a multiple of four bytes.</summary>
    public bool Fits(int statusBytes) => statusBytes >= StatusBytes && statusBytes < StatusBytes + 4;
}
