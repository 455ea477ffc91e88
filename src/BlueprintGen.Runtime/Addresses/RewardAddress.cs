using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen;

/// <summary>The account that a stake credential's rewards are withdrawn from. It cannot receive outputs.</summary>
[JsonConverter(typeof(LedgerJsonConverter))]
[TypeConverter(typeof(TextTypeConverter<RewardAddress>))]
public sealed class RewardAddress : Address, IParsable<RewardAddress>
{
    internal RewardAddress(ByteString bytes, Credential credential)
        : base(bytes, null, credential) => Credential = credential;

    /// <summary>The stake key or script.</summary>
    public Credential Credential { get; }

    /// <summary>The reward address of a stake credential.</summary>
    /// <exception cref="ArgumentException">The hash does not have 28 bytes.</exception>
    public static RewardAddress Create(Network network, Credential credential)
    {
        ArgumentNullException.ThrowIfNull(network);
        ArgumentNullException.ThrowIfNull(credential);
        return new(AddressBytes.Write(network.Id, null, credential), credential);
    }

    /// <summary>Reads <c>stake1…</c> or <c>stake_test1…</c>.</summary>
    /// <exception cref="FormatException">It is no reward address.</exception>
    public static new RewardAddress Parse(string text) => Require(Address.Parse(text));

    /// <summary>Reads <c>stake1…</c> or <c>stake_test1…</c>, or returns false.</summary>
    public static bool TryParse(string? text, [NotNullWhen(true)] out RewardAddress? address)
    {
        address = Address.TryParse(text, out var any) ? any as RewardAddress : null;
        return address is not null;
    }

    /// <summary>Reads the binary form.</summary>
    /// <exception cref="FormatException">It is no reward address.</exception>
    public static new RewardAddress FromBytes(ReadOnlySpan<byte> bytes) => Require(Address.FromBytes(bytes));

    /// <summary>Reads the binary form as hex.</summary>
    /// <exception cref="FormatException">It is no reward address.</exception>
    public static new RewardAddress FromHex(string hex) => Require(Address.FromHex(hex));

    internal static RewardAddress Require(Address address) =>
        address as RewardAddress
        ?? throw new FormatException($"{address} is a payment address, where a reward address is needed.");

    static RewardAddress IParsable<RewardAddress>.Parse(string s, IFormatProvider? provider) => Parse(s);

    static bool IParsable<RewardAddress>.TryParse(
        [NotNullWhen(true)] string? s,
        IFormatProvider? provider,
        [MaybeNullWhen(false)] out RewardAddress result
    ) => TryParse(s, out result);
}
