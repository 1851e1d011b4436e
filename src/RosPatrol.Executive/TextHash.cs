namespace RosPatrol.Executive;

/// <summary>
/// FNV-1a in 64 bits. Unlike <see cref="string.GetHashCode()"/> it is the same in every run, and unlike SHA-256 it needs no OpenSSL.
/// </summary>
public static class TextHash
{
    public static ulong Of(string text)
    {
        var hash = 0xCBF29CE484222325;
        foreach (var letter in text)
        {
            hash = (hash ^ letter) * 0x100000001B3;
        }

        return hash;
    }
}
