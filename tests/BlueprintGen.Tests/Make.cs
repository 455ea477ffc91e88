namespace BlueprintGen.Tests;

/// <summary>Short ways to write test values.</summary>
internal static class Make
{
    public static ByteString Hex(string hex) => ByteString.FromHex(hex);

    public static string ToHex(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(bytes);

    public static string Times(string hex, int count) => string.Concat(Enumerable.Repeat(hex, count));

    public static ByteString Hash28(string repeatedByte) => Hex(Times(repeatedByte, 28));

    public static OutputReference Ref(string repeatedByte, int index = 0) => new(Hex(Times(repeatedByte, 32)), index);

    public static PlutusData Constr(ulong index, params PlutusData[] fields) =>
        new PlutusData.Constructor(index, [.. fields]);
}
