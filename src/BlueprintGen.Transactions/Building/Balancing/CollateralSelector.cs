namespace BlueprintGen.Transactions;

internal sealed record CollateralChoice(IReadOnlyList<Utxo> Inputs, TransactionOutput? Return, long Total);

/// <summary>
/// Chooses the collateral that adds the fewest bytes. A UTxO may be both spent and collateral, so a wallet with one
/// UTxO is enough.
/// </summary>
internal sealed class CollateralSelector
{
    private const int MostTried = 32;
    private const int SignatureSize = 101;

    private readonly TransactionPlan plan;
    private readonly List<List<Coin>> options;

    public CollateralSelector(TransactionPlan plan)
    {
        this.plan = plan;
        var coins = Eligible(plan)
            .Select(utxo => Coin.Of(utxo, plan.Parameters))
            .OrderByDescending(coin => coin.Net)
            .ThenBy(coin => coin.Utxo.Reference)
            .ToList();
        var plain = coins.FindAll(coin => coin.IsPlain);
        var singles = plain
            .Take(MostTried)
            .Concat(coins.Take(MostTried))
            .Concat(coins.OrderBy(coin => coin.Size).Where(coin => !coin.IsPlain).Take(MostTried));
        var owners = coins.GroupBy(coin => coin.Utxo.Address.Payment).Take(MostTried);
        var pools = owners.SelectMany(owner => new[] { owner.Where(coin => coin.IsPlain), owner }).Append(plain);
        var most = Math.Clamp(plan.Parameters.MaxCollateralInputs, 0, MostTried);
        options =
        [
            .. singles.Distinct().Select(coin => new List<Coin> { coin }).Where(_ => most > 0),
            .. pools
                .Select(pool => pool.Take(most).ToList())
                .SelectMany(pool => Enumerable.Range(1, pool.Count).Skip(1).Select(count => pool[..count])),
        ];
    }

    public CollateralChoice Choose(long fee, List<Utxo> inputs)
    {
        var needed = ((fee * plan.Parameters.CollateralPercentage) + 99) / 100;
        var signers = inputs.Select(utxo => utxo.Address.Payment).ToHashSet();
        var enough = options
            .Where(option => option.Sum(coin => coin.Utxo.Value.Lovelace) >= needed)
            .OrderBy(option =>
                option.Sum(coin => coin.Size + (signers.Contains(coin.Utxo.Address.Payment) ? 0 : SignatureSize))
            )
            .ToList();
        CollateralChoice? FirstWithReturn(bool isLarge) =>
            enough
                .Where(option => option.Sum(coin => coin.Size - Coin.InputSize) >= ChangeMaker.LargeBag == isLarge)
                .Select(option => WithReturn(option, needed))
                .FirstOrDefault(choice => choice is not null);

        // A little more than is needed is put at stake only if no return can be made, or only one with a large bag.
        return FirstWithReturn(isLarge: false)
            ?? Whole(enough, needed)
            ?? FirstWithReturn(isLarge: true)
            ?? throw Refusal(needed);
    }

    /// <summary>A named input may be somebody else's, so it serves only if the wallet has its key.</summary>
    private static IEnumerable<Utxo> Eligible(TransactionPlan plan)
    {
        if (plan.Collateral.Count > 0)
        {
            return plan.Collateral.Values;
        }

        var own = plan
            .Wallet.Values.Select(utxo => utxo.Address)
            .DefaultIfEmpty(plan.ChangeAddress!)
            .Select(address => address.Payment)
            .ToHashSet();
        return plan
            .Wallet.Values.Concat(plan.Inputs.Values.Where(utxo => own.Contains(utxo.Address.Payment)))
            .DistinctBy(utxo => utxo.Reference)
            .Where(utxo =>
                utxo.Address.Payment is Credential.Key
                && CoinPool.IsBare(utxo)
                && !plan.References.ContainsKey(utxo.Reference)
            );
    }

    private static CollateralChoice? Whole(List<List<Coin>> enough, long needed) =>
        enough
            .Where(option => option.TrueForAll(coin => coin.IsPlain))
            .Select(option => new CollateralChoice(
                option.ConvertAll(coin => coin.Utxo),
                null,
                option.Sum(coin => coin.Utxo.Value.Lovelace)
            ))
            .MinBy(choice => choice.Total - needed);

    /// <summary>The rest goes back to its owner, so one return cannot serve two.</summary>
    private CollateralChoice? WithReturn(List<Coin> option, long needed)
    {
        var inputs = option.ConvertAll(coin => coin.Utxo);
        var rest = new TransactionOutput(
            inputs[0].Address,
            Value.Sum(inputs.Select(utxo => utxo.Value)) - Value.FromLovelace(needed)
        );
        var isPossible =
            inputs.TrueForAll(utxo => utxo.Address.Payment == rest.Address.Payment)
            && rest.Address.OutputProblem is null
            && rest.Value.Tokens.All(token => token.Quantity <= ulong.MaxValue)
            && ValueSize.Of(rest.Value) <= plan.Parameters.MaxValueSize
            && rest.Value.Lovelace >= rest.MinimumLovelace(plan.Parameters);
        return isPossible ? new(inputs, rest, needed) : null;
    }

    private TransactionBuildException Refusal(long needed)
    {
        var cause =
            options.Count == 0
                ? "there is no such UTxO in the wallet"
                : "the UTxOs there hold too little beside the ADA that their tokens need";
        return new(
            BuildFailure.NoCollateral,
            $"Running scripts needs at least {needed} lovelace of collateral, in at most "
                + $"{plan.Parameters.MaxCollateralInputs} UTxOs at a key's address, and {cause}. "
                + "Give one that holds only ADA to FundFrom or UseCollateral."
        );
    }
}
