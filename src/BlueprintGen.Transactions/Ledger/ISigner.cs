using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen.Transactions;

/// <summary>Something that holds an Ed25519 key, in memory or elsewhere.</summary>
[JsonConverter(typeof(RefusingJsonConverter))]
public interface ISigner
{
    /// <summary>The 32 bytes of the verification key.</summary>
    ByteString PublicKey { get; }

    /// <summary>
    /// The 64 bytes of the signature of <paramref name="message"/>. For a transaction that is its id.
    /// </summary>
    ByteString Sign(ReadOnlySpan<byte> message);
}

/// <summary>
/// A signer that is BouncyCastle's own Ed25519, so that its signatures need no check. A check takes three times as long
/// as signing.
/// </summary>
internal interface IOwnSigner : ISigner;
