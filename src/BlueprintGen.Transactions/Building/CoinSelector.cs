using System.Numerics;

namespace BlueprintGen.Transactions;

/// <summary>
/// Chooses the largest UTxOs first, asset by asset, with ties in the ledger's order. What it has chosen stays chosen,
/// so balancing always settles.
/// </summary>
internal sealed class CoinSelector
{
    private const int TokenOverhead = 34;
    private readonly List<Utxo> usable;
    private readonly long lovelacePerByte;
    private readonly Dictionary<Asset, PriorityQueue<Utxo, (BigInteger, OutputReference)>> queues = [];
    private readonly HashSet<Utxo> chosen = new(ReferenceEqualityComparer.Instance);
    private readonly int passedOver;

    public CoinSelector(TransactionPlan plan)
    {
        usable = new(plan.Wallet.Count);
        lovelacePerByte = plan.Parameters.LovelacePerUtxoByte;
        foreach (var utxo in plan.Wallet.Values.Where(utxo => !plan.Inputs.ContainsKey(utxo.Reference)))
        {
            var canSpend =
                utxo.Address.Payment is Credential.Key
                || (
                    utxo.Address.Payment is Credential.Script script
                    && plan.Scripts.GetValueOrDefault(script.Hash) is NativeScript
                );
            if (!canSpend || !IsPlain(utxo) || plan.References.ContainsKey(utxo.Reference))
            {
                passedOver++;
                continue;
            }

            usable.Add(utxo);
        }
    }

    public List<Utxo> Selected { get; } = [];

    public bool IsExhausted => usable.TrueForAll(utxo => chosen.Contains(utxo) || utxo.Value.Lovelace == 0);

    public static bool IsPlain(Utxo utxo) =>
        utxo is { Output: { InlineDatum: null, DatumHash: null }, ScriptSummary: null };

    /// <summary>
    /// Adds UTxOs that hold the positive part of <paramref name="needed"/>. Tokens go first, since the UTxOs that hold
    /// them bring ADA too.
    /// </summary>
    public void Cover(Value needed, string purpose)
    {
        var lacking = needed
            .Amounts.Where(amount => amount.Quantity > 0)
            .ToDictionary(amount => amount.Asset, amount => amount.Quantity);
        foreach (var asset in lacking.Keys.OrderDescending().ToList())
        {
            while (lacking[asset] > 0)
            {
                var utxo = TakeLargest(asset);
                if (utxo is null)
                {
                    break;
                }

                Selected.Add(utxo);
                foreach (var (held, quantity) in utxo.Value.Amounts.Where(amount => lacking.ContainsKey(amount.Asset)))
                {
                    lacking[held] -= quantity;
                }
            }
        }

        var shortfall = Value.Of(
            lacking.Where(amount => amount.Value > 0).Select(amount => (amount.Key, amount.Value))
        );
        if (shortfall != Value.Zero)
        {
            var note =
                passedOver == 0
                    ? ""
                    : $" {passedOver} of the wallet's UTxOs were left alone, as they are referenced, "
                        + "have a datum or a script, or are not at a key's address. Name one in Spend to use it.";
            throw new TransactionBuildException(
                BuildFailure.InsufficientFunds,
                $"The wallet lacks at least {shortfall} for {purpose}.{note}"
            )
            {
                Shortfall = shortfall,
            };
        }
    }

    /// <summary>ADA that the UTxO's tokens would need again in the change is not there to be spent.</summary>
    private BigInteger Spendable(Utxo utxo, Asset asset) =>
        asset.IsAda
            ? utxo.Value.Lovelace
                - (utxo.Value.Tokens.Sum(token => token.Asset.Name.Length + TokenOverhead) * lovelacePerByte)
            : utxo.Value[asset];

    private Utxo? TakeLargest(Asset asset)
    {
        if (!queues.TryGetValue(asset, out var queue))
        {
            // Sized at once: a large wallet's queue would otherwise grow through several arrays that only a full
            // collection frees.
            var holders = usable.FindAll(utxo => !utxo.Value[asset].IsZero);
            queue = new(holders.Count);
            queues[asset] = queue;
            queue.EnqueueRange(holders.Select(utxo => (utxo, (-Spendable(utxo, asset), utxo.Reference))));
        }

        while (queue.TryDequeue(out var utxo, out _))
        {
            if (chosen.Add(utxo))
            {
                return utxo;
            }
        }

        return null;
    }
}
