using System.IO.Compression;
using RosPatrol.Formats.Text;

namespace RosPatrol.Formats.Files;

/// <summary>A ZIP archive, as a workbook, a KMZ file or a survey's download is. Nothing in it is ever written to the disk.</summary>
internal sealed class Archive : IDisposable
{
    public const int MostUnpackedBytes = 256 << 20;
    public const int MostEntries = 10_000;

    private readonly string _name;
    private readonly ZipArchive _zip;

    /// <summary>Checks the sizes that the archive declares. No entry yields more than that, so nothing need be unpacked to refuse it.</summary>
    public Archive(InputFile file)
    {
        _name = file.Name;
        try
        {
            _zip = new ZipArchive(new MemoryStream(file.Bytes));
            if (_zip.Entries.Count > MostEntries)
            {
                throw new BadInputException($"{_name}: it holds more files than the limit of {MostEntries:N0}. Unpack it first.");
            }
        }
        catch (Exception broken) when (IsDamage(broken))
        {
            throw Damaged(broken);
        }

        if (_zip.Entries.Sum(entry => (double)(ulong)entry.Length) > MostUnpackedBytes)
        {
            throw new BadInputException($"{_name}: unpacked, it is larger than the limit of {MostUnpackedBytes >> 20} MB.");
        }
    }

    /// <summary>The paths of its files, without the shadows that macOS packs beside them.</summary>
    public IEnumerable<string> Paths =>
        _zip.Entries.Where(entry => entry.Name.Length > 0 && !entry.Name.StartsWith("._", StringComparison.Ordinal)).Select(entry => entry.FullName);

    public InputFile Read(string path)
    {
        var (entry, name) = (_zip.GetEntry(path)!, $"{_name}/{UserText.Printable(path)}");
        if (entry.Length > TextFile.MostBytes)
        {
            throw new BadInputException($"{name}: unpacked, it is larger than the limit of {TextFile.MostBytes >> 20} MB.");
        }

        try
        {
            var bytes = new byte[entry.Length];
            using var content = entry.IsEncrypted ? throw new BadInputException($"{name}: it has a password. Unpack it first.") : entry.Open();
            content.ReadExactly(bytes);
            return new InputFile(name, bytes);
        }
        catch (Exception broken) when (IsDamage(broken))
        {
            throw Damaged(broken);
        }
    }

    public void Dispose() => _zip.Dispose();

    private static bool IsDamage(Exception failure) => failure is InvalidDataException or IOException or ArgumentException or NotSupportedException;

    private BadInputException Damaged(Exception cause) => new($"{_name}: this archive is damaged or cut short. Download or save it again.", cause);
}
