using System.Numerics;
using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;
using BlueprintGen.Danogo.Revision1.Oracle;
using BlueprintGen.Danogo.Revision1.Types;

namespace BlueprintGen.Danogo;

/// <summary>
/// The UTxOs that the oracle's withdrawal names. Every list keeps the order that you give, since real transactions
/// follow no single one.
/// </summary>
[JsonConverter(typeof(RefusingJsonConverter))]
public sealed record OracleIntent
{
    private const int Spent = 2;

    /// <summary>The oracle's configuration, which is referenced.</summary>
    public required OutputReference Config { get; init; }

    /// <summary>The source paths, which are referenced.</summary>
    public required IReadOnlyList<OutputReference> Paths { get; init; }

    /// <summary>The oracles that the prices come from.</summary>
    public required IReadOnlyList<OracleUtxo> Oracles { get; init; }

    /// <summary>
    /// The redeemer of revisions 1 and 2. Its maps are definite, as on chain; <see cref="CborStyle.IndefiniteMaps"/>
    /// gives the guide's form.
    /// </summary>
    /// <exception cref="KeyNotFoundException">The layout lacks one of the UTxOs or outputs.</exception>
    /// <exception cref="ArgumentException">
    /// A price has a zero denominator, or an oracle is spent, which these revisions cannot say.
    /// </exception>
    public OraclePriceCalcRdmr Resolve(
        TransactionLayout layout,
        IEnumerable<OraclePrices> prices,
        IEnumerable<BorrowRate> borrowRates
    )
    {
        ArgumentNullException.ThrowIfNull(layout);
        return new(
            layout.ReferenceInputIndex(Config),
            [.. Paths.Select(path => (BigInteger)layout.ReferenceInputIndex(path))],
            [.. Oracles.Select(oracle => UnspentOracle(layout, oracle))],
            [
                .. prices.Select(group =>
                    (
                        Wire.Tuple(group.BorrowToken),
                        group.Prices.Select(price => (Wire.Tuple(price.CollateralToken), Fraction(price))).ToPlutusMap()
                    )
                ),
            ],
            [.. borrowRates.Select(rate => (Wire.Tuple(rate.YieldToken), rate.BasisPoints))]
        );
    }

    /// <summary>
    /// The redeemer of revision 3, with one byte for each number. Its prices and rates are not published, so you give
    /// them as Data.
    /// </summary>
    /// <exception cref="KeyNotFoundException">The layout lacks one of the UTxOs or outputs.</exception>
    /// <exception cref="ArgumentException">An index or a type is over 255.</exception>
    public Revision3.Oracle.OraclePriceCalcRdmr ResolveRevision3(
        TransactionLayout layout,
        PlutusData prices,
        PlutusData borrowRates
    )
    {
        ArgumentNullException.ThrowIfNull(layout);
        return new(
            layout.ReferenceInputIndex(Config),
            new([.. Paths.Select(path => Byte(layout.ReferenceInputIndex(path), $"The index of the path {path}"))]),
            new([
                .. Oracles.SelectMany(oracle =>
                {
                    var (target, index) = Locate(layout, oracle);
                    return new[]
                    {
                        (byte)target,
                        Byte((int)oracle.Type, $"The type of the oracle {oracle}"),
                        Byte(index, $"The index of the oracle {oracle}"),
                    };
                }),
            ]),
            prices,
            borrowRates
        );
    }

    private static (UTxOTarget, PlutusData, BigInteger) UnspentOracle(TransactionLayout layout, OracleUtxo oracle)
    {
        var (target, index) = Locate(layout, oracle);
        if (target == Spent)
        {
            throw new ArgumentException(
                $"The oracle {oracle} is spent. Name the output that replaces it.",
                nameof(layout)
            );
        }

        return ((UTxOTarget)target, new PlutusData.Constructor((ulong)oracle.Type, []), index);
    }

    private static (int Target, int Index) Locate(TransactionLayout layout, OracleUtxo oracle)
    {
        if (oracle.Reference is not { } reference)
        {
            return ((int)UTxOTarget.Out, layout.OutputIndex(oracle.Output!));
        }

        var isOnlySpent = layout.Inputs.Contains(reference) && !layout.ReferenceInputs.Contains(reference);
        return isOnlySpent
            ? (Spent, layout.InputIndex(reference))
            : ((int)UTxOTarget.Ref, layout.ReferenceInputIndex(reference));
    }

    private static PRational Fraction(OraclePrice price) =>
        !price.Denominator.IsZero
            ? new(price.Numerator, price.Denominator)
            : throw new ArgumentException($"The price of {price.CollateralToken} has a zero denominator.");

    private static byte Byte(int number, string what) =>
        number <= byte.MaxValue
            ? (byte)number
            : throw new ArgumentException($"{what} is {number}, and the packed form holds 255 at most.");
}
