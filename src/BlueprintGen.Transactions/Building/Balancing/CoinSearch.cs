namespace BlueprintGen.Transactions;

/// <summary>
/// Looks for the wallet's UTxOs that give the cheapest valid transaction. Estimates propose a few selections, and only a
/// whole draft decides. If none of them works, a small wallet has all its subsets tried.
/// </summary>
internal sealed class CoinSearch(CoinPool wallet, Drafter drafter, CancellationToken cancellation)
{
    private const int MostForSubsets = 12;

    private readonly Dictionary<PlutusList<OutputReference>, Attempt> attempts = [];
    private Draft? best;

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
        }

        return best;
    }

    public TransactionBuildException Refusal() =>
        Refusals.Of(
            [.. attempts.Values],
            wallet,
            drafter,
            isExhaustive: IsSmall || wallet.Coins.TrueForAll(coin => coin.IsPlain)
        );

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
    private void Grow(List<Coin> start, IEnumerable<Coin> order)
    {
        List<Coin> selection = [.. start];
        var attempt = Try(selection);
        var lacking = attempt.Lacking;
        var room = drafter.Plan.Parameters.MaxTransactionSize - attempt.Size;
        foreach (var coin in order.Except(start))
        {
            if (attempt.Draft is not null || attempt.IsTooLarge)
            {
                break;
            }

            // The last selection that fits says best how much is lacking.
            if (coin.Size > room)
            {
                Try(selection);
            }

            selection.Add(coin);
            lacking -= coin.Net > 0 ? coin.Net : lacking;
            room -= coin.Size;

            // A draft without change needs less than the estimate, by the ADA of the change.
            if (lacking <= drafter.LeastChange || room < 0)
            {
                attempt = Try(selection);
                lacking = attempt.Lacking;
                room = drafter.Plan.Parameters.MaxTransactionSize - attempt.Size;
            }
        }

        Prune(selection, start.Count);
    }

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
        var tokens = drafter.Needed.Tokens.Where(token => token.Quantity > 0).ToList();
        var subsets = Enumerable
            .Range(1, (1 << coins.Count) - 1)
            .Select(members => coins.Where((_, i) => ((members >> i) & 1) == 1).ToList())
            .Where(subset =>
                tokens.TrueForAll(token =>
                    subset.Aggregate(-token.Quantity, (sum, coin) => sum + coin.Utxo.Value[token.Asset]) >= 0
                )
            )
            .OrderBy(subset => subset.Sum(coin => coin.Size));
        var leastLacking = attempts
            .Values.Where(attempt => !attempt.IsTooLarge)
            .Select(attempt => attempt.Lacking)
            .Append(long.MaxValue)
            .Min();
        foreach (var subset in subsets.TakeWhile(_ => best is null))
        {
            if (drafter.CouldDoBetter(subset, leastLacking) && Try(subset) is { IsTooLarge: false } attempt)
            {
                leastLacking = Math.Min(leastLacking, attempt.Lacking);
            }
        }
    }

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

        return attempt;
    }
}
