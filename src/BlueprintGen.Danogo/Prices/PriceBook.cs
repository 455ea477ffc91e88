using BlueprintGen.Danogo.Revision1.Oracle;
using BlueprintGen.Danogo.Revision2.Flexible;
using BlueprintGen.Transactions;

namespace BlueprintGen.Danogo;

/// <summary>An asset's price, and the UTxOs from which the oracle works it out again.</summary>
internal sealed record AssetPrice(Asset Asset, Fraction Price, IReadOnlyList<CitedSource> Sources);

/// <summary>All that the oracle's withdrawal needs.</summary>
internal sealed record OracleCitation(Utxo Config, Utxo Path, IReadOnlyList<AssetPrice> Prices);

/// <summary>The prices for one action or quote. Each source is read once, so that they agree with each other.</summary>
internal sealed class PriceBook(MarketState market, ValidityWindow window, CancellationToken cancellation)
{
    private readonly Dictionary<Asset, AssetPrice> prices = [];
    private readonly Dictionary<Hop, SourceRate> rates = [];
    private Oracle? oracle;

    /// <summary>The prices given so far, or null if there are none: the oracle refuses an empty withdrawal.</summary>
    public OracleCitation? Citation => prices.Count == 0 ? null : new(oracle!.Config, oracle.Path, [.. prices.Values]);

    public async Task<Fraction> GetAsync(Asset asset)
    {
        oracle ??= await FindOracleAsync().ConfigureAwait(false);
        if (!prices.TryGetValue(asset, out var price))
        {
            price = Given(asset) ?? await WorkOutAsync(asset, oracle).ConfigureAwait(false);
            prices[asset] = price;
        }

        return price.Price;
    }

    private static Fraction Lower(Asset asset, Fraction first, Fraction second, Fraction tolerance)
    {
        var (low, high) = first.IsAbove(second) ? (second, first) : (first, second);
        var distanceFromMean = high.Minus(low).Times(high.Plus(low).Inverse());
        if (distanceFromMean.IsAbove(tolerance))
        {
            throw DanogoException.Refuse(
                FlexibleRefusal.PricesDisagree,
                $"The two paths that price {asset} give {low} and {high}. Each lies {Wording.Percent(distanceFromMean)} "
                    + $"from their mean, and the oracle allows {Wording.Percent(tolerance)}."
            );
        }

        return low;
    }

    private AssetPrice? Given(Asset asset)
    {
        if (!market.GivenPrices.TryGetValue(asset, out var price))
        {
            return null;
        }

        // Djed's feed expires, whoever has worked out the price.
        foreach (var source in price.Sources.Where(source => source.Type == OracleUtxoType.TDjed))
        {
            EndWithinPeriod(asset, PriceSources.ReadDjed(source.Utxo));
        }

        return price;
    }

    private void EndWithinPeriod(Asset asset, SourceRate? rate)
    {
        if (rate?.Period is var (from, to))
        {
            window.EndWithin(from, to, $"The price of {asset} from {rate.Source!.Utxo.Reference}");
        }
    }

    private async Task<AssetPrice> WorkOutAsync(Asset asset, Oracle found)
    {
        List<Fraction> products = [];
        List<CitedSource?> cited = [];
        foreach (var path in PriceRoutes.PathsOf(asset, found.Routes))
        {
            var product = new Fraction(1, 1);
            foreach (var hop in path)
            {
                var (rate, source, _) = await RateAsync(asset, hop with { IsInverted = false }, found)
                    .ConfigureAwait(false);
                product = product.Times(hop.IsInverted ? rate.Inverse() : rate);
                cited.Add(source);
            }

            products.Add(product);
        }

        var price = Lower(asset, products[0], products[^1], Fraction.Basis(found.Routes.Tolerance));
        return new(asset, price, [.. cited.OfType<CitedSource>()]);
    }

    private async Task<SourceRate> RateAsync(Asset asset, Hop hop, Oracle found)
    {
        if (!rates.TryGetValue(hop, out var rate))
        {
            rate = await found.Sources.ReadAsync(asset, hop).ConfigureAwait(false);
            rates[hop] = rate;
        }

        EndWithinPeriod(asset, rate);
        return rate;
    }

    private async Task<Oracle> FindOracleAsync()
    {
        var (chain, deployment) = (market.Chain, market.Deployment);
        var configs = await chain.GetUtxosAsync(deployment.OracleConfigToken, cancellation).ConfigureAwait(false);
        var config = MarketFinder.One(
            configs,
            $"the oracle's configuration, with the token {deployment.OracleConfigToken}"
        );
        var settings = MarketFinder.Read(config, PlutusData.Codec, "the oracle's configuration") as PlutusData.Bytes;

        var lentId = Wire.Id(market.Lent);
        var paths = await chain.GetUtxosAsync(deployment.PricePathToken, cancellation).ConfigureAwait(false);
        foreach (var path in paths)
        {
            if (
                PathDatum.TryFromCbor(path.Output.InlineDatum.GetValueOrDefault(), out var routes)
                && routes.LentAssetId == lentId
            )
            {
                return new(config, path, routes, new(chain, deployment, settings?.Value ?? default, cancellation));
            }
        }

        throw DanogoException.Refuse(
            FlexibleRefusal.NoPrice,
            $"No UTxO with the token {deployment.PricePathToken} has the oracle's paths for prices in {market.Lent}."
        );
    }

    private sealed record Oracle(Utxo Config, Utxo Path, PathDatum Routes, PriceSources Sources);
}
