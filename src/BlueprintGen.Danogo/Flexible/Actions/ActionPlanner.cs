using System.Numerics;
using BlueprintGen.Danogo.Revision2.Flexible;
using BlueprintGen.Transactions;

namespace BlueprintGen.Danogo;

/// <summary>Works out an action's datums, mints and fees.</summary>
internal sealed class ActionPlanner(MarketState market, FlexibleAction action, CancellationToken cancellation)
{
    private Valuation? valuation;

    public BigInteger Debt => action.Loan is null ? 0 : Valuation.WithInterest.DebtOf(action.Loan.Datum);

    // Made on first use, since it can refuse the time and the request's own faults come first.
    private Valuation Valuation => valuation ??= new(market, action.ValidFrom, cancellation);

    public async Task<ActionPlan> PlanAsync()
    {
        var spendsPool = action.Kind != ActionKind.ChangeCollateral;
        var pool = spendsPool ? await Valuation.AccruedPoolAsync().ConfigureAwait(false) : Valuation.WithInterest;
        var start = new ActionPlan(action, Valuation.Window, pool);
        var plan = action.Kind switch
        {
            ActionKind.Supply => Supply(start, action.Amount),
            ActionKind.Withdraw => Supply(start, -action.Amount),
            ActionKind.Borrow or ActionKind.BorrowMore => await BorrowAsync(start).ConfigureAwait(false),
            ActionKind.Repay when action.Amount != Debt => await RepayInPartAsync(start).ConfigureAwait(false),
            ActionKind.Repay or ActionKind.RepayInFull => RepayInFull(start),
            _ => start with { Loan = await LoanAsync(action.Loan!.Datum).ConfigureAwait(false) },
        };
        return plan with { Oracle = Valuation.Prices.Citation };
    }

    // Each repayment also moves the protocol's unpaid share of interest out of the pool.
    private static ActionPlan Repay(ActionPlan plan, BigInteger amount)
    {
        var pool = plan.Before;
        var fee = BigInteger.Min(pool.UndistributedFee, amount);
        return plan with
        {
            After = pool with
            {
                // The total is rounded down at every action, so the last loan can owe more than it.
                TotalBorrow = BigInteger.Max(0, pool.TotalBorrow - amount),
                UndistributedFee = pool.UndistributedFee - fee,
            },
            PoolChange = amount - fee,
            Fee = fee,
        };
    }

    private ActionPlan Supply(ActionPlan plan, BigInteger change)
    {
        var pool = plan.Before;
        if (pool.DTokenPrice().Numerator <= 0)
        {
            throw DanogoException.Refuse(
                FlexibleRefusal.UnknownRule,
                $"The pool has {pool.CirculatingDToken} dTokens and a supply of {pool.TotalSupply}, so they have no price."
            );
        }

        var dTokens = pool.DTokenPrice().Inverse().Floor(change);
        return plan with
        {
            After = pool with
            {
                TotalSupply = pool.TotalSupply + change,
                CirculatingDToken = pool.CirculatingDToken + dTokens,
            },
            PoolChange = change,
            Mint = Value.Of(market.DToken, dTokens),
        };
    }

    private async Task<ActionPlan> BorrowAsync(ActionPlan plan) =>
        plan with
        {
            After = plan.Before with { TotalBorrow = plan.Before.TotalBorrow + action.Amount },
            PoolChange = -action.Amount,
            Fee = market.Terms.OriginationFee(action.Amount),
            Mint = action.Loan is null ? LoanTokens(market.NextOwnerNft, 1) : Value.Zero,
            Loan = await LoanAsync(Owing(Debt + action.Amount)).ConfigureAwait(false),
        };

    private async Task<ActionPlan> RepayInPartAsync(ActionPlan plan) =>
        Repay(plan, action.Amount) with
        {
            Loan = await LoanAsync(Owing(Debt - action.Amount)).ConfigureAwait(false),
        };

    private ActionPlan RepayInFull(ActionPlan plan) =>
        Repay(plan, Debt) with
        {
            Action = action with { Kind = ActionKind.RepayInFull },
            Mint = LoanTokens(action.Loan!.OwnerNft, -1),
        };

    private Value LoanTokens(Asset ownerNft, int quantity) =>
        Value.Of([(market.LoanMarker, quantity), (ownerNft, quantity)]);

    private LoanDatum Owing(BigInteger debt) =>
        new(
            new(Wire.Tuple(action.Loan?.OwnerNft ?? market.NextOwnerNft)),
            market.Terms.LentAsset,
            debt,
            Valuation.WithInterest.InterestIndex
        );

    private async Task<PlannedLoan> LoanAsync(LoanDatum datum)
    {
        var collateral = market.WithDeposit(action.Collateral!, action.Loan);
        var weight = await Valuation.WeightAsync(collateral).ConfigureAwait(false);
        return new(datum, collateral, Valuation.WithInterest.DebtOf(datum), weight);
    }
}
