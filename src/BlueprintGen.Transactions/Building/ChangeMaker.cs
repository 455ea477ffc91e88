using System.Numerics;

namespace BlueprintGen.Transactions;

internal static class ChangeMaker
{
    // The most that the ADA, the outer list and the map of policies can take, and that a policy's id and map can.
    private const int ValueOverhead = 1 + 9 + 3;
    private const int PolicyOverhead = 30 + 3;

    public static int SizeOf(Value value) => OutputCbor.WriteValue(new(), value).Length;

    /// <summary>
    /// Outputs that hold <paramref name="surplus"/>: several if its tokens are too many for one. Each has at least the
    /// minimum ADA, so together they may hold more ADA than there is.
    /// </summary>
    public static List<TransactionOutput> Split(Value surplus, Address address, ProtocolParameters parameters)
    {
        List<List<(Asset Asset, BigInteger Quantity)>> bundles =
        [
            [],
        ];
        var size = ValueOverhead;
        foreach (var token in surplus.Tokens)
        {
            if (token.Quantity > ulong.MaxValue)
            {
                throw new TransactionBuildException(
                    BuildFailure.OverLimit,
                    $"The change would hold {token.Quantity} of {token.Asset}, and an output holds 2^64-1 at most."
                );
            }

            var own = token.Asset.Name.Length + 2 + CborHead.MaxSize;
            var continuesPolicy = bundles[^1] is [.., var last] && last.Asset.PolicyId == token.Asset.PolicyId;
            size += continuesPolicy ? own : own + PolicyOverhead;
            if (size > parameters.MaxValueSize && bundles[^1].Count > 0)
            {
                bundles.Add([]);
                size = ValueOverhead + PolicyOverhead + own;
            }

            bundles[^1].Add(token);
        }

        var others = bundles
            .Skip(1)
            .Select(tokens => new TransactionOutput(address, Value.Of(tokens)).WithEnoughLovelace(parameters))
            .ToList();
        var lovelace = Math.Max(0, surplus.Lovelace - others.Sum(output => output.Value.Lovelace));
        return
        [
            new TransactionOutput(address, Value.Of(bundles[0]).WithLovelace(lovelace)).WithEnoughLovelace(parameters),
            .. others,
        ];
    }
}
