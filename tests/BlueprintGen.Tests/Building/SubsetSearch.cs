using System.Numerics;
using BlueprintGen.Testing;
using BlueprintGen.Transactions;

namespace BlueprintGen.Tests.Building;

/// <summary>
/// The cheapest payment from any subset of a wallet, written out by the CDDL with no help from the builder.
/// </summary>
internal static class SubsetSearch
{
    private static readonly ProtocolParameters Parameters = ProtocolParameters.Mainnet;

    public static Transaction? Cheapest(Utxo[] utxos, TransactionOutput payment, TestWallet wallet)
    {
        (long Fee, string Hex)? best = null;
        for (var members = 1; members < 1 << utxos.Length; members++)
        {
            var inputs = utxos.Where((_, i) => ((members >> i) & 1) == 1).ToList();
            var spare = inputs.Sum(utxo => utxo.Value.Lovelace) - payment.Value.Lovelace;
            var cannotWin =
                inputs.Max(utxo => utxo.Value.Tokens.Sum(token => token.Asset.Name.Length + 2L)) * 44
                > best?.Fee - 150_000;
            if (
                spare > 0
                && !cannotWin
                && Pay(inputs, payment, wallet.Address) is { } candidate
                && !(candidate.Fee >= best?.Fee)
            )
            {
                best = candidate;
            }
        }

        return best is { Hex: var hex } ? Transaction.FromHex(hex) : null;
    }

    private static (long Fee, string Hex)? Pay(List<Utxo> inputs, TransactionOutput payment, Address address)
    {
        var rest = Value.Sum(inputs.Select(utxo => utxo.Value)) - payment.Value;
        if (rest.Tokens.Any(token => token.Quantity < 0))
        {
            return null;
        }

        var change = Bundles(rest)
            .Select(tokens => new TransactionOutput(address, tokens))
            .Select(output => output with { Value = output.Value.WithLovelace(output.MinimumLovelace(Parameters)) })
            .ToList();
        string Write(long fee) =>
            $"84a300d90102{0x80 + inputs.Count:x2}{string.Concat(inputs.Select(utxo => $"825820{utxo.Reference.TransactionId}00"))}"
            + $"01{0x81 + change.Count:x2}{string.Concat(change.Prepend(payment).Select(output => ToHex(output.ToCbor())))}021a{fee:x8}a0f5f6";

        // One signature takes 106 bytes, and the validity flag is free.
        var size = (Write(0).Length / 2) + 106 - 1;
        var fee = 155_381 + (44 * size);
        var left = rest.Lovelace - fee - change.Sum(output => output.Value.Lovelace);
        change[0] = change[0] with { Value = change[0].Value + Value.FromLovelace(Math.Max(0, left)) };
        return left >= 0 && size <= Parameters.MaxTransactionSize ? (fee, Write(fee)) : null;
    }

    /// <summary>
    /// Fills each output up to the limit on a value's size, and gives a quantity past 64 bits to the next.
    /// </summary>
    private static List<Value> Bundles(Value rest)
    {
        List<List<(Asset Asset, BigInteger)>> bundles =
        [
            [],
        ];
        var size = 8;
        foreach (var (asset, quantity) in rest.Tokens)
        {
            for (var left = quantity; left > 0; left -= ulong.MaxValue)
            {
                var own = asset.Name.Length + (asset.Name.Length < 24 ? 1 : 2) + (left < 24 ? 1 : 9);
                var isNewPolicy = bundles[^1] is not [.., var last] || last.Asset.PolicyId != asset.PolicyId;
                size += own + (isNewPolicy ? 33 : 0);
                if (size > Parameters.MaxValueSize || left != quantity)
                {
                    bundles.Add([]);
                    size = 8 + 33 + own;
                }

                bundles[^1].Add((asset, BigInteger.Min(left, ulong.MaxValue)));
            }
        }

        return bundles.ConvertAll(bundle => Value.Of(bundle));
    }
}
