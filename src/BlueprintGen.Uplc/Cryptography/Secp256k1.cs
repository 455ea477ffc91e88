using Org.BouncyCastle.Asn1.X9;
using Org.BouncyCastle.Crypto.EC;
using Org.BouncyCastle.Crypto.Parameters;
using Org.BouncyCastle.Crypto.Signers;
using Org.BouncyCastle.Math;
using Org.BouncyCastle.Math.EC;
using Org.BouncyCastle.Security;

namespace BlueprintGen.Uplc;

/// <summary>Checks signatures as libsecp256k1 does. Each gives null where that library cannot parse its input.</summary>
internal static class Secp256k1
{
    private static readonly X9ECParameters Curve = CustomNamedCurves.GetByName("secp256k1");
    private static readonly ECDomainParameters Domain = new(Curve);
    private static readonly byte[] ChallengeTag = Sha256("BIP0340/challenge"u8.ToArray());

    public static bool? VerifyEcdsa(ReadOnlySpan<byte> key, ReadOnlySpan<byte> hash, ReadOnlySpan<byte> signature)
    {
        var r = new BigInteger(1, signature[..32]);
        var s = new BigInteger(1, signature[32..]);
        if (Decompress(key) is not { } point || r.Max(s).CompareTo(Curve.N) >= 0)
        {
            return null;
        }

        var signer = new ECDsaSigner();
        signer.Init(forSigning: false, new ECPublicKeyParameters(point, Domain));
        var isLow = s.CompareTo(Curve.N.ShiftRight(1)) <= 0;
        return isLow && signer.VerifySignature(hash.ToArray(), r, s);
    }

    /// <summary>BIP-340's Verify, composed from BouncyCastle's curve operations. Its inputs are public.</summary>
    public static bool? VerifySchnorr(ReadOnlySpan<byte> key, ReadOnlySpan<byte> message, ReadOnlySpan<byte> signature)
    {
        const byte EvenY = 2;
        if (Decompress([EvenY, .. key]) is not { } point)
        {
            return null;
        }

        var r = new BigInteger(1, signature[..32]);
        var s = new BigInteger(1, signature[32..]);
        if (s.CompareTo(Curve.N) >= 0)
        {
            return false;
        }

        var challenge = new BigInteger(
            1,
            Sha256([.. ChallengeTag, .. ChallengeTag, .. signature[..32], .. key, .. message])
        );
        var nonce = ECAlgorithms.SumOfTwoMultiplies(Curve.G, s, point, challenge.Negate().Mod(Curve.N)).Normalize();
        return !nonce.IsInfinity && !nonce.AffineYCoord.TestBitZero() && nonce.AffineXCoord.ToBigInteger().Equals(r);
    }

    private static ECPoint? Decompress(ReadOnlySpan<byte> key)
    {
        try
        {
            return key[0] is 2 or 3 ? Curve.Curve.DecodePoint(key) : null;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    private static byte[] Sha256(byte[] bytes) => DigestUtilities.CalculateDigest("SHA-256", bytes);
}
