namespace BlueprintGen.Transactions;

internal sealed record CollateralChoice(IReadOnlyList<Utxo> Inputs, TransactionOutput? Return, long Total);

/// <summary>Chooses collateral. A UTxO may be both spent and collateral, so a wallet with one UTxO is enough.</summary>
internal sealed class CollateralSelector(TransactionPlan plan)
{
    private const int LargestTried = 32;

    private readonly List<Utxo> candidates =
    [
        .. Eligible(plan).OrderByDescending(utxo => utxo.Value.Lovelace).ThenBy(utxo => utxo.Reference),
    ];

    public CollateralChoice Choose(long fee)
    {
        var needed = ((fee * plan.Parameters.CollateralPercentage) + 99) / 100;
        var plain = candidates.Where(utxo => utxo.Value.Tokens.Count == 0).Take(LargestTried).ToList();
        var sizes = Enumerable.Range(1, Math.Clamp(plan.Parameters.MaxCollateralInputs, 0, LargestTried));
        var options = plain
            .Take(1)
            .Concat(candidates.Take(LargestTried))
            .Select(utxo => new List<Utxo> { utxo })
            .Concat(sizes.SelectMany(size => new[] { plain.Take(size).ToList(), [.. candidates.Take(size)] }))
            .Where(inputs => inputs.Count > 0 && inputs.Sum(utxo => utxo.Value.Lovelace) >= needed)
            .ToList();

        var returned = options
            .Select(inputs => WithReturn(inputs, needed))
            .FirstOrDefault(choice => choice is not null);
        if (returned is not null)
        {
            return returned;
        }

        // Only if no return can be made is a little more than is needed put at stake.
        var whole = options.Find(inputs => inputs.TrueForAll(utxo => utxo.Value.Tokens.Count == 0));
        if (whole is not null)
        {
            return new(whole, null, whole.Sum(utxo => utxo.Value.Lovelace));
        }

        var cause =
            candidates.Count == 0
                ? "there is no such UTxO"
                : "the UTxOs there hold too little beside the ADA that their tokens need";
        throw new TransactionBuildException(
            BuildFailure.NoCollateral,
            $"Running scripts needs {needed} lovelace of collateral, "
                + $"in at most {plan.Parameters.MaxCollateralInputs} UTxOs "
                + $"at a key's address, and {cause}. Give one that holds only ADA to FundFrom or UseCollateral."
        );
    }

    private static IEnumerable<Utxo> Eligible(TransactionPlan plan)
    {
        if (plan.Collateral.Count > 0)
        {
            return plan.Collateral.Values;
        }

        return plan
            .Wallet.Values.Concat(plan.Inputs.Values)
            .DistinctBy(utxo => utxo.Reference)
            .Where(utxo => utxo.Address.Payment is Credential.Key && CoinSelector.IsPlain(utxo))
            .Where(utxo => !plan.References.ContainsKey(utxo.Reference));
    }

    private CollateralChoice? WithReturn(List<Utxo> inputs, long needed)
    {
        // The rest goes back to its owner, who need not be the one that gets the change.
        var rest = new TransactionOutput(
            inputs[0].Address,
            Value.Sum(inputs.Select(utxo => utxo.Value)) - Value.FromLovelace(needed)
        );
        var hasEnoughAda = rest.WithEnoughLovelace(plan.Parameters) == rest;
        var fits = ChangeMaker.SizeOf(rest.Value) <= plan.Parameters.MaxValueSize;
        return hasEnoughAda && fits ? new(inputs, rest, needed) : null;
    }
}
