using System.Numerics;
using System.Text.Json.Serialization;
using BlueprintGen.Danogo.Revision1.Oracle;
using BlueprintGen.Danogo.Revision2.Flexible;
using BlueprintGen.Transactions;

namespace BlueprintGen.Danogo;

/// <summary>
/// One of Danogo's flexible lending markets, as it stood when it was loaded. Prices are read afresh for each call.
/// Amounts are in the lent asset's smallest unit, and a rate of 5% is 0.05. Load it again after each action.
/// </summary>
public sealed partial class FlexibleMarket
{
    private readonly MarketLimits limits;

    private FlexibleMarket(MarketState state)
    {
        State = state;
        limits = new(state);
    }

    /// <summary>The market's 28-byte name.</summary>
    public ByteString Name => State.Name;

    /// <summary>What it lends.</summary>
    public Asset LentAsset => State.Lent;

    /// <summary>The token that is a supplier's share of the pool.</summary>
    public Asset DToken => State.DToken;

    /// <summary>Its parameters, such as its minimum amount and its fees.</summary>
    public MarketDatum Terms => State.Terms;

    /// <summary>The pool's totals, as of its last action.</summary>
    public PoolDatum Pool => State.Pool;

    /// <summary>Each asset that it takes as collateral, with the share of its worth that counts.</summary>
    public IReadOnlyDictionary<Asset, decimal> Collaterals =>
        Terms
            .Collaterals.Keys.Select(Wire.AssetOf)
            .Distinct()
            .Where(asset => State.ThresholdOf(asset) is not null)
            .ToDictionary(asset => asset, asset => Wording.ToDecimal(State.ThresholdOf(asset)!));

    /// <summary>The yearly rate that borrowers pay now. Every action on the pool sets it anew.</summary>
    public decimal BorrowRate => Wording.ToDecimal(Fraction.Basis(Pool.BorrowRate));

    /// <summary>
    /// The yearly rate that suppliers earn from borrowers. The pool's yield tokens earn on top of it.
    /// </summary>
    public decimal SupplyRate =>
        Wording.ToDecimal(
            Fraction
                .Basis(Pool.BorrowRate)
                .Times(Pool.Utilisation())
                .Times(Fraction.Basis(10_000 - Terms.ProtocolShare))
        );

    /// <summary>The share of the supply that is on loan, as of the pool's last action.</summary>
    public decimal Utilisation => Wording.ToDecimal(Pool.Utilisation());

    /// <summary>
    /// What the pool can lend under its cap and from the lent asset that it holds, as of its last action.
    /// </summary>
    [JsonConverter(typeof(BigIntegerJsonConverter))]
    public BigInteger AvailableToBorrow => limits.MostToLend(Pool);

    /// <summary>What suppliers can take out in the lent asset, as of the pool's last action.</summary>
    [JsonConverter(typeof(BigIntegerJsonConverter))]
    public BigInteger AvailableToWithdraw => limits.MostToWithdraw(Pool);

    internal MarketState State { get; }

    /// <summary>Finds a market by its 28-byte name.</summary>
    /// <exception cref="DanogoException">The chain has no such market, or Danogo has changed its scripts.</exception>
    public static async Task<FlexibleMarket> LoadAsync(
        IChainProvider chain,
        FlexibleDeployment deployment,
        ByteString name,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(chain);
        ArgumentNullException.ThrowIfNull(deployment);
        Require.Hash(name, "A market's name");
        return new(await new MarketFinder(chain, deployment, cancellationToken).FindAsync(name).ConfigureAwait(false));
    }

    /// <summary>
    /// Finds every market. One that lacks its pool or cannot be read goes to <paramref name="skipped"/>.
    /// </summary>
    /// <exception cref="DanogoException">
    /// The chain does not have the deployment, or Danogo has changed its scripts.
    /// </exception>
    public static async Task<IReadOnlyList<FlexibleMarket>> LoadAllAsync(
        IChainProvider chain,
        FlexibleDeployment deployment,
        Action<SkippedUtxo>? skipped = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(chain);
        ArgumentNullException.ThrowIfNull(deployment);
        var states = await new MarketFinder(chain, deployment, cancellationToken)
            .FindAllAsync(skipped)
            .ConfigureAwait(false);
        return [.. states.Select(state => new FlexibleMarket(state))];
    }

    /// <summary>
    /// This market with a price that you have worked out, for an asset whose source is of a kind that is not built in.
    /// Danogo's oracle works it out again, and refuses any other fraction.
    /// </summary>
    /// <param name="asset">The asset that is priced.</param>
    /// <param name="price">Units of the lent asset for its smallest unit.</param>
    /// <param name="sources">The UTxOs of every source on its route, of built-in kinds too.</param>
    public FlexibleMarket WithPrice(Asset asset, Fraction price, params (OracleUtxoType Type, Utxo Utxo)[] sources)
    {
        ArgumentNullException.ThrowIfNull(price);
        ArgumentNullException.ThrowIfNull(sources);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(price.Numerator, nameof(price));
        var given = new AssetPrice(
            asset,
            price,
            [.. sources.Select(source => new CitedSource(source.Type, source.Utxo))]
        );
        return new(State with { GivenPrices = State.GivenPrices.SetItem(asset, given) });
    }

    /// <summary>Its name and what it lends.</summary>
    public override string ToString() => $"Market {Name}, lending {LentAsset}";
}
