using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Numerics;
using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen;

/// <summary>
/// Names a UTxO. References sort as the ledger sorts inputs: by the id's bytes, then by the index as a number.
/// </summary>
/// <param name="TransactionId">The transaction that made the output.</param>
/// <param name="Index">The output's position in it, from 0.</param>
[JsonConverter(typeof(PlutusJsonConverter<OutputReference>))]
[SuppressMessage("Design", "CA1036", Justification = "The order is for sorting; one UTxO is not less than another.")]
[TypeConverter(typeof(TextTypeConverter<OutputReference>))]
public sealed record OutputReference(ByteString TransactionId, BigInteger Index)
    : IComparable<OutputReference>,
        IPlutusType<OutputReference>,
        IParsable<OutputReference>
{
    /// <summary>
    /// The form of Plutus V3 and Aiken's current library. Generated types use whichever form their blueprint has.
    /// </summary>
    public static PlutusCodec<OutputReference> Codec { get; } = new OutputReferenceCodec(wrapsId: false);

    /// <summary>Reads <c>id#index</c>, where the id is 32 bytes of hex.</summary>
    /// <exception cref="FormatException">The text has another form.</exception>
    public static OutputReference Parse(string text) =>
        TryParse(text, out var reference)
            ? reference
            : throw new FormatException(
                $"\"{text}\" is not an output reference: expected 64 hex digits, then #, then the output's index."
            );

    /// <summary>Reads <c>id#index</c>, and returns whether it could.</summary>
    public static bool TryParse(string? text, [NotNullWhen(true)] out OutputReference? reference)
    {
        reference =
            text?.Trim().Split('#') is [var id, var index]
            && ByteString.TryFromHex(id, out var bytes)
            && bytes.Length == Blake2b.Size256
            && uint.TryParse(index, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
                ? new(bytes, number)
                : null;
        return reference is not null;
    }

    /// <inheritdoc/>
    public int CompareTo(OutputReference? other)
    {
        if (other is null)
        {
            return 1;
        }

        var order = TransactionId.CompareTo(other.TransactionId);
        return order != 0 ? order : Index.CompareTo(other.Index);
    }

    /// <summary>Gives <c>id#index</c>.</summary>
    public override string ToString() => FormattableString.Invariant($"{TransactionId}#{Index}");

    static OutputReference IParsable<OutputReference>.Parse(string s, IFormatProvider? provider) => Parse(s);

    static bool IParsable<OutputReference>.TryParse(
        [NotNullWhen(true)] string? s,
        IFormatProvider? provider,
        [MaybeNullWhen(false)] out OutputReference result
    ) => TryParse(s, out result);
}
