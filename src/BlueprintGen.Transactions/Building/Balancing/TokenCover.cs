using System.Numerics;

namespace BlueprintGen.Transactions;

/// <summary>Chooses coins that hold the tokens which a transaction lacks.</summary>
internal static class TokenCover
{
    /// <param name="wallet">The coins.</param>
    /// <param name="needed">The tokens.</param>
    /// <param name="bySize">Whether to favour coins that bring few other tokens, or simply the largest quantities.</param>
    /// <exception cref="TransactionBuildException">The wallet does not have them.</exception>
    public static List<Coin> Choose(CoinPool wallet, Value needed, bool bySize)
    {
        var lacking = needed
            .Tokens.Where(token => token.Quantity > 0)
            .ToDictionary(token => token.Asset, token => token.Quantity);
        HashSet<Coin> chosen = [];
        foreach (var asset in lacking.Keys.Order().ToList())
        {
            var wanted = lacking[asset];
            double? Score(Coin coin) =>
                coin.Utxo.Value[asset] is { IsZero: false } held
                    ? bySize
                        ? (double)BigInteger.Min(held, wanted) / coin.Size
                        : (double)held
                    : null;
            foreach (var coin in wanted > 0 ? wallet.Ranked(Score).TakeWhile(_ => lacking[asset] > 0) : [])
            {
                Count(coin, chosen.Add(coin) ? -1 : 0);
            }
        }

        var shortfall = Value.Of(lacking.Where(token => token.Value > 0).Select(token => (token.Key, token.Value)));
        if (shortfall != Value.Zero)
        {
            throw new TransactionBuildException(
                BuildFailure.InsufficientFunds,
                $"The wallet lacks at least {shortfall} for the outputs and burns.{wallet.Note}"
            )
            {
                Shortfall = shortfall,
            };
        }

        // A later choice can make an earlier one needless.
        foreach (var coin in chosen.OrderByDescending(coin => coin.Size).ThenBy(coin => coin.Utxo.Reference).ToList())
        {
            if (
                coin.Utxo.Value.Tokens.All(token =>
                    !lacking.TryGetValue(token.Asset, out var left) || left + token.Quantity <= 0
                )
            )
            {
                chosen.Remove(coin);
                Count(coin, 1);
            }
        }

        return [.. chosen];

        void Count(Coin coin, int sign)
        {
            foreach (var (held, quantity) in coin.Utxo.Value.Tokens.Where(token => lacking.ContainsKey(token.Asset)))
            {
                lacking[held] += sign * quantity;
            }
        }
    }
}
