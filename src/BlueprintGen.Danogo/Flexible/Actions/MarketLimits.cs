using System.Numerics;
using BlueprintGen.Danogo.Revision2.Flexible;
using BlueprintGen.Transactions;
using static BlueprintGen.Danogo.DanogoException;
using static BlueprintGen.Danogo.FlexibleRefusal;

namespace BlueprintGen.Danogo;

/// <summary>What the validators would refuse, said first and with the numbers.</summary>
internal sealed class MarketLimits(MarketState market)
{
    /// <summary>The most that the pool can lend, whatever the collateral.</summary>
    public BigInteger MostToLend(PoolDatum pool) => BigInteger.Min(market.Cash, pool.RoomUnderCap(market.Terms));

    /// <summary>What is not on loan. The pool's script fails on a supply of 0, so the last unit stays.</summary>
    public BigInteger MostToWithdraw(PoolDatum pool) =>
        BigInteger.Clamp(pool.TotalSupply - BigInteger.Max(pool.TotalBorrow, 1), 0, market.Cash);

    public void CheckWithdrawalRuleIsKnown()
    {
        if (!market.Terms.WithdrawalSetting.IsZero)
        {
            throw Refuse(
                UnknownRule,
                $"The market's withdrawal setting is {market.Terms.WithdrawalSetting}. The rule is known only for 0."
            );
        }
    }

    public void CheckCollateral(Value collateral, FlexibleLoan? loan)
    {
        if (market.Terms.Collaterals.ContainsKey(Wire.Tuple(Asset.Ada)) && market.ThresholdOf(Asset.Ada) is null)
        {
            throw Refuse(
                CollateralNotAccepted,
                "The market no longer takes ADA as collateral, and every loan holds some. Loans can only be repaid in full."
            );
        }

        foreach (var (asset, _) in collateral.Tokens.Where(token => market.ThresholdOf(token.Asset) is null))
        {
            var verb = market.Terms.Collaterals.ContainsKey(Wire.Tuple(asset)) ? "no longer takes" : "does not take";
            throw Refuse(
                CollateralNotAccepted,
                $"The market {verb} {asset} as collateral, so the loan may not hold it."
            );
        }

        var carried = Math.Max(MarketState.Deposit, loan?.Collateral.Lovelace ?? 0);
        if (market.ThresholdOf(Asset.Ada) is null && collateral.Lovelace > carried)
        {
            throw Refuse(
                CollateralNotAccepted,
                $"The market does not take ADA as collateral, so {collateral.Lovelace} lovelace would be locked for nothing."
            );
        }
    }

    /// <summary>The checks that need no price.</summary>
    public void CheckRequest(FlexibleAction action, IReadOnlyList<Utxo> wallet, ActionPlanner planner)
    {
        if (action.Loan is { } loan && !wallet.Any(utxo => utxo.Value[loan.OwnerNft] > 0))
        {
            throw Refuse(
                NoOwnerNft,
                $"The wallet {action.Wallet} does not hold the loan's owner NFT, {loan.OwnerNft}."
            );
        }

        if (action.Kind == ActionKind.Withdraw)
        {
            CheckWithdrawalRuleIsKnown();
        }

        var repaid = action.Kind is ActionKind.Repay or ActionKind.RepayInFull;
        var debt = repaid ? planner.Debt : 0;
        if (repaid && action.Amount > debt)
        {
            throw Refuse(
                OverDebt,
                $"The repayment of {market.Text(action.Amount)} is more than the debt of {debt}. Use RepayInFullAsync."
            );
        }

        if (action.Kind == ActionKind.RepayInFull || (repaid && action.Amount == debt))
        {
            return;
        }

        if (action.Kind != ActionKind.ChangeCollateral && action.Amount < market.Terms.MinimumAmount)
        {
            throw Refuse(
                UnderMinimum,
                $"{market.Text(action.Amount)} is under the market's minimum of {market.Terms.MinimumAmount}."
            );
        }

        if (action.Collateral is { } collateral)
        {
            CheckCollateral(collateral, action.Loan);
        }
    }

    public void CheckPlan(ActionPlan plan, IReadOnlyList<Utxo> wallet)
    {
        if (plan.Loan is { } loan && loan.Weight <= loan.Debt)
        {
            throw Refuse(
                TooLittleCollateral,
                $"The collateral weighs {market.Text(loan.Weight)} at the market's thresholds. That must be above the debt, which would be {loan.Debt}."
            );
        }

        switch (plan.Action.Kind)
        {
            case ActionKind.Supply when plan.Mint[market.DToken].IsZero:
                throw Refuse(
                    UnderMinimum,
                    $"{market.Text(plan.Action.Amount)} buys no dToken, which costs {plan.Before.DTokenPrice()}."
                );
            case ActionKind.Withdraw:
                CheckWithdrawal(plan, Value.Sum(wallet.Select(utxo => utxo.Value))[market.DToken]);
                break;
            case ActionKind.Borrow or ActionKind.BorrowMore:
                CheckLending(plan);
                break;
            case ActionKind.Repay or ActionKind.RepayInFull:
                CheckRepaymentCoversFee(plan);
                break;
        }

        if (plan is { After: not null, Loan: { } remaining })
        {
            CheckCanBeRepaid(remaining.Debt);
        }

        if (plan.After is not null)
        {
            CheckPoolIsNoSource(plan.Oracle);
        }
    }

    public void CheckPoolIsNoSource(OracleCitation? oracle)
    {
        var price = oracle?.Prices.FirstOrDefault(price =>
            price.Sources.Any(source => source.Utxo.Reference == market.PoolUtxo.Reference)
        );
        if (price is not null)
        {
            throw Refuse(
                UnknownRule,
                $"The price of {price.Asset} comes from the pool that is spent. The rule for that is not known."
            );
        }
    }

    private void CheckWithdrawal(ActionPlan plan, BigInteger held)
    {
        var burnt = -plan.Mint[market.DToken];
        if (burnt > held)
        {
            throw Refuse(
                TooFewDTokens,
                $"Withdrawing {market.Text(plan.Action.Amount)} burns {burnt} dTokens. The wallet holds {held}, which are worth {plan.Before.DTokenPrice().Floor(held)}."
            );
        }

        CheckPayout(plan.Action.Amount, MostToWithdraw(plan.Before));
    }

    private void CheckLending(ActionPlan plan)
    {
        var room = plan.Before.RoomUnderCap(market.Terms);
        if (plan.Action.Amount > room)
        {
            var cap = Wording.Percent(Fraction.Basis(market.Terms.UtilisationCap));
            throw Refuse(
                OverUtilisationCap,
                $"Borrowing {market.Text(plan.Action.Amount)} would put {plan.After!.TotalBorrow} of a supply of {plan.After.TotalSupply} on loan. "
                    + $"That must stay under {cap}, which leaves room for {room}."
            );
        }

        CheckPayout(plan.Action.Amount, market.Cash);
    }

    // The validators count all that the fee output holds, up to the unpaid fee, as part of the repayment.
    private void CheckRepaymentCoversFee(ActionPlan plan)
    {
        var amount = plan.PoolChange + plan.Fee;
        var least = BigInteger.Min(plan.Before.UndistributedFee, market.LeastFee);
        if (amount < least)
        {
            var advice = plan.Loan is null
                ? $" Raise the debt to {market.LeastFee} with BorrowMoreAsync, then repay it."
                : "";
            throw Refuse(
                UnderMinimum,
                $"The repayment of {market.Text(amount)} is under the {least} that it must pass on to the protocol's fee address.{advice}"
            );
        }
    }

    // The validators allow such a debt, and then refuse to close it.
    private void CheckCanBeRepaid(BigInteger debt)
    {
        if (debt < market.LeastFee)
        {
            throw Refuse(
                UnderMinimum,
                $"A debt of {market.Text(debt)} would be too small to repay, which would lock the collateral. "
                    + $"Owe at least {market.LeastFee}, or close a loan with RepayInFullAsync."
            );
        }
    }

    private void CheckPayout(BigInteger amount, BigInteger most)
    {
        if (amount > most)
        {
            throw Refuse(
                TooLittleInPool,
                $"The pool can pay out {market.Text(most)}, and not {amount}. The rest is on loan, is in yield tokens, or must stay in it."
            );
        }
    }
}
