using System.Diagnostics;
using System.Security.Cryptography;
using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;
using Org.BouncyCastle.Math.EC.Rfc8032;

namespace BlueprintGen.Transactions;

/// <summary>
/// An Ed25519 key, as <c>cardano-cli address key-gen</c> makes. It never shows its secret, and wipes it when it is
/// disposed.
/// </summary>
[JsonConverter(typeof(RefusingJsonConverter))]
public sealed class SigningKey : ISigner, IOwnSigner, IDisposable
{
    [DebuggerBrowsable(DebuggerBrowsableState.Never)]
    private readonly Secret secret;

    private SigningKey(ReadOnlySpan<byte> seed)
    {
        secret = new(seed, nameof(SigningKey));
        var publicKey = new byte[Ed25519.PublicKeySize];
        Ed25519.GeneratePublicKey(seed, publicKey);
        PublicKey = ByteString.Wrap(publicKey);
        KeyHash = Blake2b.Hash224(PublicKey);
    }

    /// <inheritdoc/>
    public ByteString PublicKey { get; }

    /// <summary>The hash of the public key, which addresses, datums and scripts name it by.</summary>
    public ByteString KeyHash { get; }

    /// <summary>The key as a payment or stake credential.</summary>
    public Credential Credential => new Credential.Key(KeyHash);

    /// <summary>A new random key. It cannot be saved, so it suits tests and one-off policies.</summary>
    public static SigningKey Generate() =>
        FromOwned(ByteString.Wrap(RandomNumberGenerator.GetBytes(KeyFile.NormalSize)));

    /// <summary>The key with these 32 secret bytes.</summary>
    /// <exception cref="ArgumentException">There are not 32.</exception>
    public static SigningKey FromBytes(ReadOnlySpan<byte> secret) =>
        secret.Length == KeyFile.NormalSize
            ? new(secret)
            : throw new ArgumentException(
                $"A signing key has 32 bytes, and this one has {secret.Length}.",
                nameof(secret)
            );

    /// <summary>Reads the text of a cardano-cli <c>.skey</c> file.</summary>
    /// <exception cref="FormatException">It is no such file, or it holds an extended key.</exception>
    public static SigningKey FromKeyFile(string json) => FromOwned(KeyFile.ReadSigningKey(json));

    /// <summary>The address that this key can spend from.</summary>
    public Address Address(Network network, StakeReference? stake = null) =>
        BlueprintGen.Address.Create(network, Credential, stake);

    /// <inheritdoc/>
    /// <exception cref="ObjectDisposedException">The key has been disposed.</exception>
    public ByteString Sign(ReadOnlySpan<byte> message)
    {
        var bytes = message.ToArray();
        var signature = new byte[Ed25519.SignatureSize];
        return secret.Use(seed =>
        {
            Ed25519.Sign(seed, 0, PublicKey.ToArray(), 0, bytes, 0, bytes.Length, signature, 0);
            return ByteString.Wrap(signature);
        });
    }

    /// <summary>Wipes the secret. The public key and the hash stay.</summary>
    public void Dispose() => secret.Dispose();

    /// <summary>The hash of the public key, and nothing secret.</summary>
    public override string ToString() => $"Signing key of {KeyHash}";

    private static SigningKey FromOwned(ByteString seed)
    {
        try
        {
            return seed.Length == KeyFile.NormalSize
                ? new(seed)
                : throw new FormatException(
                    "The file holds an extended key. Read it with ExtendedSigningKey.FromKeyFile, in BlueprintGen.Wallet."
                );
        }
        finally
        {
            seed.Wipe();
        }
    }
}
