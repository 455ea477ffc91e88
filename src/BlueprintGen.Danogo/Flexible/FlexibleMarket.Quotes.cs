using System.Numerics;
using BlueprintGen.Danogo.Revision2.Flexible;
using BlueprintGen.Transactions;

namespace BlueprintGen.Danogo;

public sealed partial class FlexibleMarket
{
    /// <summary>The oracle's price: units of the lent asset for the smallest unit of another.</summary>
    /// <exception cref="DanogoException">The price is lacking or stale.</exception>
    public async Task<Fraction> GetPriceAsync(
        Asset asset,
        DateTimeOffset? time = null,
        CancellationToken cancellationToken = default
    ) => await new Valuation(State, time, cancellationToken).Prices.GetAsync(asset).ConfigureAwait(false);

    /// <summary>What one dToken is worth in the lent asset, with interest up to the time.</summary>
    /// <exception cref="DanogoException">
    /// The price of a yield token that the pool holds is lacking or stale.
    /// </exception>
    /// <exception cref="PoolSpentException">The market must be loaded again.</exception>
    public async Task<Fraction> GetDTokenPriceAsync(
        DateTimeOffset? time = null,
        CancellationToken cancellationToken = default
    )
    {
        var valuation = await CurrentValuationAsync(null, time, cancellationToken).ConfigureAwait(false);
        var pool = await valuation.AccruedPoolAsync().ConfigureAwait(false);
        return pool.DTokenPrice();
    }

    /// <summary>The most that these dTokens can withdraw. It is 0 if that is under the market's minimum.</summary>
    /// <exception cref="DanogoException">
    /// The rule for a withdrawal is not known, or the price of a yield token that the pool holds is lacking or stale.
    /// </exception>
    /// <exception cref="PoolSpentException">The market must be loaded again.</exception>
    public async Task<BigInteger> GetMaxWithdrawalAsync(
        BigInteger dTokens,
        DateTimeOffset? time = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegative(dTokens);
        limits.CheckWithdrawalRuleIsKnown();
        var valuation = await CurrentValuationAsync(null, time, cancellationToken).ConfigureAwait(false);
        var pool = await valuation.AccruedPoolAsync().ConfigureAwait(false);
        limits.CheckPoolIsNoSource(valuation.Prices.Citation);
        return NothingIfUnderMinimum(BigInteger.Min(pool.DTokenPrice().Floor(dTokens), limits.MostToWithdraw(pool)));
    }

    /// <summary>
    /// The most that a new loan with this collateral can borrow, or 0 if that is under the market's minimum. Such a
    /// loan has a health of 1 if the collateral sets the limit, so borrow less.
    /// </summary>
    /// <exception cref="DanogoException">
    /// The market does not take the collateral, or a price is lacking or stale.
    /// </exception>
    /// <exception cref="PoolSpentException">The market must be loaded again.</exception>
    public Task<BigInteger> GetMaxBorrowAsync(
        Value collateral,
        DateTimeOffset? time = null,
        CancellationToken cancellationToken = default
    ) => MaxBorrowAsync(RequireCollateral(collateral), null, time, cancellationToken);

    /// <summary>The most that can be added to a loan, or 0 if that is under the market's minimum.</summary>
    /// <exception cref="DanogoException">
    /// The market does not take the collateral, or a price is lacking or stale.
    /// </exception>
    /// <exception cref="PoolSpentException">The market must be loaded again.</exception>
    public Task<BigInteger> GetMaxBorrowMoreAsync(
        FlexibleLoan loan,
        DateTimeOffset? time = null,
        CancellationToken cancellationToken = default
    ) => MaxBorrowAsync(RequireOwn(loan).Collateral, loan, time, cancellationToken);

    /// <summary>This market's loans whose owner NFTs are at an address, with their debt and health.</summary>
    /// <exception cref="PoolSpentException">The market must be loaded again.</exception>
    public async Task<IReadOnlyList<FlexibleLoan>> GetLoansAsync(
        Address owner,
        DateTimeOffset? time = null,
        CancellationToken cancellationToken = default
    )
    {
        var wallet = await State.Chain.GetUtxosAsync(owner, cancellationToken).ConfigureAwait(false);
        return await GetLoansAsync(Value.Sum(wallet.Select(utxo => utxo.Value)), time, cancellationToken)
            .ConfigureAwait(false);
    }

    /// <summary>This market's loans whose owner NFTs are in a wallet's balance, with their debt and health.</summary>
    /// <exception cref="PoolSpentException">The market must be loaded again.</exception>
    public async Task<IReadOnlyList<FlexibleLoan>> GetLoansAsync(
        Value balance,
        DateTimeOffset? time = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(balance);
        var marker = State.LoanMarker;
        if (!balance.Tokens.Any(token => token.Asset.PolicyId == marker.PolicyId))
        {
            return [];
        }

        var utxos = await State
            .Chain.GetUtxosAsync(new Credential.Script(marker.PolicyId), marker, cancellationToken)
            .ConfigureAwait(false);

        // After the loans, so that none of them is newer than the pool.
        var valuation = await CurrentValuationAsync(null, time, cancellationToken).ConfigureAwait(false);
        List<FlexibleLoan> loans = [];
        foreach (var utxo in utxos.OrderBy(utxo => utxo.Reference))
        {
            if (
                LoanDatum.TryFromCbor(utxo.Output.InlineDatum.GetValueOrDefault(), out var datum)
                && balance[Wire.AssetOf(datum.OwnerNft.Asset)] > 0
            )
            {
                loans.Add(await AppraiseAsync(utxo, datum, valuation).ConfigureAwait(false));
            }
        }

        return loans;
    }

    // Every action sets a new rate, so a spent pool would give a wrong debt and health.
    private async Task<Valuation> CurrentValuationAsync(
        FlexibleLoan? loan,
        DateTimeOffset? time,
        CancellationToken cancellation
    )
    {
        await RequireUnspentAsync(loan, cancellation).ConfigureAwait(false);
        return new(State, time, cancellation);
    }

    private async Task<FlexibleLoan> AppraiseAsync(Utxo utxo, LoanDatum datum, Valuation valuation)
    {
        BigInteger? weight = null;
        string? problem = null;
        try
        {
            weight = await valuation.WeightAsync(utxo.Value).ConfigureAwait(false);
        }
        catch (DanogoException error)
        {
            // A borrower must be able to find a loan, and repay it, while an oracle is down.
            problem = error.Message;
        }

        return new(utxo, datum, State.LoanMarker)
        {
            Time = valuation.Window.Start,
            Debt = valuation.WithInterest.DebtOf(datum),
            CollateralWeight = weight,
            PriceProblem = problem,
        };
    }

    private async Task<BigInteger> MaxBorrowAsync(
        Value collateral,
        FlexibleLoan? loan,
        DateTimeOffset? time,
        CancellationToken cancellation
    )
    {
        limits.CheckCollateral(collateral, loan);
        var valuation = await CurrentValuationAsync(loan, time, cancellation).ConfigureAwait(false);
        var pool = await valuation.AccruedPoolAsync().ConfigureAwait(false);

        var weight = await valuation.WeightAsync(State.WithDeposit(collateral, loan)).ConfigureAwait(false);
        limits.CheckPoolIsNoSource(valuation.Prices.Citation);
        var debt = loan is null ? 0 : pool.DebtOf(loan.Datum);
        var most = BigInteger.Min(weight - 1 - debt, limits.MostToLend(pool));
        return debt + most < State.LeastFee ? 0 : NothingIfUnderMinimum(most);
    }

    private BigInteger NothingIfUnderMinimum(BigInteger amount) =>
        amount > 0 && amount >= Terms.MinimumAmount ? amount : 0;
}
