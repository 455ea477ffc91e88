using BlueprintGen.Transactions;

namespace BlueprintGen.Conformance.Tests.Harness;

internal static class Seeded
{
    public static ByteString Bytes(this Random random, int length)
    {
        var bytes = new byte[length];
        random.NextBytes(bytes);
        return new(bytes);
    }

    public static SigningKey Key(this Random random) => SigningKey.FromBytes(random.Bytes(32));

    /// <summary>Ids often repeat, so that indices such as 6 and 11 must be compared as numbers.</summary>
    public static OutputReference Reference(this Random random) =>
        random.Next(3) == 0
            ? new(new([.. Enumerable.Repeat((byte)0x80, 32)]), random.Next(60_000))
            : new(random.Bytes(32), random.Next(30));

    public static T[] Times<T>(this Random random, int min, int max, Func<T> make) =>
        [.. Enumerable.Range(0, random.Next(min, max + 1)).Select(_ => make())];

    public static bool Chance(this Random random, int percent) => random.Next(100) < percent;
}
