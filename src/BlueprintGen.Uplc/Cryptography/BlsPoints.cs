using System.Globalization;
using System.Numerics;
using Neo.Cryptography.BLS12_381;

namespace BlueprintGen.Uplc;

/// <summary>Compressed BLS12-381 points and scalars, with the node's checks where the library's differ.</summary>
internal static class BlsPoints
{
    private const int G1Length = 48;
    private const int G2Length = 96;
    private const byte Compressed = 0x80;
    private const byte Infinity = 0x40;

    private static readonly BigInteger GroupOrder = BigInteger.Parse(
        "73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001",
        NumberStyles.HexNumber,
        CultureInfo.InvariantCulture
    );

    public static byte[] Compress(G1Projective point) => new G1Affine(point).ToCompressed();

    public static byte[] Compress(G2Projective point) => new G2Affine(point).ToCompressed();

    public static G1Projective? UncompressG1(ReadOnlySpan<byte> bytes) =>
        Uncompress(bytes, G1Length, G1Projective.Identity, static finite =>
            G1Affine.FromCompressed(finite) is { IsTorsionFree: true } point ? new G1Projective(point) : null
        );

    public static G2Projective? UncompressG2(ReadOnlySpan<byte> bytes) =>
        Uncompress(bytes, G2Length, G2Projective.Identity, static finite =>
            G2Affine.FromCompressed(finite) is { IsTorsionFree: true } point ? new G2Projective(point) : null
        );

    public static Scalar ToScalar(BigInteger value)
    {
        var reduced = ((value % GroupOrder) + GroupOrder) % GroupOrder;
        var bytes = new byte[Scalar.Size];
        reduced.TryWriteBytes(bytes, out _, isUnsigned: true);
        return Scalar.FromBytes(bytes);
    }

    // The library accepts an over-long encoding, and throws on the identity of G2.
    private static T? Uncompress<T>(ReadOnlySpan<byte> bytes, int length, T identity, Func<byte[], T?> readFinite)
        where T : struct
    {
        if (bytes.Length != length || (bytes[0] & Compressed) == 0)
        {
            return null;
        }

        if ((bytes[0] & Infinity) != 0)
        {
            var isCanonical = bytes[0] == (Compressed | Infinity) && !bytes[1..].ContainsAnyExcept((byte)0);
            return isCanonical ? identity : null;
        }

        try
        {
            return readFinite(bytes.ToArray());
        }
        catch (Exception error) when (error is FormatException or ArithmeticException)
        {
            return null;
        }
    }
}
