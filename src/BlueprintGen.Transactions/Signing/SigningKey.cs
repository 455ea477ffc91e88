using System.Diagnostics;
using System.Security.Cryptography;
using Org.BouncyCastle.Crypto.Parameters;
using Org.BouncyCastle.Math.EC.Rfc8032;

namespace BlueprintGen.Transactions;

/// <summary>An Ed25519 key, as <c>cardano-cli address key-gen</c> makes. It never shows its secret.</summary>
public sealed class SigningKey : ISigner
{
    [DebuggerBrowsable(DebuggerBrowsableState.Never)]
    private readonly Ed25519PrivateKeyParameters secret;

    private SigningKey(ReadOnlySpan<byte> seed)
    {
        secret = new(seed);
        PublicKey = ByteString.Wrap(secret.GeneratePublicKey().GetEncoded());
        KeyHash = Blake2b.Hash224(PublicKey);
    }

    /// <inheritdoc/>
    public ByteString PublicKey { get; }

    /// <summary>The hash of the public key, which addresses, datums and scripts name it by.</summary>
    public ByteString KeyHash { get; }

    /// <summary>The key as a payment or stake credential.</summary>
    public Credential Credential => new Credential.Key(KeyHash);

    /// <summary>A new random key. It cannot be saved, so it suits tests and one-off policies.</summary>
    public static SigningKey Generate() => new(RandomNumberGenerator.GetBytes(KeyFile.NormalSize));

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
    public static SigningKey FromKeyFile(string json) =>
        KeyFile.ReadSigningKey(json) is { Length: KeyFile.NormalSize } key
            ? new(key)
            : throw new FormatException(
                "The file holds an extended key. Read it with ExtendedSigningKey.FromKeyFile, in BlueprintGen.Wallet."
            );

    /// <summary>The address that this key can spend from.</summary>
    public Address Address(Network network, StakeReference? stake = null) =>
        BlueprintGen.Address.Create(network, Credential, stake);

    /// <inheritdoc/>
    public ByteString Sign(ReadOnlySpan<byte> message)
    {
        var signature = new byte[Ed25519.SignatureSize];
        secret.Sign(Ed25519.Algorithm.Ed25519, null, message, signature);
        return ByteString.Wrap(signature);
    }

    /// <summary>The hash of the public key, and nothing secret.</summary>
    public override string ToString() => $"Signing key of {KeyHash}";
}
