using Org.BouncyCastle.Math;
using Org.BouncyCastle.Math.EC;
using Org.BouncyCastle.Math.EC.Rfc8032;
using Org.BouncyCastle.Security;

namespace BlueprintGen.Uplc;

/// <summary>
/// Ed25519 with libsodium's verdicts. BouncyCastle checks [S]B = R + [k]A only up to a point of small order, and takes
/// an R of small order. These checks can only turn its yes into a no.
/// </summary>
internal static class StrictEd25519
{
    private const int PointLength = 32;

    private static readonly BigInteger Prime = BigInteger.Two.Pow(255).Subtract(BigInteger.ValueOf(19));
    private static readonly BigInteger Order = BigInteger
        .Two.Pow(252)
        .Add(new("27742317777372353535851937790883648493"));

    // Curve25519 in short Weierstrass form.
    private static readonly Lazy<FpCurve> Curve = new(() =>
        new(
            Prime,
            new("2aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa984914a144", 16),
            new("7b425ed097b425ed097b425ed097b425ed097b425ed097b4260b5e9c7710c864", 16),
            Order,
            BigInteger.ValueOf(8)
        )
    );

    // The same few keys sign again and again, so the last good one for each first byte is remembered.
    private static readonly byte[]?[] GoodKeys = new byte[256][];

    public static bool Verify(ReadOnlySpan<byte> key, ReadOnlySpan<byte> message, ReadOnlySpan<byte> signature)
    {
        var publicKey = key.ToArray();
        var nonce = signature[..PointLength].ToArray();
        if (!Ed25519.Verify(signature.ToArray(), 0, publicKey, 0, message.ToArray(), 0, message.Length))
        {
            return false;
        }

        // The partial check refuses a point of small order, and the full one any point outside the prime-order group.
        if (IsInPrimeOrderGroup(publicKey))
        {
            return Ed25519.ValidatePublicKeyFull(nonce, 0);
        }

        return Ed25519.ValidatePublicKeyPartial(nonce, 0) && SmallOrderPartsCancel(publicKey, nonce, message);
    }

    private static bool IsInPrimeOrderGroup(byte[] key)
    {
        var isGood =
            key.AsSpan().SequenceEqual(Volatile.Read(ref GoodKeys[key[0]])) || Ed25519.ValidatePublicKeyFull(key, 0);
        if (isGood)
        {
            Volatile.Write(ref GoodKeys[key[0]], key);
        }

        return isGood;
    }

    /// <summary>Whether R + [k]A is in the prime-order group. No honest key needs this.</summary>
    private static bool SmallOrderPartsCancel(byte[] key, byte[] nonce, ReadOnlySpan<byte> message)
    {
        var hash = DigestUtilities.CalculateDigest("SHA-512", [.. nonce, .. key, .. message]);
        var challenge = new BigInteger(1, hash, bigEndian: false).Mod(Order);
        var sum = ToWeierstrass(nonce).Add(ECAlgorithms.ReferenceMultiply(ToWeierstrass(key), challenge));
        return ECAlgorithms.ReferenceMultiply(sum, Order).IsInfinity;
    }

    /// <summary>RFC 7748's change of coordinates, since BouncyCastle adds points only in Weierstrass form.</summary>
    private static ECPoint ToWeierstrass(byte[] encoded)
    {
        var bits = new BigInteger(1, encoded, bigEndian: false);
        var y = Curve.Value.FromBigInteger(bits.ClearBit(255));
        var one = Number(1);
        var d = Number(121665).Negate().Divide(Number(121666));
        var root = y.Square().Subtract(one).Divide(d.Multiply(y.Square()).Add(one)).Sqrt();
        var x = root.TestBitZero() == bits.TestBit(255) ? root : root.Negate();
        var u = one.Add(y).Divide(one.Subtract(y));
        var v = Number(486664).Negate().Sqrt().Multiply(u).Divide(x);
        return Curve.Value.CreatePoint(u.Add(Number(486662).Divide(Number(3))).ToBigInteger(), v.ToBigInteger());

        static ECFieldElement Number(int value) => Curve.Value.FromBigInteger(BigInteger.ValueOf(value));
    }
}
