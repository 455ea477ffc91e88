using System.Numerics;
using BlueprintGen.Danogo;
using BlueprintGen.Transactions;

namespace BlueprintGen.Tests.Danogo.Flexible;

/// <summary>Asks both our checks and the real validators about an action.</summary>
internal static class Judging
{
    public static FlexibleAction Action(
        this MarketRun run,
        ActionKind kind,
        BigInteger amount,
        Value? collateral = null,
        FlexibleLoan? loan = null
    ) => new(kind, run.User.Address, amount, run.Chain.Now) { Collateral = collateral, Loan = loan };

    /// <summary>Builds with none of our checks, so that only the validators judge.</summary>
    public static async Task<Transaction> ForceAsync(
        this MarketRun run,
        FlexibleAction action,
        Func<ActionPlan, ActionPlan>? spoil = null,
        FlexibleMarket? market = null
    )
    {
        var state = (market ?? await run.LoadAsync()).State;
        var plan = await new ActionPlanner(state, action, default).PlanAsync();
        var wallet = await run.Chain.GetUtxosAsync(run.User.Address);
        return await ActionAssembler.BuildAsync(state, spoil?.Invoke(plan) ?? plan, wallet, null, default);
    }

    /// <summary>Leaves the run's own chain as it is.</summary>
    public static async Task AcceptedAsync(this MarketRun run, FlexibleAction action)
    {
        var transaction = await CallAsync(await run.LoadAsync(), action);
        await run.Chain.Fork().SubmitAsync(transaction.Sign(run.User));
    }

    public static async Task<string> RefusedByUsAsync(
        this MarketRun run,
        FlexibleAction action,
        FlexibleRefusal refusal
    )
    {
        var market = await run.LoadAsync();
        var error = await Assert.ThrowsAsync<DanogoException>(() => CallAsync(market, action));
        Assert.Equal(refusal, error.Refusal);
        return error.Message;
    }

    public static async Task<string> RefusedByBothAsync(
        this MarketRun run,
        FlexibleAction action,
        FlexibleRefusal refusal
    )
    {
        await Assert.ThrowsAsync<ScriptFailureException>(() => run.ForceAsync(action));
        return await run.RefusedByUsAsync(action, refusal);
    }

    private static Task<Transaction> CallAsync(FlexibleMarket market, FlexibleAction action) =>
        action.Kind switch
        {
            ActionKind.Supply => market.SupplyAsync(action.Wallet, action.Amount, action.ValidFrom),
            ActionKind.Withdraw => market.WithdrawAsync(action.Wallet, action.Amount, action.ValidFrom),
            ActionKind.Borrow => market.BorrowAsync(action.Wallet, action.Amount, action.Collateral!, action.ValidFrom),
            ActionKind.BorrowMore => market.BorrowMoreAsync(
                action.Wallet,
                action.Loan!,
                action.Amount,
                action.ValidFrom,
                action.Collateral
            ),
            ActionKind.Repay => market.RepayAsync(
                action.Wallet,
                action.Loan!,
                action.Amount,
                action.ValidFrom,
                action.Collateral
            ),
            ActionKind.RepayInFull => market.RepayInFullAsync(action.Wallet, action.Loan!, action.ValidFrom),
            _ => market.ChangeCollateralAsync(action.Wallet, action.Loan!, action.Collateral!, action.ValidFrom),
        };
}
