namespace BlueprintGen.Danogo;

/// <summary>Why a flexible market refuses an action. The exception's message has the numbers.</summary>
public enum FlexibleRefusal
{
    /// <summary>The collateral's weight would not be above the debt.</summary>
    TooLittleCollateral,

    /// <summary>The market does not take an asset as collateral.</summary>
    CollateralNotAccepted,

    /// <summary>
    /// The amount is under the market's minimum or buys no dToken, or a repayment or debt in ADA is under about 1 ADA.
    /// </summary>
    UnderMinimum,

    /// <summary>The loan would put more of the supply on loan than the market allows.</summary>
    OverUtilisationCap,

    /// <summary>The pool does not have that much of the lent asset to pay out.</summary>
    TooLittleInPool,

    /// <summary>The wallet's dTokens are worth less than the withdrawal.</summary>
    TooFewDTokens,

    /// <summary>The repayment is more than the debt.</summary>
    OverDebt,

    /// <summary>The wallet does not hold the loan's NFT.</summary>
    NoOwnerNft,

    /// <summary>The loan has been changed, repaid or liquidated since it was read.</summary>
    LoanSpent,

    /// <summary>The time is before that to which the pool has counted interest.</summary>
    TooEarly,

    /// <summary>A price's source is missing, or is of a kind whose rule is not known.</summary>
    NoPrice,

    /// <summary>A price's source does not cover the transaction's time.</summary>
    StalePrice,

    /// <summary>A price's two paths are further apart than the oracle allows.</summary>
    PricesDisagree,

    /// <summary>The market is in a state for which the protocol's rule is not known.</summary>
    UnknownRule,
}
