using System.Text;

namespace RosPatrol.Formats.Files;

/// <summary>A user's file, or one from inside an archive, before its kind is known. It is read once, since it may be a pipe.</summary>
/// <param name="Name">As the user would name it, for messages.</param>
internal sealed record InputFile(string Name, byte[] Bytes)
{
    public bool IsArchive => Bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..];

    public bool IsDatabase => Bytes.AsSpan().StartsWith("SQLite format 3\0"u8);

    public static InputFile Read(string path) => new(path, TextFile.ReadBytes(path));

    public TextFile AsText(Encoding? codePage = null) => TextFile.Decode(Bytes, Name, codePage);
}
