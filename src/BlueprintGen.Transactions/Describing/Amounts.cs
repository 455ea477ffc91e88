using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Unicode;

namespace BlueprintGen.Transactions;

/// <summary>Spells amounts for people.</summary>
internal static class Amounts
{
    public static string Ada(BigInteger lovelace, bool signed = false)
    {
        var whole = BigInteger.DivRem(BigInteger.Abs(lovelace), 1_000_000, out var rest);
        var decimals = FormattableString.Invariant($".{rest:D6}").TrimEnd('0').TrimEnd('.');
        return $"{SignOf(lovelace, signed)}{whole.ToString("N0", CultureInfo.InvariantCulture)}{decimals} ADA";
    }

    public static string Of(Asset asset, BigInteger quantity, bool signed = false) =>
        asset.IsAda
            ? Ada(quantity, signed)
            : $"{SignOf(quantity, signed)}{BigInteger.Abs(quantity).ToString("N0", CultureInfo.InvariantCulture)} "
                + $"{asset}{NameOf(asset)}";

    private static string SignOf(BigInteger number, bool signed) =>
        number.Sign switch
        {
            < 0 => "-",
            > 0 when signed => "+",
            _ => "",
        };

    /// <summary>Anyone can choose a name, so it follows the policy and never stands in for it.</summary>
    private static string NameOf(Asset asset)
    {
        var hasLabel = Cip67.TryReadLabel(asset.Name, out var label, out var rest);
        var name = hasLabel ? rest : asset.Name;
        var prefix = hasLabel ? $" ({label})" : "";
        if (name.IsEmpty || !Utf8.IsValid(name.Span))
        {
            return prefix;
        }

        return $"{prefix} {Printable.Quoted(Encoding.UTF8.GetString(name.Span))}";
    }
}
