namespace RosPatrol.Ros.Messages;

[RosMessage("visualization_msgs/msg/MarkerArray")]
public sealed record MarkerArray(IReadOnlyList<Marker> Markers);

/// <summary>The layout of Humble and later. Galactic and earlier lack the texture and mesh file fields.</summary>
[RosMessage("visualization_msgs/msg/Marker")]
public sealed record Marker(
    Header Header,
    string Ns,
    int Id,
    MarkerType Type,
    MarkerAction Action,
    Pose Pose,
    Vector3 Scale,
    ColorRgba Color,
    Duration Lifetime,
    bool FrameLocked,
    IReadOnlyList<Point> Points,
    IReadOnlyList<ColorRgba> Colors,
    string TextureResource,
    CompressedImage Texture,
    IReadOnlyList<UvCoordinate> UvCoordinates,
    string Text,
    string MeshResource,
    MeshFile MeshFile,
    bool MeshUseEmbeddedMaterials)
{
    private static readonly CompressedImage NoTexture = new(new Header(default, ""), "", []);
    private static readonly MeshFile NoMesh = new("", []);

    /// <summary>A white marker of unit size at the origin, to be adjusted by a <c>with</c> expression.</summary>
    public Marker(Header header, string ns, int id, MarkerType type)
        : this(
            header, ns, id, type, MarkerAction.Add, new(default, Quaternion.Identity), Scale: new(1, 1, 1), Color: new(1, 1, 1, 1),
            Lifetime: default, FrameLocked: false, [], [], "", NoTexture, [], "", "", NoMesh, MeshUseEmbeddedMaterials: false)
    {
    }
}

public enum MarkerType
{
    Arrow = 0,
    Cube = 1,
    Sphere = 2,
    Cylinder = 3,
    LineStrip = 4,
    LineList = 5,
    CubeList = 6,
    SphereList = 7,
    Points = 8,
    TextViewFacing = 9,
}

public enum MarkerAction
{
    Add = 0,
    Delete = 2,
    DeleteAll = 3,
}

[RosMessage("visualization_msgs/msg/UVCoordinate")]
public readonly record struct UvCoordinate(float U, float V);

[RosMessage("visualization_msgs/msg/MeshFile")]
public sealed record MeshFile(string Filename, IReadOnlyList<byte> Data);
