namespace BlueprintGen.Transactions;

/// <summary>
/// Alternates coin selection with evaluation until the budgets stand. They follow their exact values at first and then
/// only grow, which ends any see-saw between a budget and the inputs that pay for it.
/// </summary>
internal sealed class Balancer(TransactionPlan plan, IScriptEvaluator evaluator, CancellationToken cancellation)
{
    public const int MostRounds = 100;
    public const int MostReductions = 4;

    private readonly Dictionary<ScriptUse, ExecutionUnits> budgets = [];
    private int evaluations;

    public static TransactionBuildException Unsettled() =>
        new(
            BuildFailure.Invalid,
            "The transaction does not settle. A redeemer or datum function must give the same value for the same layout."
        );

    public async Task<Transaction> BalanceAsync()
    {
        var mint = Value.Sum(plan.Mints);
        PlanChecks.BeforeBalancing(plan, mint);
        var wallet = new CoinPool(plan);
        var drafter = new Drafter(plan, mint, budgets);
        var hasTriedExact = false;
        for (var round = 0; round < MostRounds; round++)
        {
            var search = new CoinSearch(wallet, drafter, cancellation);
            if (search.Run() is { } draft)
            {
                var transaction = draft.Finish(wallet);
                if (await SettleBudgetsAsync(transaction).ConfigureAwait(false))
                {
                    return draft.IsRepeatable() ? Warnings.Enforce(plan, transaction) : throw Unsettled();
                }

                continue;
            }

            // Whether funds cover the fee exactly depends on what the scripts use when there is no change output.
            var bare = hasTriedExact ? null : search.NearlyExact?.Finish(wallet);
            hasTriedExact = true;
            if (bare is null || bare.Redeemers.Count == 0 || !await TryEvaluateAsync(bare).ConfigureAwait(false))
            {
                throw search.Refusal();
            }
        }

        throw Unsettled();
    }

    /// <summary>A script may refuse a transaction that lacks funds, and then the lack is the thing to report.</summary>
    private async Task<bool> TryEvaluateAsync(Transaction transaction)
    {
        try
        {
            await SettleBudgetsAsync(transaction).ConfigureAwait(false);
            return true;
        }
        catch (ScriptFailureException)
        {
            return false;
        }
    }

    /// <summary>
    /// Runs the scripts on the very bytes that would be returned, and says whether their budgets stay as they are.
    /// </summary>
    private async Task<bool> SettleBudgetsAsync(Transaction transaction)
    {
        var uses = plan.PlutusUses(transaction.Layout).ToDictionary(group => group.Key, group => group.First());
        if (uses.Count == 0)
        {
            return true;
        }

        var measured = await EvaluateAsync(transaction).ConfigureAwait(false);
        evaluations++;
        var mayShrink = evaluations <= MostReductions;
        var hold = true;
        foreach (var (pointer, use) in uses)
        {
            if (!measured.TryGetValue(pointer, out var units) || units.Memory < 0 || units.Steps < 0)
            {
                throw new TransactionBuildException(
                    BuildFailure.Invalid,
                    $"The evaluator gave no budget for redeemer {pointer}, {use.Description}."
                );
            }

            var old = budgets.GetValueOrDefault(use);
            budgets[use] = mayShrink
                ? units
                : new(Math.Max(units.Memory, old.Memory), Math.Max(units.Steps, old.Steps));
            hold &= budgets[use] == old;
        }

        PlanChecks.OfBudgets(budgets.Values, plan.Parameters);
        return hold;
    }

    private async Task<IReadOnlyDictionary<RedeemerPointer, ExecutionUnits>> EvaluateAsync(Transaction transaction)
    {
        var origin = transaction.Origin!;
        try
        {
            return await evaluator.EvaluateAsync(transaction, origin.Utxos, cancellation).ConfigureAwait(false);
        }
        catch (ScriptFailureException failure)
            when (failure is { ScriptHash: null, Pointer: { } pointer } && origin.Calls.ContainsKey(pointer))
        {
            // Another evaluator knows nothing of the builder's names and types.
            var resolved = new ResolvedTransaction(transaction, origin.Utxos);
            var redeemer = resolved.Redeemers.First(candidate => candidate.Pointer == pointer);
            var datum = resolved.DatumOf(resolved.Approvals[pointer].Spent);
            throw new ScriptFailureException(origin.Calls[pointer], redeemer, datum, failure.Reason, failure.Traces);
        }
    }
}
