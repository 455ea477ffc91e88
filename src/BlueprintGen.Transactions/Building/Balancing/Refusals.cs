namespace BlueprintGen.Transactions;

/// <summary>Says why no selection worked, from the attempt that came closest.</summary>
internal static class Refusals
{
    public static TransactionBuildException Of(
        List<Attempt> attempts,
        CoinPool wallet,
        Drafter drafter,
        bool isExhaustive
    )
    {
        var closest = attempts.Where(attempt => !attempt.IsTooLarge).MinBy(attempt => attempt.Lacking);
        var oversize = attempts.Where(attempt => attempt.IsTooLarge).MinBy(attempt => attempt.Size);
        var leavesNoRoom =
            oversize?.Size - oversize?.SelectedBytes + Coin.InputSize > drafter.Plan.Parameters.MaxTransactionSize;
        if (closest is null || (leavesNoRoom && closest.Size == 0))
        {
            return TooLarge(oversize!, drafter.Plan);
        }

        var shortfall = Value.FromLovelace(closest.Lacking);
        if (closest is { Size: 0, Lacking: 1 } && wallet.Coins.Count == 0)
        {
            return new(
                BuildFailure.InsufficientFunds,
                $"Every transaction must spend a UTxO, and the wallet has none.{wallet.Note}"
            )
            {
                Shortfall = shortfall,
            };
        }

        var free = wallet.Coins.Sum(coin => (decimal)Math.Max(0, coin.Net - (coin.IsPlain ? 0 : drafter.LeastChange)));
        var hasEnough = free >= attempts.MinBy(attempt => attempt.Selected)!.Lacking;
        if (oversize is not null && hasEnough)
        {
            return new(
                BuildFailure.OverLimit,
                "The wallet has the ADA, but in more UTxOs or beside more tokens than fit in a transaction's "
                    + $"{drafter.Plan.Parameters.MaxTransactionSize} bytes. "
                    + $"The best selection that fits lacks {shortfall}. Pay less, or first join UTxOs by paying to yourself."
            )
            {
                Shortfall = shortfall,
            };
        }

        var purpose = closest.LacksOnlyChange ? "the minimum ADA of the change" : "the outputs, deposits and fee";
        var needsChange = closest.Bare is null || drafter.Plan.Outputs.Count == 0;
        var advice = needsChange ? "" : " GiveRemainderTo or SendAll would need no change.";
        var doubt = isExhaustive ? "" : ", by the best selection that was found";
        return new(
            BuildFailure.InsufficientFunds,
            $"The wallet lacks at least {shortfall} for {purpose}{doubt}.{advice}{wallet.Note}"
        )
        {
            Shortfall = shortfall,
        };
    }

    public static TransactionBuildException OfCostlyCollateral() =>
        new(
            BuildFailure.NoCollateral,
            "The wallet's collateral holds tokens, and the transaction has no room or no ADA for their return. "
                + "Give a UTxO that holds only ADA to FundFrom or UseCollateral."
        );

    private static TransactionBuildException TooLarge(Attempt attempt, TransactionPlan plan)
    {
        var advice =
            attempt.Size - plan.Parameters.MaxTransactionSize < attempt.ScriptBytes
                ? $"Its scripts take {attempt.ScriptBytes}: Deploy them, and Reference them."
                : $"It needs {attempt.Selected} of the wallet's UTxOs, and its change takes {attempt.ChangeBytes} "
                    + "bytes. Do less in one transaction.";
        return new(
            BuildFailure.OverLimit,
            $"The signed transaction would take {attempt.Size} bytes, and the limit is "
                + $"{plan.Parameters.MaxTransactionSize}. {advice}"
        );
    }
}
