using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen;

/// <summary>A Plutus or native script. Two are equal when their hashes are.</summary>
[JsonConverter(typeof(ScriptJsonConverter))]
public abstract class Script : IEquatable<Script>
{
    private readonly Script? original;
    private ByteString hash;

    private protected Script(byte language, ByteString cbor)
    {
        Language = language;
        Cbor = cbor;
    }

    /// <summary>A copy that shares the original's hash, so that it is still worked out only once.</summary>
    private protected Script(Script original)
        : this(original.Language, original.Cbor) => this.original = original.original ?? original;

    /// <summary>
    /// The bytes that are hashed. For Plutus, the flat program inside one CBOR byte string, as in a blueprint's
    /// <c>compiledCode</c>.
    /// </summary>
    public ByteString Cbor { get; }

    /// <summary>The script's hash.</summary>
    public ByteString Hash
    {
        get
        {
            if (hash.IsEmpty)
            {
                hash = original?.Hash ?? Blake2b.HashScript(Language, Cbor);
            }

            return hash;
        }
    }

    /// <summary>The id of the tokens that it mints, which is its hash.</summary>
    public ByteString PolicyId => Hash;

    /// <summary>The script as a payment or stake credential.</summary>
    public Credential Credential => new Credential.Script(Hash);

    /// <summary>0 for a native script, or the Plutus version.</summary>
    internal byte Language { get; }

    /// <summary>The address whose funds this script guards.</summary>
    public Address Address(Network network, StakeReference? stake = null) =>
        BlueprintGen.Address.Create(network, Credential, stake);

    /// <summary>The reward account that this script guards.</summary>
    public RewardAddress RewardAddress(Network network) => BlueprintGen.RewardAddress.Create(network, Credential);

    /// <summary>Whether both have the same hash.</summary>
    public static bool operator ==(Script? left, Script? right) => Equals(left, right);

    /// <summary>Whether they differ.</summary>
    public static bool operator !=(Script? left, Script? right) => !Equals(left, right);

    /// <inheritdoc/>
    public bool Equals(Script? other) => other is not null && Language == other.Language && Cbor == other.Cbor;

    /// <inheritdoc/>
    public sealed override bool Equals(object? obj) => Equals(obj as Script);

    /// <inheritdoc/>
    public sealed override int GetHashCode() => Hash.GetHashCode();
}
