using System.Buffers.Binary;
using System.Diagnostics;
using System.Security.Cryptography;
using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;
using BlueprintGen.Transactions;

namespace BlueprintGen.Wallet;

/// <summary>
/// A BIP32-Ed25519 key, as wallets derive from a recovery phrase. It never shows its secret, and wipes it when it is
/// disposed.
/// </summary>
[JsonConverter(typeof(RefusingJsonConverter))]
public sealed class ExtendedSigningKey : ISigner, IDisposable
{
    internal const uint Hardened = 1u << 31;

    // The scalar, the prefix that nonces are made from, and the chain code: 32 bytes each.
    [DebuggerBrowsable(DebuggerBrowsableState.Never)]
    private readonly Secret secret;

    /// <summary>Takes the bytes, and wipes the array that they came in.</summary>
    private ExtendedSigningKey(byte[] owned)
    {
        secret = new(owned, nameof(ExtendedSigningKey));
        var scalar = Sodium.Reduce(owned.AsSpan(..32));
        Wipe(owned);
        PublicKey = ByteString.Wrap(Sodium.TimesBase(scalar));
        Wipe(scalar);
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
        var file = KeyFile.ReadSigningKey(json);
        try
        {
            return FromFileBytes(file);
        }
        finally
        {
            file.Wipe();
        }
    }

    // The file has the public key between the two halves of the secret and the chain code.
    private static ExtendedSigningKey FromFileBytes(ReadOnlySpan<byte> file)
    {
        if (file.Length != KeyFile.ExtendedSize)
        {
            throw new FormatException(
                "The file holds a key that is not extended. Read it with SigningKey.FromKeyFile."
            );
        }

        const string damaged = "The key file is damaged: its public key is not that of its secret.";
        var scalar = Sodium.Reduce(file[..32]);
        var scalarIsZero = !scalar.AsSpan().ContainsAnyExcept((byte)0);
        Wipe(scalar);
        if (scalarIsZero)
        {
            throw new FormatException(damaged);
        }

        var key = new ExtendedSigningKey([.. file[..64], .. file[96..]]);
        if (!file[64..96].SequenceEqual(key.PublicKey))
        {
            key.Dispose();
            throw new FormatException(damaged);
        }

        return key;
    }

    /// <summary>The address that this key can spend from.</summary>
    public Address Address(Network network, StakeReference? stake = null) =>
        BlueprintGen.Address.Create(network, Credential, stake);

    /// <inheritdoc/>
    /// <exception cref="ObjectDisposedException">The key has been disposed.</exception>
    public ByteString Sign(ReadOnlySpan<byte> message)
    {
        var bytes = message.ToArray();
        return secret.Use(key => Sign(key, bytes));
    }

    /// <summary>Wipes the secret. The public key and the hash stay.</summary>
    public void Dispose() => secret.Dispose();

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
    internal ExtendedSigningKey Derive(uint index) => secret.Use(key => Derive(key, index));

    private static void Wipe(params byte[][] secrets) =>
        Array.ForEach(secrets, bytes => CryptographicOperations.ZeroMemory(bytes));

    /// <summary>
    /// RFC 8032's signature, from the step after the seed has been expanded. No library signs from there.
    /// </summary>
    private ByteString Sign(byte[] key, byte[] message)
    {
        byte[] nonceInput = [.. key.AsSpan(32..64), .. message];
        var nonceHash = SHA512.HashData(nonceInput);
        var nonce = Sodium.Reduce(nonceHash);
        var commitment = Sodium.TimesBase(nonce);
        var challenge = Sodium.Reduce(SHA512.HashData([.. commitment, .. PublicKey.Span, .. message]));
        var scalar = Sodium.Reduce(key.AsSpan(..32));
        var response = Sodium.MultiplyAdd(challenge, scalar, nonce);
        Wipe(nonceInput, nonceHash, nonce, scalar);
        return ByteString.Wrap([.. commitment, .. response]);
    }

    private ExtendedSigningKey Derive(byte[] key, uint index)
    {
        byte[] input =
        [
            (byte)(index >= Hardened ? 0 : 2),
            .. index >= Hardened ? key.AsSpan(..64) : PublicKey.Span,
            0,
            0,
            0,
            0,
        ];
        BinaryPrimitives.WriteUInt32LittleEndian(input.AsSpan(^4), index);
        var tweak = HMACSHA512.HashData(key.AsSpan(64), input);
        input[0]++;
        var chainCode = HMACSHA512.HashData(key.AsSpan(64), input);
        byte[] child = [.. key.AsSpan(..64), .. chainCode.AsSpan(32)];

        // The scalar gains eight times the tweak's first 28 bytes.
        tweak.AsSpan(28..32).Clear();
        for (var i = 0; i < 8; i++)
        {
            Sodium.Add(child, tweak);
        }

        Sodium.Add(child.AsSpan(32), tweak.AsSpan(32));
        Wipe(input, tweak, chainCode);
        return new(child);
    }
}
