using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen;

/// <summary>
/// A Shelley address of any kind: base, enterprise, pointer or reward. A Byron address is kept as opaque bytes.
/// </summary>
[JsonConverter(typeof(LedgerJsonConverter))]
[TypeConverter(typeof(TextTypeConverter<Address>))]
public class Address : IEquatable<Address>, IParsable<Address>
{
    private protected Address(ByteString bytes, Credential? payment, StakeReference? stake)
    {
        Bytes = bytes;
        Payment = payment;
        Stake = stake;
    }

    /// <summary>The address as a transaction holds it.</summary>
    public ByteString Bytes { get; }

    /// <summary>Who can spend from it. Null for a reward or Byron address.</summary>
    public Credential? Payment { get; }

    /// <summary>Its stake part. Null for an enterprise or Byron address.</summary>
    public StakeReference? Stake { get; }

    /// <summary>1 for mainnet and 0 for a test network. Null for a Byron address.</summary>
    public int? NetworkId => Payment is null && Stake is null ? null : Bytes.Span[0] & 15;

    /// <summary>
    /// Why a Conway node would not decode a new output at this address, to follow the words "the address", or null.
    /// </summary>
    internal string? OutputProblem => AddressBytes.OutputProblem(this);

    private string Prefix => (Payment is null ? "stake" : "addr") + (NetworkId == 0 ? "_test" : "");

    /// <summary>The address with these credentials.</summary>
    /// <exception cref="ArgumentException">A hash does not have 28 bytes.</exception>
    public static Address Create(Network network, Credential payment, StakeReference? stake = null)
    {
        ArgumentNullException.ThrowIfNull(network);
        ArgumentNullException.ThrowIfNull(payment);
        return new(AddressBytes.Write(network.Id, payment, stake), payment, stake);
    }

    /// <summary>
    /// Reads bech32, such as <c>addr1…</c> or <c>stake_test1…</c>, or a Byron address in base58 or hex.
    /// </summary>
    /// <exception cref="FormatException">It is no address, or its checksum is wrong. The message says why.</exception>
    public static Address Parse(string text) => Parse(text, isOnChain: false);

    /// <summary>Also takes what earlier eras let onto the chain.</summary>
    internal static Address ParseFromChain(string text) => Parse(text, isOnChain: true);

    private static Address Parse(string text, bool isOnChain)
    {
        ArgumentNullException.ThrowIfNull(text);
        if (ByronAddress.BytesOf(text.Trim()) is { } byron)
        {
            if (!isOnChain)
            {
                ByronAddress.Read(byron);
            }

            return Read(byron);
        }

        try
        {
            var (prefix, bytes) = Bech32.Decode(text);
            if (prefix is not ("addr" or "addr_test" or "stake" or "stake_test"))
            {
                throw new FormatException($"its prefix is \"{prefix}\", not addr, addr_test, stake or stake_test");
            }

            var address = Read(bytes, isOnChain);
            return address.NetworkId is not null && address.Prefix == prefix
                ? address
                : throw new FormatException(
                    $"its prefix \"{prefix}\" does not agree with the kind and network in its header"
                );
        }
        catch (FormatException error)
        {
            throw new FormatException($"Not a Shelley address: {error.Message}.");
        }
    }

    /// <summary>Reads what <see cref="Parse(string)"/> does, and returns whether it could.</summary>
    public static bool TryParse(string? text, [NotNullWhen(true)] out Address? address)
    {
        try
        {
            address = text is null ? null : Parse(text);
        }
        catch (FormatException)
        {
            address = null;
        }

        return address is not null;
    }

    /// <summary>Reads the binary form.</summary>
    /// <exception cref="FormatException">It is no address. The message says why.</exception>
    public static Address FromBytes(ReadOnlySpan<byte> bytes) => FromBytes(bytes, isOnChain: false);

    /// <summary>
    /// Also takes what earlier eras let onto the chain: bytes after the end, and pointers of any size.
    /// </summary>
    internal static Address FromChain(ReadOnlySpan<byte> bytes) => FromBytes(bytes, isOnChain: true);

    private static Address FromBytes(ReadOnlySpan<byte> bytes, bool isOnChain)
    {
        try
        {
            return Read(bytes, isOnChain);
        }
        catch (FormatException error)
        {
            throw new FormatException($"Not an address: {error.Message}.");
        }
    }

    /// <summary>Reads the binary form as hex, which is how a CIP-30 wallet gives an address.</summary>
    /// <exception cref="FormatException">It is no address. The message says why.</exception>
    public static Address FromHex(string hex) => FromBytes(Hex.Parse(hex));

    /// <summary>The binary form as hex.</summary>
    public string ToHex() => Bytes.ToHex();

    /// <summary>A Byron address as wallets and exchanges show it.</summary>
    /// <exception cref="InvalidOperationException">It is a Shelley address.</exception>
    public string ToBase58() =>
        NetworkId is null
            ? Base58.Encode(Bytes)
            : throw new InvalidOperationException("Only a Byron address is written in base58.");

    /// <summary>Bech32 or base58, as servers and people know it.</summary>
    internal string ToUsualText() => NetworkId is null ? ToBase58() : ToString();

    /// <summary>The address in bech32, or a Byron address in hex.</summary>
    public sealed override string ToString() => NetworkId is null ? ToHex() : Bech32.Encode(Prefix, Bytes);

    /// <inheritdoc/>
    public bool Equals(Address? other) => other is not null && Bytes == other.Bytes;

    /// <inheritdoc/>
    public sealed override bool Equals(object? obj) => Equals(obj as Address);

    /// <inheritdoc/>
    public sealed override int GetHashCode() => Bytes.GetHashCode();

    /// <summary>Whether the bytes are the same.</summary>
    public static bool operator ==(Address? left, Address? right) => Equals(left, right);

    /// <summary>Whether the bytes differ.</summary>
    public static bool operator !=(Address? left, Address? right) => !Equals(left, right);

    private static Address Read(ReadOnlySpan<byte> bytes, bool isOnChain = false) =>
        AddressBytes.Read(bytes, isOnChain) switch
        {
            (null, StakeReference.Inline stake) => new RewardAddress(new(bytes), stake.Credential),
            var (payment, stake) => new Address(new(bytes), payment, stake),
        };

    static Address IParsable<Address>.Parse(string s, IFormatProvider? provider) => Parse(s);

    static bool IParsable<Address>.TryParse(
        [NotNullWhen(true)] string? s,
        IFormatProvider? provider,
        [MaybeNullWhen(false)] out Address result
    ) => TryParse(s, out result);
}
