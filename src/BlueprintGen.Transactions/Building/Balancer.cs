namespace BlueprintGen.Transactions;

/// <summary>
/// Repeats selection, change, fee and evaluation until a round changes nothing. Inputs only ever grow. The fee and the budgets follow
/// their exact values at first and then only grow too, which ends any see-saw between a size and the number that pays for it.
/// </summary>
internal sealed class Balancer
{
    private const int MostRounds = 100;
    private const int MostReductions = 4;

    private readonly TransactionPlan plan;
    private readonly ProtocolParameters parameters;
    private readonly Address changeAddress;
    private readonly Value mint;
    private readonly CoinSelector selector;
    private readonly Lazy<CollateralSelector> collateral;
    private readonly Dictionary<ScriptUse, ExecutionUnits> budgets = [];
    private List<OutputHandle> changeHandles;
    private long fee;
    private int feeReductions;
    private int evaluations;

    private Balancer(TransactionPlan plan)
    {
        (this.plan, parameters, mint) = (plan, plan.Parameters, Value.Sum(plan.Mints));
        PlanChecks.BeforeBalancing(plan, mint);
        (changeAddress, changeHandles) = (plan.ChangeAddress!, [plan.Change]);
        (selector, collateral) = (new(plan), new(() => new(plan)));
        fee = parameters.FeeFixed;
    }

    private List<Utxo> Inputs => [.. plan.Inputs.Values, .. selector.Selected];

    public static async Task<Transaction> BalanceAsync(
        TransactionPlan plan,
        IScriptEvaluator? evaluator,
        CancellationToken cancellation
    )
    {
        var balancer = new Balancer(plan);

        // Functions of the layout should not have to cope with one that has no inputs yet.
        balancer.Fund(balancer.Inputs, plan.Outputs.Select(output => output.Output));
        for (var round = 0; round < MostRounds; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (
                balancer.TryDraft() is { } transaction
                && await balancer.BudgetsHoldAsync(transaction, evaluator, cancellation).ConfigureAwait(false)
            )
            {
                return transaction;
            }
        }

        throw new TransactionBuildException(
            BuildFailure.Invalid,
            $"The transaction did not settle in {MostRounds} rounds. A redeemer or datum function must give the same value for the same layout."
        );
    }

    /// <summary>Gives what is left over, or null after selecting more inputs.</summary>
    private Value? Fund(List<Utxo> inputs, IEnumerable<TransactionOutput> outputs)
    {
        var deposits = plan.Registrations.Count * parameters.StakeDeposit;
        var surplus =
            Value.Sum(
                inputs
                    .Select(utxo => utxo.Value)
                    .Append(mint)
                    .Append(Value.FromLovelace(plan.Withdrawals.Values.Sum() - deposits - fee))
            ) - Value.Sum(outputs.Select(output => output.Value));
        if (inputs.Count > 0 && surplus.Amounts.All(amount => amount.Quantity > 0))
        {
            return surplus;
        }

        // A transaction needs an input even if its withdrawals would pay for it.
        var needed = Value.Zero - surplus;
        selector.Cover(
            inputs.Count == 0 && needed.Lovelace <= 0 ? needed.WithLovelace(1) : needed,
            "the outputs, burns, deposits and fee"
        );
        return null;
    }

    /// <summary>Gives the transaction if the present inputs, change and fee are consistent. Otherwise it corrects one of them.</summary>
    private Transaction? TryDraft()
    {
        var inputs = Inputs;
        var layout = new TransactionLayout(
            inputs.Select(utxo => utxo.Reference),
            plan.References.Keys,
            mint.Tokens.Select(token => token.Asset.PolicyId),
            plan.Withdrawals.Keys,
            plan.Outputs.Select(output => output.Handle).Concat(changeHandles)
        );
        List<ByteString> published = [];
        var outputs = plan.Outputs.ConvertAll(output => Resolve(output, layout, published));
        if (Fund(inputs, outputs) is not { } surplus)
        {
            return null;
        }

        var change = surplus == Value.Zero ? [] : ChangeMaker.Split(surplus, changeAddress, parameters);
        var lacking = change.Sum(output => output.Value.Lovelace) - surplus.Lovelace;
        if (lacking > 0)
        {
            // Too little ADA for a change output may be just what the fee still needs, as when a wallet is emptied exactly.
            var bare = surplus.Tokens.Count == 0 ? Measure(inputs, layout, outputs, published) : null;
            if (bare is not null && selector.IsExhausted && evaluations == 0 && PlutusUses(layout).Any())
            {
                // That cannot be told without the budgets, which a first evaluation always changes.
                return bare.ToTransaction(layout);
            }

            if (bare?.Fee == fee + surplus.Lovelace)
            {
                fee = bare.Fee;
            }
            else
            {
                selector.Cover(Value.FromLovelace(lacking), "the minimum ADA of the change");
            }

            return null;
        }

        if (change.Count != changeHandles.Count)
        {
            changeHandles =
            [
                .. change.Select((_, i) => i == 0 ? plan.Change : new OutputHandle($"change {i + 1}", changeAddress)),
            ];
            return null;
        }

        var measured = Measure(inputs, layout, [.. outputs, .. change], published);
        if (measured.Fee > fee || (measured.Fee < fee && feeReductions++ < MostReductions))
        {
            fee = measured.Fee;
            return null;
        }

        return measured.ToTransaction(layout);
    }

    private Measured Measure(
        List<Utxo> inputs,
        TransactionLayout layout,
        List<TransactionOutput> outputs,
        List<ByteString> published
    )
    {
        var scripts = new ScriptWitnesses(plan, inputs);
        var redeemers = Redeemers(layout);
        var pledge = redeemers.Count == 0 ? null : collateral.Value.Choose(fee);
        var draft = new Draft(plan, layout, outputs, mint, fee, redeemers, published, scripts, pledge);
        List<Utxo> owned = [.. inputs, .. pledge?.Inputs ?? []];
        var signers = scripts.CountSigners(owned);
        var size = draft.SignedSize(signers);
        PlanChecks.OfDraft(plan, inputs, outputs, scripts, size);
        var units = new ExecutionUnits(
            redeemers.Sum(redeemer => redeemer.Units.Memory),
            redeemers.Sum(redeemer => redeemer.Units.Steps)
        );
        return new(
            draft,
            new([.. owned.Concat(plan.References.Values).DistinctBy(utxo => utxo.Reference)], signers),
            parameters.MinimumFee(size, units, scripts.ReferenceScriptSize)
        );
    }

    private TransactionOutput Resolve(PlannedOutput planned, TransactionLayout layout, List<ByteString> published)
    {
        var output = planned.Output;
        if (planned.Datum is { } make && ByteString.Wrap(make(layout)) is var datum)
        {
            output =
                planned.Storage == DatumStorage.Inline
                    ? output with
                    {
                        InlineDatum = datum,
                    }
                    : output with
                    {
                        DatumHash = Blake2b.Hash256(datum),
                    };
            published.AddRange(planned.Storage == DatumStorage.Inline ? [] : [datum]);
        }

        return output.WithEnoughLovelace(parameters);
    }

    private IEnumerable<IGrouping<RedeemerPointer, ScriptUse>> PlutusUses(TransactionLayout layout) =>
        plan.Uses.Where(use => use.Redeemer is not null).GroupBy(use => use.PointerIn(layout));

    private List<Redeemer> Redeemers(TransactionLayout layout) =>
        [
            .. PlutusUses(layout)
                .Select(uses =>
                    uses.Select(use => ByteString.Wrap(use.Redeemer!(layout))).Distinct().ToList() is [var cbor]
                        ? new Redeemer(uses.Key, cbor, budgets.GetValueOrDefault(uses.First()))
                        : throw new TransactionBuildException(
                            BuildFailure.Invalid,
                            $"Different redeemers are given for {uses.First().Description}. A policy runs once, so all its assets share one."
                        )
                ),
        ];

    /// <summary>Runs the scripts on the very bytes that would be returned.</summary>
    private async Task<bool> BudgetsHoldAsync(
        Transaction transaction,
        IScriptEvaluator? evaluator,
        CancellationToken cancellation
    )
    {
        var uses = PlutusUses(transaction.Layout).ToDictionary(group => group.Key, group => group.First());
        if (uses.Count == 0)
        {
            return true;
        }

        IReadOnlyDictionary<RedeemerPointer, ExecutionUnits> measured;
        try
        {
            measured = await (
                evaluator
                ?? throw new TransactionBuildException(
                    BuildFailure.Invalid,
                    "The transaction runs Plutus scripts, so BuildAsync needs an evaluator, such as the chain provider."
                )
            )
                .EvaluateAsync(transaction, transaction.Origin!.Utxos, cancellation)
                .ConfigureAwait(false);
        }
        catch (ScriptFailureException failure)
            when (failure.Pointer is { } pointer && uses.TryGetValue(pointer, out var use))
        {
            throw new ScriptFailureException(
                $"The script {use.Hash}, {use.Description},",
                failure.Reason,
                failure.Traces,
                pointer
            );
        }

        var (hold, mayShrink) = (evaluations > 0, ++evaluations <= MostReductions);
        foreach (var (pointer, use) in uses)
        {
            var old = budgets.GetValueOrDefault(use);
            var units =
                measured.TryGetValue(pointer, out var found) && found is { Memory: >= 0, Steps: >= 0 }
                    ? found
                    : throw new TransactionBuildException(
                        BuildFailure.Invalid,
                        $"The evaluator gave no budget for redeemer {pointer}, {use.Description}."
                    );
            budgets[use] = mayShrink
                ? units
                : new(Math.Max(units.Memory, old.Memory), Math.Max(units.Steps, old.Steps));
            hold &= budgets[use] == old;
        }

        PlanChecks.OfBudgets(budgets.Values, parameters);
        return hold;
    }

    private sealed record Measured(Draft Draft, BuildOrigin Origin, long Fee)
    {
        public Transaction ToTransaction(TransactionLayout layout) =>
            Transaction.Built(Draft.ToCbor(), layout.Outputs, Origin);
    }
}
