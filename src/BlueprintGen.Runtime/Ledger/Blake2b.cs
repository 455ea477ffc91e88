using Org.BouncyCastle.Crypto.Digests;

namespace BlueprintGen;

/// <summary>The ledger's two hashes: 28 bytes for keys and scripts, 32 for everything else.</summary>
internal static class Blake2b
{
    public const int Size224 = 28;
    public const int Size256 = 32;

    public static ByteString Hash224(ReadOnlySpan<byte> bytes) => Hash(Size224, [], bytes);

    public static ByteString Hash256(ReadOnlySpan<byte> bytes) => Hash(Size256, [], bytes);

    public static ByteString HashScript(byte language, ReadOnlySpan<byte> script) => Hash(Size224, [language], script);

    private static ByteString Hash(int size, ReadOnlySpan<byte> prefix, ReadOnlySpan<byte> bytes)
    {
        var digest = new Blake2bDigest(size * 8);
        digest.BlockUpdate(prefix);
        digest.BlockUpdate(bytes);
        var hash = new byte[size];
        digest.DoFinal(hash);
        return ByteString.Wrap(hash);
    }
}
