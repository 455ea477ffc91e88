namespace BlueprintGen.Transactions;

/// <summary>
/// Repeats selection, change, fee and evaluation until a round changes nothing. Inputs only ever grow. The fee and the
/// budgets follow their exact values at first and then only grow too, which ends any see-saw between a size and the
/// number that pays for it.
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
        this.plan = plan;
        parameters = plan.Parameters;
        mint = Value.Sum(plan.Mints);
        PlanChecks.BeforeBalancing(plan, mint);
        changeAddress = plan.ChangeAddress!;
        changeHandles = [plan.Change];
        selector = new(plan);
        collateral = new(() => new(plan));
        fee = parameters.FeeFixed;
    }

    private List<Utxo> Inputs => [.. plan.Inputs.Values, .. selector.Selected];

    public static async Task<Transaction> BalanceAsync(
        TransactionPlan plan,
        IScriptEvaluator evaluator,
        CancellationToken cancellation
    )
    {
        var balancer = new Balancer(plan);

        // Functions of the layout should not have to cope with one that has no inputs yet.
        balancer.Fund(balancer.Inputs, plan.Outputs.Select(output => output.Output));
        for (var round = 0; round < MostRounds; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            var transaction = balancer.TryDraft();
            if (transaction is null)
            {
                continue;
            }

            var isSettled = await balancer
                .SettleBudgetsAsync(transaction, evaluator, cancellation)
                .ConfigureAwait(false);
            if (isSettled)
            {
                return transaction;
            }
        }

        throw new TransactionBuildException(
            BuildFailure.Invalid,
            $"The transaction did not settle in {MostRounds} rounds. "
                + "A redeemer or datum function must give the same value for the same layout."
        );
    }

    /// <summary>Gives what is left over, or null after selecting more inputs.</summary>
    private Value? Fund(List<Utxo> inputs, IEnumerable<TransactionOutput> outputs)
    {
        var deposits = plan.Registrations.Count * parameters.StakeDeposit;
        var released = Value.FromLovelace(plan.Withdrawals.Values.Sum() - deposits - fee);
        var available = Value.Sum(inputs.Select(utxo => utxo.Value).Append(mint).Append(released));
        var surplus = available - Value.Sum(outputs.Select(output => output.Value));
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

    /// <summary>
    /// Gives the transaction if the present inputs, change and fee are consistent. Otherwise it corrects one of them.
    /// </summary>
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
        var surplus = Fund(inputs, outputs);
        if (surplus is null)
        {
            return null;
        }

        var change = surplus == Value.Zero ? [] : ChangeMaker.Split(surplus, changeAddress, parameters);
        var lacking = change.Sum(output => output.Value.Lovelace) - surplus.Lovelace;
        if (lacking > 0)
        {
            // Too little ADA for a change output may be just what the fee still needs, as when a wallet is emptied
            // exactly.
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
        if (measured.Fee < fee)
        {
            feeReductions++;
        }

        var mayFall = measured.Fee < fee && feeReductions <= MostReductions;
        if (measured.Fee > fee || mayFall)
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
            new(
                [.. owned.Concat(plan.References.Values).DistinctBy(utxo => utxo.Reference)],
                signers,
                plan.Scripts.ToDictionary(),
                PlutusUses(layout).ToDictionary(uses => uses.Key, uses => CallOf(uses.First()))
            ),
            parameters.MinimumFee(size, units, scripts.ReferenceScriptSize)
        );
    }

    private TransactionOutput Resolve(PlannedOutput planned, TransactionLayout layout, List<ByteString> published)
    {
        if (planned.Datum is null)
        {
            return planned.Output.WithEnoughLovelace(parameters);
        }

        var datum = ByteString.Wrap(planned.Datum(layout));
        if (planned.Storage == DatumStorage.Inline)
        {
            var inline = planned.Output with { InlineDatum = datum };
            return inline.WithEnoughLovelace(parameters);
        }

        published.Add(datum);
        var hashed = planned.Output with { DatumHash = Blake2b.Hash256(datum) };
        return hashed.WithEnoughLovelace(parameters);
    }

    private IEnumerable<IGrouping<RedeemerPointer, ScriptUse>> PlutusUses(TransactionLayout layout) =>
        plan.Uses.Where(use => use.Redeemer is not null).GroupBy(use => use.PointerIn(layout));

    private List<Redeemer> Redeemers(TransactionLayout layout) =>
        [.. PlutusUses(layout).Select(uses => RedeemerOf(uses, layout))];

    private Redeemer RedeemerOf(IGrouping<RedeemerPointer, ScriptUse> uses, TransactionLayout layout)
    {
        var given = uses.Select(use => ByteString.Wrap(use.Redeemer!.Encode(layout))).Distinct().ToList();
        if (given.Count > 1)
        {
            throw new TransactionBuildException(
                BuildFailure.Invalid,
                $"Different redeemers are given for {uses.First().Description}. "
                    + "A policy runs once, so all its assets share one."
            );
        }

        return new(uses.Key, given[0], budgets.GetValueOrDefault(uses.First()));
    }

    /// <summary>
    /// Runs the scripts on the very bytes that would be returned, and says whether their budgets stay as they are.
    /// </summary>
    private async Task<bool> SettleBudgetsAsync(
        Transaction transaction,
        IScriptEvaluator evaluator,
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
            measured = await evaluator
                .EvaluateAsync(transaction, transaction.Origin!.Utxos, cancellation)
                .ConfigureAwait(false);
        }
        catch (ScriptFailureException failure)
            when (failure is { ScriptHash: null, Pointer: { } pointer } && uses.ContainsKey(pointer))
        {
            throw Explained(failure, transaction, pointer);
        }

        var hold = evaluations > 0;
        evaluations++;
        var mayShrink = evaluations <= MostReductions;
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

        PlanChecks.OfBudgets(budgets.Values, parameters);
        return hold;
    }

    /// <summary>Adds what the builder knows to the failure that another evaluator reported.</summary>
    private static ScriptFailureException Explained(
        ScriptFailureException failure,
        Transaction transaction,
        RedeemerPointer pointer
    )
    {
        var resolved = new ResolvedTransaction(transaction, transaction.Origin!.Utxos);
        var redeemer = resolved.Redeemers.First(candidate => candidate.Pointer == pointer);
        var datum = resolved.DatumOf(resolved.Approvals[pointer].Spent);
        return new(transaction.Origin.Calls[pointer], redeemer, datum, failure.Reason, failure.Traces);
    }

    private ScriptCall CallOf(ScriptUse use)
    {
        var name = (plan.Scripts.GetValueOrDefault(use.Hash) as PlutusScript)?.Name;
        return new(use.Hash, name, use.Description, use.Redeemer!.Codec, use.Redeemer.DatumCodec);
    }

    private sealed record Measured(Draft Draft, BuildOrigin Origin, long Fee)
    {
        public Transaction ToTransaction(TransactionLayout layout) =>
            Transaction.Built(Draft.ToCbor(), layout.Outputs, Origin);
    }
}
