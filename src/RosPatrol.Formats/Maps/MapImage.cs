using System.Buffers.Binary;
using System.Collections;
using System.IO.Compression;
using RosPatrol.Formats.Files;
using StbImageSharp;

namespace RosPatrol.Formats.Maps;

/// <summary>The greys of a map's image, row by row from the top, from any format that Nav2's map saver writes.</summary>
/// <param name="Translucent">The pixels that are not fully opaque, where the image has an alpha channel.</param>
internal sealed record MapImage(int Width, int Height, byte[] Grey, BitArray? Translucent = null)
{
    public const int MostPixels = 50_000_000;
    public const int MostBytes = 256 << 20;

    public static MapImage Read(string path)
    {
        var bytes = TextFile.ReadBytes(path, MostBytes);
        try
        {
            return bytes switch
            {
                [(byte)'P', >= (byte)'1' and <= (byte)'6', ..] => PnmReader.Read(bytes),
                [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => ReadPng(bytes),
                [(byte)'B', (byte)'M', ..] => ReadBmp(bytes),
                _ => throw new InvalidDataException("This is not a PGM, PNG or BMP image. Save the map in one of those formats."),
            };
        }
        catch (InvalidDataException broken)
        {
            throw new BadInputException($"{path}: {broken.Message}", broken);
        }
    }

    public static void CheckSize(long width, long height)
    {
        if (width < 1 || height < 1 || width > MostPixels / height)
        {
            throw new InvalidDataException(
                $"The image has {width} by {height} pixels; a map may have 1 to {MostPixels:N0}. Crop or coarsen it.");
        }
    }

    /// <summary>The Rec. 601 grey of a colour, rounded to 16 bits and then cut to 8, as Nav2's image library does.</summary>
    public static byte Luma(int red, int green, int blue) =>
        (byte)((int)((((0.299 * red) + (0.587 * green) + (0.114 * blue)) * 257) + 0.5) / 257);

    public static InvalidDataException Damaged(Exception? cause = null) =>
        new("The image is damaged or cut short. Copy or save it again.", cause);

    // The decoder trusts its input: it checks no sum, and unpacks whatever it is given. So the pixel data is proved first.
    private static MapImage ReadPng(byte[] bytes)
    {
        using var packed = new MemoryStream();
        var (at, width, height) = (8, 0L, 0L);
        for (var ended = false; !ended;)
        {
            var length = at <= bytes.Length - 12 ? BinaryPrimitives.ReadInt32BigEndian(bytes.AsSpan(at)) : -1;
            var data = length >= 0 && length <= bytes.Length - 12 - at ? bytes.AsSpan(at + 8, length) : throw Damaged();
            var kind = bytes.AsSpan(at + 4, 4);
            if (at == 8 && length >= 8)
            {
                (width, height) = (BinaryPrimitives.ReadUInt32BigEndian(data), BinaryPrimitives.ReadUInt32BigEndian(data[4..]));
            }

            packed.Write(kind.SequenceEqual("IDAT"u8) ? data : []);
            ended = kind.SequenceEqual("IEND"u8);
            at += length + 12;
        }

        CheckSize(width, height);
        packed.Position = 0;
        CheckUnpacks(packed, mostBytes: ((8 * width) + 8) * height);
        return Decode(bytes);
    }

    private static void CheckUnpacks(Stream packed, long mostBytes)
    {
        using var pixels = new ZLibStream(packed, CompressionMode.Decompress);
        var block = new byte[1 << 16];
        try
        {
            for (int count; mostBytes >= 0 && (count = pixels.Read(block)) > 0;)
            {
                mostBytes -= count;
            }
        }
        catch (Exception broken) when (broken is InvalidDataException or IOException)
        {
            throw Damaged(broken);
        }

        if (mostBytes < 0)
        {
            throw Damaged();
        }
    }

    private static MapImage ReadBmp(byte[] bytes)
    {
        const int HeaderBytes = 54;
        long Field(int at) => bytes.Length >= HeaderBytes ? BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(at)) : throw Damaged();
        var (start, width, height, bits, compression) = (Field(10), Field(18), Math.Abs(Field(22)), Field(28) & 0xFFFF, Field(30));
        CheckSize(width, height);
        if (compression is 1 or 2)
        {
            throw new InvalidDataException("This BMP is run-length encoded. Save it uncompressed, or as PNG or PGM.");
        }

        // The decoder would paint missing rows black.
        return Field(14) >= 40 && start >= HeaderBytes && start + (((width * bits) + 31) / 32 * 4 * height) <= bytes.Length
            ? Decode(bytes)
            : throw Damaged();
    }

    private static MapImage Decode(byte[] bytes)
    {
        ImageResult image;
        try
        {
            image = ImageResult.FromMemory(bytes, ColorComponents.RedGreenBlueAlpha);
        }
        catch (Exception broken) when (broken is InvalidOperationException or ArgumentException or IndexOutOfRangeException)
        {
            throw Damaged(broken);
        }

        var (grey, translucent) = (new byte[image.Width * image.Height], new BitArray(image.Width * image.Height));
        for (var pixel = 0; pixel < grey.Length; pixel++)
        {
            var colour = image.Data.AsSpan(4 * pixel, 4);
            grey[pixel] = Luma(colour[0], colour[1], colour[2]);
            translucent[pixel] = colour[3] < byte.MaxValue;
        }

        return new(image.Width, image.Height, grey, translucent);
    }
}
