namespace RosPatrol.Formats.Maps;

/// <summary>Reads PGM, and its relatives PBM and PPM, in their text and binary forms.</summary>
internal sealed class PnmReader
{
    private readonly byte[] _bytes;
    private readonly bool _isText;
    private int _at = 2;
    private int _white = 1;

    private PnmReader(byte[] bytes) => (_bytes, _isText) = (bytes, bytes[1] <= '3');

    /// <exception cref="InvalidDataException">The image is damaged or too large.</exception>
    public static MapImage Read(byte[] bytes) => new PnmReader(bytes).ReadImage();

    private MapImage ReadImage()
    {
        var (isBitmap, isColour) = (_bytes[1] is (byte)'1' or (byte)'4', _bytes[1] is (byte)'3' or (byte)'6');
        var (width, height) = (Number(), Number());
        MapImage.CheckSize(width, height);
        _white = isBitmap ? 1 : Number();

        // Exactly one blank ends the header: the next byte may look like another, yet be a pixel.
        _at++;
        if (_white is < 1 or > ushort.MaxValue || (long)width * height / 8 > _bytes.Length)
        {
            throw MapImage.Damaged();
        }

        var grey = new byte[width * height];
        for (var pixel = 0; pixel < grey.Length; pixel++)
        {
            grey[pixel] = isBitmap ? Bit(pixel % width, width) : isColour ? MapImage.Luma(Sample(), Sample(), Sample()) : Sample();
        }

        return new(width, height, grey);
    }

    private byte Bit(int column, int width)
    {
        var black = _isText ? Number(mostDigits: 1) : (Peek() >> (7 - (column % 8))) & 1;
        _at += !_isText && (column % 8 == 7 || column == width - 1) ? 1 : 0;
        return black == 0 ? byte.MaxValue : byte.MinValue;
    }

    private byte Sample()
    {
        var value = _isText ? Number() : _white > byte.MaxValue ? (Next() << 8) | Next() : Next();
        return value > _white ? throw MapImage.Damaged() : (byte)(value * byte.MaxValue / _white);
    }

    private int Number(int mostDigits = 10)
    {
        for (var inComment = false; inComment || !char.IsAsciiDigit((char)Peek()); _at++)
        {
            inComment = Peek() == '#' || (inComment && Peek() is not ((byte)'\n' or (byte)'\r'));
            if (!inComment && !char.IsWhiteSpace((char)Peek()))
            {
                throw MapImage.Damaged();
            }
        }

        var value = 0L;
        for (var digits = 0; digits < mostDigits && _at < _bytes.Length && char.IsAsciiDigit((char)_bytes[_at]); digits++)
        {
            value = (10 * value) + (Next() - '0');
        }

        return value <= int.MaxValue ? (int)value : throw MapImage.Damaged();
    }

    private byte Peek() => _at < _bytes.Length ? _bytes[_at] : throw MapImage.Damaged();

    private byte Next() => _at < _bytes.Length ? _bytes[_at++] : throw MapImage.Damaged();
}
