using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;
using BlueprintGen.Transactions;

namespace BlueprintGen.Testing;

/// <summary>
/// A key that comes from its name, so it is the same on every run. Anyone can derive it: never send it real funds.
/// </summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage(
    "Design",
    "CA1001",
    Justification = "The key is public knowledge, so there is nothing to wipe."
)]
[JsonConverter(typeof(RefusingJsonConverter))]
public sealed class TestWallet : ISigner, IOwnSigner
{
    private readonly SigningKey key;

    internal TestWallet(string name, Network network)
    {
        Name = name;
        key = SigningKey.FromBytes(SHA256.HashData(Encoding.UTF8.GetBytes($"BlueprintGen test wallet {name}")));
        Address = key.Address(network);
        RewardAddress = RewardAddress.Create(network, Credential);
    }

    /// <summary>The name that it was made with.</summary>
    public string Name { get; }

    /// <summary>Its address, which has no stake part.</summary>
    public Address Address { get; }

    /// <summary>A reward account under the same key. It is not registered at first.</summary>
    public RewardAddress RewardAddress { get; }

    /// <summary>The hash of its key, as datums and required signers name it.</summary>
    public ByteString KeyHash => key.KeyHash;

    /// <summary>Its key as a payment, stake or DRep credential.</summary>
    public Credential Credential => new Credential.Key(KeyHash);

    /// <inheritdoc/>
    public ByteString PublicKey => key.PublicKey;

    /// <inheritdoc/>
    public ByteString Sign(ReadOnlySpan<byte> message) => key.Sign(message);

    /// <summary>Its name and address.</summary>
    public override string ToString() => $"{Name} ({Address})";
}
