namespace BlueprintGen.Transactions;

/// <summary>
/// Looks for the wallet's UTxOs that give the cheapest valid transaction. Estimates propose a few selections, and only a
/// whole draft decides. If none of them works, a small wallet has all its subsets tried.
/// </summary>
internal sealed class CoinSearch(CoinPool wallet, Drafter drafter, CancellationToken cancellation)
{
    private const int MostForSubsets = 12;
    private const int MostExchanged = 24;

    private readonly Dictionary<PlutusList<OutputReference>, Attempt> attempts = [];
    private Draft? best;
    private (List<Coin> Selection, long Lacking)? closest;

    /// <summary>A draft without change whose spare ADA could be just what its scripts add to the fee.</summary>
    public Draft? NearlyExact =>
        attempts.Values.Select(attempt => attempt.Bare).OfType<Draft>().MinBy(draft => draft.Inputs.Count);

    private bool IsSmall => wallet.Coins.Count <= MostForSubsets;

    public Draft? Run()
    {
        if (drafter.Plan.SpendsAll)
        {
            TokenCover.Choose(wallet, drafter.Needed, bySize: true);
            return Try(wallet.Coins).Draft;
        }

        var fewestBytes = TokenCover.Choose(wallet, drafter.Needed, bySize: true);
        Extend(fewestBytes);
        if (best is null)
        {
            Extend(TokenCover.Choose(wallet, drafter.Needed, bySize: false));
        }

        if (best is null && IsSmall)
        {
            TrySubsets();
        }

        if (best is null && !IsSmall)
        {
            // Coins that are a loss one by one can free ADA together, when they share a policy or a token.
            Grow(fewestBytes, wallet.Ranked(coin => (double)coin.Utxo.Value.Lovelace / coin.Size));
            Grow(fewestBytes, wallet.Ranked(coin => coin.Utxo.Value.Lovelace));
            GrowByOwner(fewestBytes);
            Exchange();
        }

        return best;
    }

    public TransactionBuildException Refusal()
    {
        var missingCollateral = attempts
            .Values.Where(attempt => attempt is { IsTooLarge: false, Lacking: 0 })
            .Min(attempt => attempt.MissingCollateral);
        if (missingCollateral is { } needed)
        {
            return drafter.Collateral.Refusal(needed);
        }

        if (drafter.WantsPlainCollateral)
        {
            // The UTxO that makes up a shortfall would be the collateral too, and the tokens would not be returned.
            var relieved = new CoinSearch(wallet, drafter.WithoutCollateral(), cancellation);
            return relieved.Run() is null ? relieved.Refusal() : Refusals.OfCostlyCollateral();
        }

        var isUniform = wallet.Coins.TrueForAll(coin => coin.IsPlain && coin.Owner == wallet.Coins[0].Owner);
        return Refusals.Of([.. attempts.Values], wallet, drafter, isExhaustive: IsSmall || isUniform);
    }

    /// <summary>Adds the ADA that a selection lacks, in each of the ways that may be cheapest.</summary>
    private void Extend(List<Coin> start)
    {
        var lacking = Try(start).Lacking;
        if (lacking == 0)
        {
            return;
        }

        Grow(start, wallet.Ranked(coin => coin.Net > 0 ? (double)coin.Net / coin.Size : null));
        var isUnbeatable = best?.Selected is { } selected && selected.Count == start.Count + 1 && selected[^1].IsPlain;
        if (!isUnbeatable && !wallet.Coins.TrueForAll(coin => coin.IsPlain))
        {
            Grow(start, wallet.Ranked(coin => coin.Net > 0 ? (double)Math.Min(coin.Net, lacking) / coin.Size : null));
            Grow(start, wallet.Ranked(coin => coin.Net > 0 ? coin.Net : null));
        }
    }

    /// <summary>Takes coins in order until a draft balances, or the coins or the room for them run out.</summary>
    private void Grow(List<Coin> start, IEnumerable<Coin> order) =>
        Prune(new Growth(start, drafter, Try).Take(order), start.Count);

    /// <summary>Favours the coins that share a signature with many others.</summary>
    private void GrowByOwner(List<Coin> start)
    {
        var owned = wallet.Coins.ToLookup(coin => coin.Owner);
        double Share(Coin coin) => (double)Coin.SignatureSize / owned[coin.Owner].Count();
        if (owned.Count > 1)
        {
            Grow(start, wallet.Ranked(coin => coin.Net > 0 ? coin.Net / (coin.Size + Share(coin)) : null));
        }
    }

    /// <summary>
    /// A bag's estimate is the least sure, so each of the largest is put into the closest selection or taken out of it.
    /// </summary>
    private void Exchange()
    {
        var bags = wallet.Ranked(coin => coin.IsPlain ? null : coin.Size).Take(MostExchanged);
        foreach (var bag in bags.TakeWhile(_ => best is null && closest is not null))
        {
            var selection = closest!.Value.Selection;
            var others = selection.FindAll(coin => coin.Utxo.Reference != bag.Utxo.Reference);
            if (others.Count == selection.Count)
            {
                Try([.. selection, bag]);
            }
            else if (HasTokens(others))
            {
                Grow(others, wallet.Ranked(coin => coin.IsPlain ? coin.Net : null));
            }
        }
    }

    private bool HasTokens(List<Coin> selection) =>
        drafter.Needed.Tokens.All(token =>
            token.Quantity <= 0
            || selection.Aggregate(-token.Quantity, (sum, coin) => sum + coin.Utxo.Value[token.Asset]) >= 0
        );

    /// <summary>Drops the coins that a later, larger one made needless.</summary>
    private void Prune(List<Coin> selection, int kept)
    {
        var draft = Try(selection).Draft;
        for (var i = selection.Count - 2; draft is not null && i >= kept; i--)
        {
            var without = selection.Where((_, index) => index != i).ToList();
            if (selection[i].Net <= draft.Spare && Try(without).Draft is { } smaller)
            {
                selection = without;
                draft = smaller;
            }
        }
    }

    private void TrySubsets()
    {
        var coins = wallet.Coins.OrderBy(coin => coin.Utxo.Reference).ToList();
        var subsets = Enumerable
            .Range(1, (1 << coins.Count) - 1)
            .Select(members => coins.Where((_, i) => ((members >> i) & 1) == 1).ToList())
            .Where(HasTokens)
            .OrderBy(subset => subset.Sum(coin => coin.Size));
        foreach (var subset in subsets.TakeWhile(_ => best is null))
        {
            // A selection that lacks only collateral can be beaten, but only by one with a lower fee.
            var lacking = closest?.Lacking ?? long.MaxValue;
            var isTooCostly = lacking == 0 && SizeOf(subset) >= SizeOf(closest!.Value.Selection);
            if (!isTooCostly && drafter.CouldDoBetter(subset, Math.Max(1, lacking)))
            {
                Try(subset);
            }
        }
    }

    private static int SizeOf(List<Coin> selection) =>
        selection.Sum(coin => coin.Size) + (selection.DistinctBy(coin => coin.Owner).Count() * Coin.SignatureSize);

    private Attempt Try(List<Coin> selection)
    {
        cancellation.ThrowIfCancellationRequested();
        PlutusList<OutputReference> key = [.. selection.Select(coin => coin.Utxo.Reference).Order()];
        if (!attempts.TryGetValue(key, out var attempt))
        {
            attempt = drafter.Try([.. selection]);
            attempts[key] = attempt;
        }

        if (attempt.Draft is { } draft && (best is null || draft.Fee < best.Fee))
        {
            best = draft;
        }

        if (!attempt.IsTooLarge && attempt.Lacking < (closest?.Lacking ?? long.MaxValue))
        {
            closest = ([.. selection], attempt.Lacking);
        }

        return attempt;
    }
}
