using System.Buffers.Binary;
using System.Diagnostics;
using System.Security.Cryptography;
using BlueprintGen.Transactions;

namespace BlueprintGen.Wallet;

/// <summary>A BIP32-Ed25519 key, as wallets derive from a recovery phrase. It never shows its secret.</summary>
public sealed class ExtendedSigningKey : ISigner
{
    internal const uint Hardened = 1u << 31;

    // The scalar, the prefix that nonces are made from, and the chain code: 32 bytes each.
    [DebuggerBrowsable(DebuggerBrowsableState.Never)]
    private readonly byte[] secret;

    private ExtendedSigningKey(byte[] secret)
    {
        this.secret = secret;
        PublicKey = ByteString.Wrap(Sodium.TimesBase(Sodium.Reduce(secret.AsSpan(..32))));
        KeyHash = Blake2b.Hash224(PublicKey);
    }

    /// <inheritdoc/>
    public ByteString PublicKey { get; }

    /// <summary>The hash of the public key, which addresses, datums and scripts name it by.</summary>
    public ByteString KeyHash { get; }

    /// <summary>The key as a payment or stake credential.</summary>
    public Credential Credential => new Credential.Key(KeyHash);

    /// <summary>Reads the text of a cardano-cli <c>.skey</c> file that holds an extended key.</summary>
    /// <exception cref="FormatException">It is no such file, or it is damaged.</exception>
    public static ExtendedSigningKey FromKeyFile(string json)
    {
        // The file has the public key between the two halves of the secret and the chain code.
        var file = KeyFile.ReadSigningKey(json).Span;
        if (file.Length != KeyFile.ExtendedSize)
        {
            throw new FormatException(
                "The file holds a key that is not extended. Read it with SigningKey.FromKeyFile."
            );
        }

        const string damaged = "The key file is damaged: its public key is not that of its secret.";
        var scalarIsZero = !Sodium.Reduce(file[..32]).AsSpan().ContainsAnyExcept((byte)0);
        if (scalarIsZero)
        {
            throw new FormatException(damaged);
        }

        var key = new ExtendedSigningKey([.. file[..64], .. file[96..]]);
        return file[64..96].SequenceEqual(key.PublicKey) ? key : throw new FormatException(damaged);
    }

    /// <summary>The address that this key can spend from.</summary>
    public Address Address(Network network, StakeReference? stake = null) =>
        BlueprintGen.Address.Create(network, Credential, stake);

    /// <inheritdoc/>
    public ByteString Sign(ReadOnlySpan<byte> message)
    {
        // RFC 8032's signature, from the step after the seed has been expanded. No library signs from there.
        var nonce = Sodium.Reduce(SHA512.HashData([.. secret.AsSpan(32..64), .. message]));
        var commitment = Sodium.TimesBase(nonce);
        var challenge = Sodium.Reduce(SHA512.HashData([.. commitment, .. PublicKey.Span, .. message]));
        var scalar = Sodium.Reduce(secret.AsSpan(..32));
        var response = Sodium.MultiplyAdd(challenge, scalar, nonce);
        CryptographicOperations.ZeroMemory(nonce);
        CryptographicOperations.ZeroMemory(scalar);
        return ByteString.Wrap([.. commitment, .. response]);
    }

    /// <summary>The hash of the public key, and nothing secret.</summary>
    public override string ToString() => $"Extended signing key of {KeyHash}";

    /// <summary>The Icarus master key of CIP-3.</summary>
    internal static ExtendedSigningKey Master(byte[] entropy, string passphrase)
    {
        var key = Rfc2898DeriveBytes.Pbkdf2(passphrase, entropy, 4096, HashAlgorithmName.SHA512, 96);
        key[0] &= 0b1111_1000;
        key[31] = (byte)((key[31] & 0b0001_1111) | 0b0100_0000);
        return new(key);
    }

    /// <summary>A child key, by the second derivation scheme, which all Shelley wallets use.</summary>
    internal ExtendedSigningKey Derive(uint index)
    {
        byte[] input =
        [
            (byte)(index >= Hardened ? 0 : 2),
            .. index >= Hardened ? secret.AsSpan(..64) : PublicKey.Span,
            0,
            0,
            0,
            0,
        ];
        BinaryPrimitives.WriteUInt32LittleEndian(input.AsSpan(^4), index);
        var tweak = HMACSHA512.HashData(secret.AsSpan(64), input);
        input[0]++;
        byte[] child = [.. secret.AsSpan(..64), .. HMACSHA512.HashData(secret.AsSpan(64), input).AsSpan(32)];

        // The scalar gains eight times the tweak's first 28 bytes.
        tweak.AsSpan(28..32).Clear();
        for (var i = 0; i < 8; i++)
        {
            Sodium.Add(child, tweak);
        }

        Sodium.Add(child.AsSpan(32), tweak.AsSpan(32));
        CryptographicOperations.ZeroMemory(input);
        CryptographicOperations.ZeroMemory(tweak);
        return new(child);
    }
}
