using System.Numerics;
using BlueprintGen.Danogo.Revision1.Oracle;
using BlueprintGen.Danogo.Revision2.Flexible;
using BlueprintGen.Transactions;
using static BlueprintGen.PlutusData;

namespace BlueprintGen.Danogo;

/// <summary>A UTxO that the oracle's redeemer cites.</summary>
internal sealed record CitedSource(OracleUtxoType Type, Utxo Utxo);

/// <summary>
/// What one source says, and the POSIX milliseconds between which a transaction that uses it must end.
/// </summary>
internal sealed record SourceRate(Fraction Rate, CitedSource? Source, (BigInteger From, BigInteger To)? Period = null);

/// <summary>Finds each source of a price by its token, and reads its rate.</summary>
internal sealed class PriceSources(
    IChainProvider chain,
    FlexibleDeployment deployment,
    ByteString oracleConfig,
    CancellationToken cancellation
)
{
    public const string Advice = "Give the price and its UTxOs with WithPrice.";

    private const int PolicySize = 28;
    private const int MinswapSpotMode = 3;
    private static readonly ByteString MinswapPoolName = ByteString.FromUtf8("MSP");

    private readonly Dictionary<ByteString, IReadOnlyList<Utxo>> poolsByScript = [];

    public static SourceRate? ReadDjed(Utxo feed)
    {
        if (DatumOf(feed) is not Constructor(0, [_, Constructor(0, [var price, var period, ..]), ..]))
        {
            return null;
        }

        if (
            price is not Constructor(0, [Integer ada, Integer dollars])
            || period is not Constructor(0, [var lower, var upper])
        )
        {
            return null;
        }

        var rate = Rate(ada.Value, dollars.Value, OracleUtxoType.TDjed, feed);
        return rate is not null && Bound(lower, inwards: 1) is { } from && Bound(upper, inwards: -1) is { } to
            ? rate with
            {
                Period = (from, to),
            }
            : null;
    }

    public async Task<SourceRate> ReadAsync(Asset priced, Hop hop)
    {
        var read = hop switch
        {
            { Kind: SourceKind.Constant, Mode: 0, Key.Length: 2 } => Task.FromResult<SourceRate?>(Constant(hop.Key)),
            { Kind: SourceKind.DanogoPool, Mode: 0 } => DanogoPoolAsync(hop.Key),
            { Kind: SourceKind.LiqwidOracle, Mode: 0 } => LiqwidAsync(hop.Key),
            { Kind: SourceKind.DjedOracle, Mode: 0 } => DjedAsync(hop.Key),
            { Kind: SourceKind.MinswapPool, Mode: MinswapSpotMode, Key.Length: <= 32 } => MinswapAsync(hop.Key),
            _ => throw NoPrice(priced, hop, $"in mode {hop.Mode}, whose rule is not known"),
        };
        try
        {
            return await read.ConfigureAwait(false)
                ?? throw NoPrice(priced, hop, "and no UTxO with its token and a usable rate was found");
        }
        catch (NotSupportedException lack)
        {
            throw NoPrice(priced, hop, $"which the provider cannot search for: {lack.Message.TrimEnd('.')}");
        }
    }

    private static DanogoException NoPrice(Asset priced, Hop hop, string problem)
    {
        var name = Enum.IsDefined(hop.Kind) ? $" ({hop.Kind})" : "";
        return DanogoException.Refuse(
            FlexibleRefusal.NoPrice,
            $"The price of {priced} comes from the source {hop.Key} of kind {(int)hop.Kind}{name}, {problem}. {Advice}"
        );
    }

    private static SourceRate Constant(ByteString exponents) =>
        new(new(BigInteger.Pow(10, exponents.Span[0]), BigInteger.Pow(10, exponents.Span[1])), null);

    private static SourceRate? Rate(BigInteger numerator, BigInteger denominator, OracleUtxoType type, Utxo utxo) =>
        numerator > 0 && denominator > 0 ? new(new(numerator, denominator), new(type, utxo)) : null;

    private static PlutusData? DatumOf(Utxo utxo) =>
        TryFromCbor(utxo.Output.InlineDatum.GetValueOrDefault(), out var datum) ? datum : null;

    private static (BigInteger Time, SourceRate? Rate) ReadLiqwid(Utxo feed, ByteString assetId)
    {
        if (DatumOf(feed) is not List([_, Constructor(1, [var asset]), var price, Integer time, ..]))
        {
            return default;
        }

        var isWanted = asset is List([Bytes policy, Bytes name]) && Wire.Id((policy.Value, name.Value)) == assetId;
        return isWanted && price is List([Integer dollars, Integer units])
            ? (time.Value, Rate(dollars.Value, units.Value, OracleUtxoType.TLiqwidOracle, feed))
            : default;
    }

    private static BigInteger? Bound(PlutusData bound, int inwards) =>
        bound is Constructor(0, [Constructor(1, [Integer time]), Constructor(var isClosed, _)])
            ? time.Value + (isClosed == 1 ? 0 : inwards)
            : null;

    private static SourceRate? ReadMinswap(Utxo pool) =>
        DatumOf(pool) is Constructor(0, [_, _, _, _, Integer reserveA, Integer reserveB, ..])
            ? Rate(reserveB.Value, reserveA.Value, OracleUtxoType.TMinswapLP, pool)
            : null;

    // The key is a hash of the pool's NFT, which no provider can search by.
    private async Task<SourceRate?> DanogoPoolAsync(ByteString nftId)
    {
        foreach (var script in deployment.OtherPoolScripts.Prepend(deployment.Scripts.PoolScript))
        {
            if (!poolsByScript.TryGetValue(script, out var pools))
            {
                pools = await chain.GetUtxosAsync(new Credential.Script(script), cancellation).ConfigureAwait(false);
                poolsByScript[script] = pools;
            }

            var pool = pools.FirstOrDefault(pool => pool.Value.Tokens.Any(token => Wire.Id(token.Asset) == nftId));
            if (pool is not null && PoolDatum.TryFromCbor(pool.Output.InlineDatum.GetValueOrDefault(), out var datum))
            {
                return Rate(datum.TotalSupply, datum.CirculatingDToken, OracleUtxoType.TDanogoFloatPool, pool);
            }
        }

        return null;
    }

    // Every asset's feed holds the same token, and the oracle takes a feed of any age.
    private async Task<SourceRate?> LiqwidAsync(ByteString assetId)
    {
        if (oracleConfig.Length < PolicySize)
        {
            return null;
        }

        var token = new Asset(new(oracleConfig.Span[..PolicySize]), default);
        var feeds = await chain.GetUtxosAsync(token, cancellation).ConfigureAwait(false);
        var newestFirst = feeds.Select(feed => ReadLiqwid(feed, assetId)).OrderByDescending(feed => feed.Time);
        return newestFirst.Select(feed => feed.Rate).FirstOrDefault(rate => rate is not null);
    }

    private async Task<SourceRate?> DjedAsync(ByteString nftId)
    {
        if (Wire.Id(deployment.DjedOracleToken) != nftId)
        {
            return null;
        }

        var feeds = await chain.GetUtxosAsync(deployment.DjedOracleToken, cancellation).ConfigureAwait(false);
        return feeds is [var feed] ? ReadDjed(feed) : null;
    }

    private async Task<SourceRate?> MinswapAsync(ByteString liquidityName)
    {
        if (oracleConfig.Length < PolicySize + MinswapPoolName.Length || !oracleConfig.Span.EndsWith(MinswapPoolName))
        {
            return null;
        }

        var policy = new ByteString(oracleConfig.Span[..^MinswapPoolName.Length][^PolicySize..]);
        var liquidity = new Asset(policy, liquidityName);
        var script = new Credential.Script(deployment.MinswapPoolScript);
        var holders = await chain.GetUtxosAsync(script, liquidity, cancellation).ConfigureAwait(false);

        // Another pool can trade this pool's liquidity token, but the pool itself keeps nearly all of it.
        var pools = holders.Where(utxo => utxo.Value[new(policy, MinswapPoolName)] > 0);
        var pool = pools.FirstOrDefault(utxo => utxo.Value[liquidity] > long.MaxValue / 2);
        return pool is null ? null : ReadMinswap(pool);
    }
}
