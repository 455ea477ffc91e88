namespace BlueprintGen.Transactions;

/// <summary>The wallet's UTxOs that coin selection may spend.</summary>
internal sealed class CoinPool
{
    public CoinPool(TransactionPlan plan)
    {
        Coins = new(plan.Wallet.Count);
        foreach (var utxo in plan.Wallet.Values.Where(utxo => !plan.Inputs.ContainsKey(utxo.Reference)))
        {
            var canSpend = utxo.Address.Payment switch
            {
                Credential.Key => true,
                Credential.Script script => plan.Scripts.GetValueOrDefault(script.Hash) is NativeScript,
                _ => false,
            };
            if (canSpend && IsBare(utxo) && !plan.References.ContainsKey(utxo.Reference))
            {
                Coins.Add(Coin.Of(utxo, plan.Parameters));
            }
            else
            {
                PassedOver++;
            }
        }
    }

    public List<Coin> Coins { get; }

    public int PassedOver { get; }

    /// <summary>A sentence on the UTxOs that were passed over, or nothing.</summary>
    public string Note =>
        PassedOver == 0
            ? ""
            : $" {PassedOver} of the wallet's UTxOs were left alone, as they are referenced, have a datum or a "
                + "script, or are not at a key's address. Name one in Spend to use it.";

    /// <summary>Whether spending it destroys no datum or reference script.</summary>
    public static bool IsBare(Utxo utxo) =>
        utxo is { Output: { InlineDatum: null, DatumHash: null }, ScriptSummary: null };

    /// <summary>
    /// The coins that have a score, best first, with ties in the ledger's order. Only as many are sorted as are taken.
    /// </summary>
    public IEnumerable<Coin> Ranked(Func<Coin, double?> score)
    {
        var scores = new double[Coins.Count];
        List<(int Coin, int Priority)> ranked = [];
        for (var i = 0; i < scores.Length; i++)
        {
            if (score(Coins[i]) is { } value)
            {
                scores[i] = value;
                ranked.Add((i, i));
            }
        }

        var order = Comparer<int>.Create(
            (a, b) =>
                scores[a] == scores[b]
                    ? Coins[a].Utxo.Reference.CompareTo(Coins[b].Utxo.Reference)
                    : scores[b].CompareTo(scores[a])
        );
        var queue = new PriorityQueue<int, int>(ranked, order);
        while (queue.TryDequeue(out var best, out _))
        {
            yield return Coins[best];
        }
    }
}
