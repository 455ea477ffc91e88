using System.Numerics;
using BlueprintGen.Danogo.Revision2.Flexible;
using BlueprintGen.Transactions;

namespace BlueprintGen.Danogo;

/// <summary>A market at one time and one set of prices. Quotes and actions share it, so they cannot disagree.</summary>
internal sealed class Valuation
{
    private readonly MarketState market;

    public Valuation(MarketState market, DateTimeOffset? time, CancellationToken cancellation)
    {
        this.market = market;
        Window = new(market, time);
        Prices = new(market, Window, cancellation);
        WithInterest = market.Pool.WithInterest(market.Terms, Window.Start);
    }

    public ValidityWindow Window { get; }

    public PriceBook Prices { get; }

    /// <summary>Enough for a debt, which needs no price.</summary>
    public PoolDatum WithInterest { get; }

    /// <summary>The pool with interest, and with its alternative assets at today's prices.</summary>
    public async Task<PoolDatum> AccruedPoolAsync()
    {
        var alternatives = market.Terms.AlternativeAssets.Keys.Select(Wire.AssetOf).ToList();
        var pool = WithInterest;
        if (alternatives.Count != pool.ExchangeRates.Count)
        {
            throw DanogoException.Refuse(
                FlexibleRefusal.UnknownRule,
                $"The market lists {alternatives.Count} alternative assets, and its pool has prices for {pool.ExchangeRates.Count}."
            );
        }

        for (var position = 0; position < alternatives.Count; position++)
        {
            var held = market.PoolUtxo.Value[alternatives[position]];
            if (held > 0)
            {
                var price = await Prices.GetAsync(alternatives[position]).ConfigureAwait(false);
                pool = pool.Revalued(position, held, price);
            }
        }

        return pool;
    }

    /// <summary>An asset that the market does not take weighs nothing.</summary>
    public async Task<BigInteger> WeightAsync(Value collateral)
    {
        var weight = BigInteger.Zero;
        foreach (var (asset, quantity) in collateral.Tokens.Prepend((Asset.Ada, collateral.Lovelace)))
        {
            if (market.ThresholdOf(asset) is { } threshold)
            {
                var price = await Prices.GetAsync(asset).ConfigureAwait(false);
                weight += price.Times(threshold).Floor(quantity);
            }
        }

        return weight;
    }
}
