using System.Globalization;
using System.Numerics;
using BlueprintGen.Transactions;

namespace BlueprintGen.Danogo;

/// <summary>Numbers as refusals and figures give them.</summary>
internal static class Wording
{
    private const long Scale = 1_000_000_000;

    public static string Amount(BigInteger quantity, Asset asset) =>
        asset.IsAda ? $"{quantity} lovelace" : $"{quantity} of {asset}";

    public static string Percent(Fraction share) =>
        (ToDecimal(share) * 100).ToString("0.####", CultureInfo.InvariantCulture) + "%";

    /// <summary>Nine decimal places, rounded down.</summary>
    public static decimal ToDecimal(Fraction fraction) =>
        (decimal)BigInteger.Min(fraction.Floor(Scale), new(decimal.MaxValue)) / Scale;
}
