using System.Numerics;

namespace BlueprintGen.Transactions;

/// <summary>Change outputs at their minimum ADA. The last takes whatever ADA is left.</summary>
/// <param name="Outputs">The outputs.</param>
/// <param name="LeastSpare">The ADA, before the fee, below which this shape is not worth its cost.</param>
internal sealed record ChangeShape(List<TransactionOutput> Outputs, long LeastSpare = long.MinValue)
{
    public int Count => Outputs.Count;

    /// <summary>Whether another shape holds the same tokens in fewer outputs.</summary>
    public bool IsOptional => LeastSpare > long.MinValue;

    public long Minimum { get; } = Outputs.Sum(output => output.Value.Lovelace);

    /// <summary>The outputs with this much ADA in all, or with their minimum if that is more.</summary>
    public List<TransactionOutput> Holding(long lovelace)
    {
        var last = Outputs[^1];
        return
        [
            .. Outputs[..^1],
            last with
            {
                Value = last.Value.WithLovelace(last.Value.Lovelace + Math.Max(0, lovelace - Minimum)),
            },
        ];
    }
}

/// <summary>Packs what is left over into change outputs.</summary>
internal static class ChangeMaker
{
    /// <summary>From this many bytes, tokens are a bag that later transactions should not have to move.</summary>
    public const int LargeBag = 256;

    private const long SpareWorthAnOutput = 2_000_000;

    // The minimum ADA of any output fits in 32 bits.
    private const int MinimumLovelaceSize = 5;

    /// <summary>The ways to hold these tokens, best first.</summary>
    public static IEnumerable<ChangeShape> Shapes(Value tokens, TransactionPlan plan)
    {
        // Many wallets and indexers keep a quantity in 63 bits, so the ledger's 64 are used only if that saves the
        // transaction.
        BigInteger[] limits = tokens.Tokens.Any(token => token.Quantity > long.MaxValue)
            ? [long.MaxValue, ulong.MaxValue]
            : [long.MaxValue];
        foreach (var limit in limits)
        {
            var joined = new ChangeShape(
                Pack(tokens, limit, plan.Parameters).ConvertAll(bundle => Output(bundle, plan))
            );
            var isLarge = ValueSize.OfTokens(tokens) >= LargeBag;
            var separate = new ChangeShape(
                [.. joined.Outputs, Output(Value.Zero, plan)],
                joined.Minimum + SpareWorthAnOutput
            );
            ChangeShape[] shapes = (isLarge, plan.SpendsAll) switch
            {
                (false, _) => [joined],
                (_, false) => [separate, joined],
                _ => [joined, separate],
            };
            foreach (var shape in shapes)
            {
                yield return shape;
            }
        }
    }

    private static TransactionOutput Output(Value tokens, TransactionPlan plan) =>
        new TransactionOutput(plan.RestAddress, tokens).WithEnoughLovelace(plan.Parameters);

    /// <summary>Puts each token in the first bundle that has room, by the real size. There is always one bundle.</summary>
    private static List<Value> Pack(Value tokens, BigInteger mostInOne, ProtocolParameters parameters)
    {
        List<(List<(Asset, BigInteger)> Tokens, ValueSize Size)> bundles = [([], default)];
        foreach (var (asset, quantity) in tokens.Tokens)
        {
            var left = quantity;
            for (var i = 0; left > 0; i++)
            {
                if (i == bundles.Count)
                {
                    bundles.Add(([], default));
                }

                var (bundle, size) = bundles[i];
                var part = BigInteger.Min(left, mostInOne);
                size.Add(asset, part);
                if (bundle.Count == 0 || size.Tokens + MinimumLovelaceSize <= parameters.MaxValueSize)
                {
                    bundle.Add((asset, part));
                    bundles[i] = (bundle, size);
                    left -= part;
                }
            }
        }

        return bundles.ConvertAll(bundle => Value.Of(bundle.Tokens));
    }
}
