using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen;

/// <summary>The stake part of an address. A <see cref="BlueprintGen.Credential"/> converts to one.</summary>
[ClosedUnion]
[JsonConverter(typeof(PlutusJsonConverter<StakeReference>))]
public abstract record StakeReference : IPlutusType<StakeReference>
{
    private StakeReference() { }

    /// <summary>Encodes and decodes a stake reference as validators see it.</summary>
    public static PlutusCodec<StakeReference> Codec => StakeReferenceCodec.Instance;

    /// <summary>An <see cref="Inline"/> reference, or null for null.</summary>
    [return: NotNullIfNotNull(nameof(credential))]
    public static implicit operator StakeReference?(Credential? credential) =>
        credential is null ? null : new Inline(credential);

    /// <summary>The reference as untyped Plutus Data.</summary>
    public static implicit operator PlutusData(StakeReference value) => Codec.ToPlutusData(value);

    /// <summary>A stake credential that stands in the address.</summary>
    /// <param name="Credential">The stake key or script.</param>
    [JsonConverter(typeof(PlutusJsonConverter<StakeReference, Inline>))]
    public sealed record Inline(Credential Credential) : StakeReference;

    /// <summary>The place on chain of the certificate that registered a stake credential.</summary>
    /// <param name="Slot">The slot of its block.</param>
    /// <param name="TransactionIndex">The transaction's position in that block.</param>
    /// <param name="CertificateIndex">The certificate's position in that transaction.</param>
    [JsonConverter(typeof(PlutusJsonConverter<StakeReference, Pointer>))]
    public sealed record Pointer(BigInteger Slot, BigInteger TransactionIndex, BigInteger CertificateIndex)
        : StakeReference;
}
