using System.Numerics;
using BlueprintGen.Danogo.Revision2.Flexible;
using BlueprintGen.Transactions;

namespace BlueprintGen.Danogo;

internal enum ActionKind
{
    Supply,
    Withdraw,
    Borrow,
    BorrowMore,
    Repay,
    RepayInFull,
    ChangeCollateral,
}

/// <summary>What a user asks of a market.</summary>
internal sealed record FlexibleAction(ActionKind Kind, Address Wallet, BigInteger Amount, DateTimeOffset? ValidFrom)
{
    /// <summary>The loan that is spent.</summary>
    public FlexibleLoan? Loan { get; init; }

    /// <summary>The collateral afterwards, if a loan may remain.</summary>
    public Value? Collateral { get; init; }
}

/// <summary>What an action would do, whether or not the market's limits allow it.</summary>
/// <param name="Action">The action. A repayment of the whole debt has become one in full.</param>
/// <param name="Window">Its validity range.</param>
/// <param name="Before">The pool with interest and gains, before the action.</param>
internal sealed record ActionPlan(FlexibleAction Action, ValidityWindow Window, PoolDatum Before)
{
    /// <summary>The pool afterwards, still at its old rate. It is null if the pool is only referenced.</summary>
    public PoolDatum? After { get; init; }

    /// <summary>The lent asset that goes into the pool, or out of it.</summary>
    public BigInteger PoolChange { get; init; }

    /// <summary>The lent asset that goes to the fee address.</summary>
    public BigInteger Fee { get; init; }

    public Value Mint { get; init; } = Value.Zero;

    public PlannedLoan? Loan { get; init; }

    public OracleCitation? Oracle { get; init; }
}

/// <summary>A loan's output.</summary>
internal sealed record PlannedLoan(LoanDatum Datum, Value Collateral, BigInteger Debt, BigInteger Weight);
