using GtFep.Theory;

namespace GtFep.Tests.Games;

internal static class Damage
{
    /// <summary>The input cut at every length, then seeded copies with up to three bytes changed, added or lost.</summary>
    public static IEnumerable<byte[]> Copies(byte[] bytes, int changed)
    {
        var random = new RandomStream(11);
        byte Noise() =>
            random.NextInt(4) == 0 ? (byte)random.NextInt(256) : "\n,;+-.e019\"\\[]{}: "u8[random.NextInt(18)];
        byte[] Change(byte[] copy, int at) =>
            random.NextInt(3) switch
            {
                0 => [.. copy[..at], Noise(), .. copy[(at + 1)..]],
                1 => [.. copy[..at], Noise(), .. copy[at..]],
                _ => [.. copy[..at], .. copy[(at + 1)..]],
            };

        return Enumerable
            .Range(0, bytes.Length)
            .Select(length => bytes[..length])
            .Concat(
                Enumerable
                    .Range(0, changed)
                    .Select(count =>
                        Enumerable
                            .Range(0, 1 + (count % 3))
                            .Aggregate(bytes, (copy, _) => Change(copy, random.NextInt(copy.Length)))
                    )
            );
    }
}
