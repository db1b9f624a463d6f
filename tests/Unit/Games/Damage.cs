using GtFep.Theory;

namespace GtFep.Tests.Games;

internal static class Damage
{
    private const int MostChanges = 3;

    private static ReadOnlySpan<byte> MeaningfulBytes => "\n,;+-.e019\"\\[]{}: "u8;

    /// <summary>
    /// The input cut at every length, then seeded copies with up to three bytes changed, added or lost.
    /// </summary>
    public static IEnumerable<byte[]> Copies(byte[] bytes, int changed)
    {
        for (var length = 0; length < bytes.Length; length++)
        {
            yield return bytes[..length];
        }

        var random = new RandomStream(11);
        for (var count = 0; count < changed; count++)
        {
            var copy = bytes;
            var changes = 1 + (count % MostChanges);
            for (var change = 0; change < changes; change++)
            {
                copy = WithOneChange(copy, random);
            }

            yield return copy;
        }
    }

    private static byte[] WithOneChange(byte[] bytes, RandomStream random)
    {
        var at = random.NextInt(bytes.Length);
        return random.NextInt(3) switch
        {
            0 => [.. bytes[..at], Noise(random), .. bytes[(at + 1)..]],
            1 => [.. bytes[..at], Noise(random), .. bytes[at..]],
            _ => [.. bytes[..at], .. bytes[(at + 1)..]],
        };
    }

    /// <summary>Mostly a byte that means something to a parser, and one time in four any byte.</summary>
    private static byte Noise(RandomStream random) =>
        random.NextInt(4) == 0 ? (byte)random.NextInt(256) : MeaningfulBytes[random.NextInt(MeaningfulBytes.Length)];
}
