using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen.Transactions;

/// <summary>A kind of token, or ADA. The default value is ADA.</summary>
[SuppressMessage("Design", "CA1036", Justification = "The order is for sorting; one asset is not less than another.")]
[JsonConverter(typeof(TransactionJsonConverter))]
[TypeConverter(typeof(TextTypeConverter<Asset>))]
public readonly record struct Asset : IComparable<Asset>, IParsable<Asset>
{
    internal const int LongestName = 32;

    /// <summary>Names a token.</summary>
    /// <exception cref="ArgumentException">
    /// The policy id does not have 28 bytes, or the name has more than 32.
    /// </exception>
    public Asset(ByteString policyId, ByteString name)
    {
        PolicyId = policyId.IsEmpty && name.IsEmpty ? policyId : Require.Hash(policyId, "A policy id");
        Name =
            name.Length <= LongestName
                ? name
                : throw new ArgumentException(
                    $"An asset name has 32 bytes at most, and {name} has {name.Length}.",
                    nameof(name)
                );
    }

    /// <summary>ADA, which is counted in lovelace. Its policy id and name are empty.</summary>
    public static Asset Ada => default;

    /// <summary>The hash of the script that mints it.</summary>
    public ByteString PolicyId { get; }

    /// <summary>Its name under that policy.</summary>
    public ByteString Name { get; }

    /// <summary>Whether it is ADA.</summary>
    public bool IsAda => PolicyId.IsEmpty;

    /// <summary>
    /// Reads <c>policy.name</c> or the two joined, in hex. ADA is <c>lovelace</c> or the empty string.
    /// </summary>
    /// <exception cref="FormatException">The text has another form.</exception>
    public static Asset Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        if (string.IsNullOrWhiteSpace(text))
        {
            return Ada;
        }

        return TryParse(text, out var asset)
            ? asset
            : throw new FormatException(
                $"\"{text}\" is not an asset: expected a policy id of 56 hex digits, then a dot and a name of 64 at most."
            );
    }

    /// <summary>Reads an asset as <see cref="Parse"/> does, or returns false. Blank text is no asset here.</summary>
    public static bool TryParse([NotNullWhen(true)] string? text, out Asset asset)
    {
        var parts = (text ?? "").Trim().Split('.');
        var found = parts is ["lovelace"] ? Ada : FromParts(parts);
        asset = found.GetValueOrDefault();
        return found is not null;
    }

    /// <summary>Orders by policy id, then by name.</summary>
    public int CompareTo(Asset other) => (PolicyId, Name).CompareTo((other.PolicyId, other.Name));

    /// <summary>Gives <c>policy.name</c> in hex, the policy alone if the name is empty, or <c>lovelace</c>.</summary>
    public override string ToString() =>
        IsAda ? "lovelace"
        : Name.IsEmpty ? $"{PolicyId}"
        : $"{PolicyId}.{Name}";

    private static Asset? FromParts(string[] parts)
    {
        const int policySize = Blake2b.Size224;
        if (parts.Length > 2 || !ByteString.TryFromHex(parts[0], out var first))
        {
            return null;
        }

        if (parts.Length == 1)
        {
            var isWhole = first.Length is >= policySize and <= policySize + LongestName;
            return isWhole ? new(new(first.Span[..policySize]), new(first.Span[policySize..])) : null;
        }

        var hasName = ByteString.TryFromHex(parts[1], out var name) && name.Length <= LongestName;
        return hasName && first.Length == policySize ? new(first, name) : null;
    }

    /// <summary>A blank setting or field is more likely a mistake than a wish for ADA.</summary>
    internal static Asset ParseNotBlank(string text) =>
        string.IsNullOrWhiteSpace(text)
            ? throw new FormatException("The asset is blank. For ADA, write \"lovelace\".")
            : Parse(text);

    static Asset IParsable<Asset>.Parse(string s, IFormatProvider? provider) => ParseNotBlank(s);

    static bool IParsable<Asset>.TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, out Asset result) =>
        TryParse(s, out result);
}
