using Org.BouncyCastle.Crypto;
using Org.BouncyCastle.Crypto.Digests;

namespace BlueprintGen.Uplc;

/// <summary>Hashes and signatures. A malformed argument fails the script, and a wrong signature gives False.</summary>
internal static class CryptoBuiltins
{
    private const int SignatureLength = 64;

    public static CekValue Sha2(ref Call call) => Hash(new Sha256Digest(), call[0]);

    public static CekValue Sha3(ref Call call) => Hash(new Sha3Digest(256), call[0]);

    public static CekValue Blake2b256(ref Call call) => Hash(new Blake2bDigest(256), call[0]);

    public static CekValue Blake2b224(ref Call call) => Hash(new Blake2bDigest(224), call[0]);

    public static CekValue Keccak(ref Call call) => Hash(new KeccakDigest(256), call[0]);

    public static CekValue Ripemd(ref Call call) => Hash(new RipeMD160Digest(), call[0]);

    public static CekValue VerifyEd25519(ref Call call)
    {
        RequireLengths(ref call, keyLength: 32);
        return CekValue.Of(StrictEd25519.Verify(call[0].Bytes, call[1].Bytes, call[2].Bytes));
    }

    public static CekValue VerifyEcdsa(ref Call call)
    {
        RequireLengths(ref call, keyLength: 33);
        if (call[1].Bytes.Length != 32)
        {
            throw call.Fail("the message is not a hash of 32 bytes");
        }

        var isValid = Secp256k1.VerifyEcdsa(call[0].Bytes, call[1].Bytes, call[2].Bytes);
        return CekValue.Of(
            isValid ?? throw call.Fail("the key is not a point of secp256k1, or r or s is out of range")
        );
    }

    public static CekValue VerifySchnorr(ref Call call)
    {
        RequireLengths(ref call, keyLength: 32);
        var isValid = Secp256k1.VerifySchnorr(call[0].Bytes, call[1].Bytes, call[2].Bytes);
        return CekValue.Of(isValid ?? throw call.Fail("the key is not a point of secp256k1"));
    }

    private static void RequireLengths(ref Call call, int keyLength)
    {
        if (call[0].Bytes.Length != keyLength || call[2].Bytes.Length != SignatureLength)
        {
            throw call.Fail($"the key must have {keyLength} bytes and the signature {SignatureLength}");
        }
    }

    private static CekValue Hash(IDigest digest, CekValue message)
    {
        var hash = new byte[digest.GetDigestSize()];
        digest.BlockUpdate(message.Bytes);
        digest.DoFinal(hash);
        return CekValue.Of(hash);
    }
}
