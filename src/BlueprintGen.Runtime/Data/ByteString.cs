using System.ComponentModel;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen;

/// <summary>
/// Immutable bytes, equal by content and ordered as the ledger orders them. The default value is empty.
/// </summary>
[DebuggerDisplay("{ToHex(),nq}")]
[JsonConverter(typeof(PlutusJsonConverter<ByteString>))]
[TypeConverter(typeof(TextTypeConverter<ByteString>))]
public readonly struct ByteString
    : IEquatable<ByteString>,
        IComparable<ByteString>,
        IPlutusType<ByteString>,
        IParsable<ByteString>
{
    internal static readonly UTF8Encoding StrictUtf8 = new(
        encoderShouldEmitUTF8Identifier: false,
        throwOnInvalidBytes: true
    );

    private readonly byte[]? bytes;

    /// <summary>Copies <paramref name="bytes"/>.</summary>
    public ByteString(ReadOnlySpan<byte> bytes) => this.bytes = bytes.ToArray();

    private ByteString(byte[] owned) => bytes = owned;

    /// <summary>No bytes.</summary>
    public static ByteString Empty => default;

    static PlutusCodec<ByteString> IPlutusType<ByteString>.Codec => Codecs.Bytes;

    /// <summary>The bytes, without a copy.</summary>
    public ReadOnlySpan<byte> Span => bytes;

    /// <summary>The number of bytes.</summary>
    public int Length => bytes?.Length ?? 0;

    /// <summary>Whether there are no bytes.</summary>
    public bool IsEmpty => Length == 0;

    /// <summary>Reads hex in either case, with or without <c>0x</c> and surrounding white space.</summary>
    /// <exception cref="FormatException">The text is not hex.</exception>
    public static ByteString FromHex(string hex) => new(Hex.Parse(hex));

    /// <summary>Reads hex as <see cref="FromHex"/> does, and returns whether it could.</summary>
    public static bool TryFromHex(string? hex, out ByteString value)
    {
        var parsed = hex is null ? null : Hex.TryParse(hex, out _);
        value = parsed is null ? default : new(parsed);
        return parsed is not null;
    }

    /// <summary>The UTF-8 bytes of <paramref name="text"/>.</summary>
    /// <exception cref="ArgumentException">
    /// The text holds half of a surrogate pair, which UTF-8 cannot write.
    /// </exception>
    public static ByteString FromUtf8(string text) => new(StrictUtf8.GetBytes(text));

    /// <summary>Takes an array that nothing else will change.</summary>
    internal static ByteString Wrap(byte[] owned) => new(owned);

    /// <summary>Zeroes the bytes. Only for a secret that nothing else holds.</summary>
    internal void Wipe() => System.Security.Cryptography.CryptographicOperations.ZeroMemory(bytes);

    /// <summary>The bytes as lower-case hex.</summary>
    public string ToHex() => Hex.Format(Span);

    /// <summary>The bytes as text, or null if they are not valid UTF-8.</summary>
    public string? ToUtf8OrNull() => System.Text.Unicode.Utf8.IsValid(Span) ? Encoding.UTF8.GetString(Span) : null;

    /// <summary>A copy of the bytes.</summary>
    public byte[] ToArray() => Span.ToArray();

    /// <summary>The bytes as lower-case hex.</summary>
    public override string ToString() => ToHex();

    /// <inheritdoc/>
    public bool Equals(ByteString other) => Span.SequenceEqual(other.Span);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is ByteString other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        var hash = default(HashCode);
        hash.AddBytes(Span);
        return hash.ToHashCode();
    }

    /// <summary>Compares unsigned bytes from the left; a prefix comes first.</summary>
    public int CompareTo(ByteString other) => Span.SequenceCompareTo(other.Span);

    /// <summary>Views the bytes as a span, so that they can go straight into <c>FromCbor</c>.</summary>
    public static implicit operator ReadOnlySpan<byte>(ByteString value) => value.Span;

    /// <summary>Whether the contents are the same.</summary>
    public static bool operator ==(ByteString left, ByteString right) => left.Equals(right);

    /// <summary>Whether the contents differ.</summary>
    public static bool operator !=(ByteString left, ByteString right) => !left.Equals(right);

    /// <summary>Whether <paramref name="left"/> sorts first.</summary>
    public static bool operator <(ByteString left, ByteString right) => left.CompareTo(right) < 0;

    /// <summary>Whether <paramref name="left"/> sorts last.</summary>
    public static bool operator >(ByteString left, ByteString right) => left.CompareTo(right) > 0;

    /// <summary>Whether <paramref name="left"/> sorts first or is equal.</summary>
    public static bool operator <=(ByteString left, ByteString right) => left.CompareTo(right) <= 0;

    /// <summary>Whether <paramref name="left"/> sorts last or is equal.</summary>
    public static bool operator >=(ByteString left, ByteString right) => left.CompareTo(right) >= 0;

    static ByteString IParsable<ByteString>.Parse(string s, IFormatProvider? provider) => FromHex(s);

    static bool IParsable<ByteString>.TryParse(
        [NotNullWhen(true)] string? s,
        IFormatProvider? provider,
        out ByteString result
    ) => TryFromHex(s, out result);
}
