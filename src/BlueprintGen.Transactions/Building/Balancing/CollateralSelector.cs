namespace BlueprintGen.Transactions;

internal sealed record CollateralChoice(IReadOnlyList<Utxo> Inputs, TransactionOutput? Return, long Total);

/// <summary>
/// Chooses the collateral that adds the fewest bytes. A UTxO may be both spent and collateral, so a wallet with one
/// UTxO is enough.
/// </summary>
internal sealed class CollateralSelector
{
    private const int MostTried = 32;
    private const int MostCombined = 8;

    private readonly TransactionPlan plan;
    private readonly List<List<Coin>> options;
    private readonly Lazy<List<List<Coin>>> combinations;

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
        combinations = new(() => Combinations([.. coins.Take(MostCombined)], most));
    }

    /// <summary>Whether any choice so far has had tokens, whose return takes room and adds to the fee.</summary>
    public bool HasPledgedTokens { get; private set; }

    public long NeededFor(long fee) => ((fee * plan.Parameters.CollateralPercentage) + 99) / 100;

    /// <summary>Null if there is too little for this fee. A cheaper selection of coins may still have enough.</summary>
    public CollateralChoice? Choose(long fee, List<Utxo> inputs)
    {
        var needed = NeededFor(fee);
        if (options.Count == 0)
        {
            throw Refusal(needed);
        }

        var signers = inputs.Select(utxo => utxo.Address.Payment).ToHashSet();
        var enough = options
            .Where(option => option.Sum(coin => coin.Utxo.Value.Lovelace) >= needed)
            .OrderBy(option =>
                option.Sum(coin => coin.Size + (signers.Contains(coin.Utxo.Address.Payment) ? 0 : Coin.SignatureSize))
            )
            .ToList();
        CollateralChoice? FirstWithReturn(bool isLarge) =>
            enough
                .Where(option => option.Sum(coin => coin.Size - Coin.InputSize) >= ChangeMaker.LargeBag == isLarge)
                .Select(option => WithReturn(option, needed))
                .FirstOrDefault(choice => choice is not null);

        // A little more than is needed is put at stake only if no return can be made, or only one with a large bag.
        var chosen = FirstWithReturn(isLarge: false)
            ?? Whole(enough, needed)
            ?? FirstWithReturn(isLarge: true)
            ?? combinations
                .Value.Select(option => WithReturn(option, needed))
                .FirstOrDefault(choice => choice is not null);
        HasPledgedTokens |= chosen?.Return?.Value.Tokens.Count > 0;
        return chosen;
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

    /// <summary>The richest bags may not fit in one return, where others do. The smallest come first.</summary>
    private static List<List<Coin>> Combinations(List<Coin> coins, int most) =>
        [
            .. Enumerable
                .Range(1, (1 << coins.Count) - 1)
                .Select(members => coins.Where((_, i) => ((members >> i) & 1) == 1).ToList())
                .Where(option => option.Count > 1 && option.Count <= most)
                .Where(option => option.TrueForAll(coin => coin.Owner == option[0].Owner))
                .OrderBy(option => option.Sum(coin => coin.Size)),
        ];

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
        if (inputs.Sum(utxo => utxo.Value.Lovelace) < needed)
        {
            return null;
        }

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

    public TransactionBuildException Refusal(long needed)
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
