using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen;

/// <summary>Who controls funds or stake: a key or a script, named by its hash.</summary>
[ClosedUnion]
[JsonConverter(typeof(PlutusJsonConverter<Credential>))]
public abstract record Credential : IPlutusType<Credential>
{
    private Credential(ByteString hash) => Hash = hash;

    /// <summary>Encodes and decodes a credential as validators see it.</summary>
    public static PlutusCodec<Credential> Codec => CredentialCodec.Instance;

    /// <summary>The hash of the key or script. On chain it has 28 bytes.</summary>
    public ByteString Hash { get; init; }

    /// <summary>The credential as untyped Plutus Data.</summary>
    public static implicit operator PlutusData(Credential value) => Codec.ToPlutusData(value);

    /// <summary>A verification key.</summary>
    /// <param name="Hash">The key's hash.</param>
    [JsonConverter(typeof(PlutusJsonConverter<Credential, Key>))]
    public sealed record Key(ByteString Hash) : Credential(Hash);

    /// <summary>A native or Plutus script.</summary>
    /// <param name="Hash">The script's hash.</param>
    [JsonConverter(typeof(PlutusJsonConverter<Credential, Script>))]
    public sealed record Script(ByteString Hash) : Credential(Hash);
}
