using System.Buffers.Binary;

namespace RosPatrol.Ros.Serialization;

/// <summary>
/// SHA-256 (FIPS 180-4), for type hashes only. The framework's initialises OpenSSL, which costs a node about 4 MB,
/// all for a few names that guard no secret.
/// </summary>
internal static class Sha256
{
    private const int BlockBytes = 64;
    private const int Rounds = 64;

    // The standard defines its constants as the first 32 bits of the fractions of the roots of the first primes.
    private static readonly uint[] InitialState = Fractions(8, Math.Sqrt);
    private static readonly uint[] RoundConstants = Fractions(Rounds, Math.Cbrt);

    public static byte[] Hash(ReadOnlySpan<byte> message)
    {
        var padded = new byte[(((message.Length + sizeof(long)) / BlockBytes) + 1) * BlockBytes];
        message.CopyTo(padded);
        padded[message.Length] = 0x80;
        BinaryPrimitives.WriteInt64BigEndian(padded.AsSpan(^sizeof(long)), message.Length * 8L);

        uint[] state = [.. InitialState];
        for (var start = 0; start < padded.Length; start += BlockBytes)
        {
            Compress(state, Schedule(padded.AsSpan(start, BlockBytes)));
        }

        var hash = new byte[state.Length * sizeof(uint)];
        for (var i = 0; i < state.Length; i++)
        {
            BinaryPrimitives.WriteUInt32BigEndian(hash.AsSpan(i * sizeof(uint)), state[i]);
        }

        return hash;
    }

    private static uint[] Schedule(ReadOnlySpan<byte> block)
    {
        var w = new uint[Rounds];
        for (var t = 0; t < Rounds; t++)
        {
            w[t] = t < 16
                ? BinaryPrimitives.ReadUInt32BigEndian(block[(t * sizeof(uint))..])
                : SmallSigma(w[t - 2], 17, 19, 10) + w[t - 7] + SmallSigma(w[t - 15], 7, 18, 3) + w[t - 16];
        }

        return w;
    }

    private static void Compress(uint[] state, uint[] w)
    {
        var (a, b, c, d, e, f, g, h) = (state[0], state[1], state[2], state[3], state[4], state[5], state[6], state[7]);
        for (var t = 0; t < Rounds; t++)
        {
            var t1 = h + BigSigma(e, 6, 11, 25) + ((e & f) ^ (~e & g)) + RoundConstants[t] + w[t];
            var t2 = BigSigma(a, 2, 13, 22) + ((a & b) ^ (a & c) ^ (b & c));
            (a, b, c, d, e, f, g, h) = (t1 + t2, a, b, c, d + t1, e, f, g);
        }

        uint[] result = [a, b, c, d, e, f, g, h];
        for (var i = 0; i < state.Length; i++)
        {
            state[i] += result[i];
        }
    }

    private static uint BigSigma(uint x, int i, int j, int k) => uint.RotateRight(x, i) ^ uint.RotateRight(x, j) ^ uint.RotateRight(x, k);

    private static uint SmallSigma(uint x, int i, int j, int shift) => uint.RotateRight(x, i) ^ uint.RotateRight(x, j) ^ (x >> shift);

    private static uint[] Fractions(int count, Func<double, double> root)
    {
        List<int> primes = [];
        for (var candidate = 2; primes.Count < count; candidate++)
        {
            if (primes.TrueForAll(prime => candidate % prime != 0))
            {
                primes.Add(candidate);
            }
        }

        return [.. primes.ConvertAll(prime => (uint)(root(prime) % 1 * (1L << 32)))];
    }
}
