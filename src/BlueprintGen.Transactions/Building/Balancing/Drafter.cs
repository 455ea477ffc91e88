namespace BlueprintGen.Transactions;

/// <summary>Works out the change, the collateral and the fee for a given selection of coins.</summary>
internal sealed class Drafter
{
    private readonly Value mint;
    private readonly Dictionary<ScriptUse, ExecutionUnits> budgets;
    private readonly Lazy<CollateralSelector> collateral;
    private readonly List<OutputHandle> changeHandles;

    // What the named inputs, the mint, withdrawals and refunds bring, less deposits and the donation.
    private readonly Value given;

    public Drafter(TransactionPlan plan, Value mint, Dictionary<ScriptUse, ExecutionUnits> budgets)
    {
        Plan = plan;
        this.mint = mint;
        this.budgets = budgets;
        collateral = new(() => new(plan));
        changeHandles = [plan.Change];
        var released = plan.Withdrawals.Values.Sum() - plan.Certificates.Sum(plan.DepositOf) - plan.Donation;
        given = Value.Sum([.. plan.Inputs.Values.Select(utxo => utxo.Value), mint, Value.FromLovelace(released)]);
        Needed = Value.Sum(plan.Outputs.Select(output => output.Output.Value)) - given;
        LeastChange = new TransactionOutput(plan.RestAddress, Value.Zero).MinimumLovelace(plan.Parameters);
    }

    public TransactionPlan Plan { get; }

    /// <summary>
    /// What the wallet must bring, before the fee and the minimum ADA of the outputs. It can be negative.
    /// </summary>
    public Value Needed { get; }

    public long LeastChange { get; }

    public CollateralSelector Collateral => collateral.Value;

    /// <summary>Whether one more UTxO of plain ADA would relieve tokens that have served as collateral.</summary>
    public bool WantsPlainCollateral =>
        Plan.Collateral.Count == 0 && collateral is { IsValueCreated: true, Value.HasPledgedTokens: true };

    private bool OmitsCollateral { get; init; }

    /// <summary>A drafter whose drafts only show what would be lacking if collateral cost nothing.</summary>
    public Drafter WithoutCollateral() => new(Plan, mint, budgets) { OmitsCollateral = true };

    /// <summary>
    /// False only if the selection is sure to lack so much, or to be too large. It is far quicker than a draft.
    /// </summary>
    public bool CouldDoBetter(List<Coin> selection, long lacking)
    {
        var parameters = Plan.Parameters;
        var spare = selection.Sum(coin => coin.Utxo.Value.Lovelace) - Needed.Lovelace - parameters.FeeFixed;
        if (-spare >= lacking)
        {
            return false;
        }

        var tokens = ValueSize.OfTokens(Value.Sum(selection.Select(coin => coin.Utxo.Value)) - Needed);
        var outputs = (tokens + parameters.MaxValueSize - 1) / Math.Max(1, parameters.MaxValueSize);
        var held = (outputs * LeastChange) + (tokens * (parameters.LovelacePerUtxoByte + parameters.FeePerByte));
        return tokens < parameters.MaxTransactionSize && held - spare < lacking;
    }

    public Attempt Try(List<Coin> selection)
    {
        var tokens = (Value.Sum(selection.Select(coin => coin.Utxo.Value)) - Needed).WithLovelace(0);
        var cast = new Cast(this, selection);
        if (cast.Inputs.Count == 0)
        {
            return WithoutInputs(tokens);
        }

        Attempt? closest = null;
        var spare = selection.Sum(coin => coin.Utxo.Value.Lovelace) - Needed.Lovelace;
        foreach (var shape in ChangeMaker.Shapes(tokens, Plan).Where(shape => shape.LeastSpare <= spare))
        {
            if (shape.IsOptional && !cast.Allows(shape.Count))
            {
                continue;
            }

            var attempt = Settle(cast, shape);
            if (attempt.Draft is not null)
            {
                return attempt;
            }

            closest = Closer(closest, attempt);
        }

        var needsChange = tokens.Tokens.Count > 0 || (Plan.SpendsAll && Plan.RemainderTaker is null);
        return needsChange ? closest! : WithoutChange(cast, closest!);
    }

    private static Attempt Closer(Attempt? known, Attempt other) =>
        known is null || Distance(other).CompareTo(Distance(known)) < 0 ? other : known;

    private static (bool, long, bool) Distance(Attempt attempt) =>
        (attempt.IsTooLarge, attempt.IsTooLarge ? attempt.Size : attempt.Lacking, attempt.Draft is null);

    /// <summary>
    /// Functions of the layout should not have to cope with one that has no inputs, so this only estimates.
    /// </summary>
    private Attempt WithoutInputs(Value tokens)
    {
        var parameters = Plan.Parameters;
        var raised = Plan.Outputs.Sum(planned =>
            planned.Output.WithEnoughLovelace(parameters).Value.Lovelace - planned.Output.Value.Lovelace
        );
        var change = tokens.Tokens.Count == 0 ? 0 : LeastChange;
        return new(
            Selected: 0,
            Size: 0,
            IsTooLarge: false,
            Math.Max(1, Needed.Lovelace + raised + change + parameters.FeeFixed)
        );
    }

    /// <summary>
    /// Repeats until the fee pays for the draft that holds it. After a few reductions it only grows, which ends any
    /// see-saw.
    /// </summary>
    private Attempt Settle(Cast cast, ChangeShape shape)
    {
        var parts = cast.PartsFor(shape.Count);
        var spare = cast.Lovelace - parts.Outputs.Sum(output => output.Value.Lovelace);

        var fee = Plan.Parameters.FeeFixed;
        for (var round = 0; ; round++)
        {
            var change = shape.Holding(spare - fee);
            var lacking = change.Sum(output => output.Value.Lovelace) + fee - spare;
            var draft = cast.Draft(parts, [.. parts.Outputs, .. change], fee, spare - fee - shape.Minimum);
            var mayFall = round < Balancer.MostReductions;
            if (draft.IsSettled(mayFall))
            {
                return Outcome(draft, lacking, change) with { LacksOnlyChange = spare >= fee };
            }

            fee = draft.MinimumFee;
        }
    }

    /// <summary>The funds may match the fee exactly, or their remainder may have been promised to an output.</summary>
    private Attempt WithoutChange(Cast cast, Attempt withChange)
    {
        Parts parts;
        try
        {
            parts = cast.PartsFor(changeCount: 0);
        }
        catch (KeyNotFoundException)
        {
            // A redeemer or datum names the change output.
            return withChange;
        }

        var spare = cast.Lovelace - parts.Outputs.Sum(output => output.Value.Lovelace);
        var fee = Plan.Parameters.FeeFixed;
        Draft draft;
        for (var round = 0; ; round++)
        {
            var remainder = Math.Max(0, spare - fee);
            var outputs = parts.Outputs.Select(
                (output, i) =>
                    Plan.Outputs[i].Handle == Plan.RemainderTaker
                        ? output with
                        {
                            Value = output.Value + Value.FromLovelace(remainder),
                        }
                        : output
            );
            draft = cast.Draft(parts, [.. outputs], fee, spare: 0);
            if (draft.IsSettled(mayFall: round < Balancer.MostReductions))
            {
                break;
            }

            fee = draft.MinimumFee;
        }

        var isUsable = spare <= fee || (Plan.RemainderTaker is not null && withChange.Lacking > 0);
        var closest = isUsable ? Closer(withChange, Outcome(draft, Math.Max(0, fee - spare), [])) : withChange;
        return closest.Draft is null && spare > fee && !withChange.IsTooLarge
            ? closest with
            {
                Bare = draft.MissingCollateral is null ? draft : null,
                LacksOnlyChange = true,
            }
            : closest;
    }

    private Attempt Outcome(Draft draft, long lacking, List<TransactionOutput> change)
    {
        var parameters = Plan.Parameters;
        var isTooLarge =
            draft.Size > parameters.MaxTransactionSize
            || change.Exists(output => ValueSize.Of(output.Value) > parameters.MaxValueSize);
        return new(draft.Selected.Count, draft.Size, isTooLarge, lacking)
        {
            Draft = isTooLarge || lacking > 0 || draft.MissingCollateral is not null ? null : draft,
            MissingCollateral = draft.MissingCollateral,
            SelectedBytes = draft.Selected.Sum(coin => coin.Size),
            ScriptBytes = draft.Scripts.Attached.Sum(script => script.Cbor.Length),
            ChangeBytes = change.Sum(output => ValueSize.Of(output.Value)),
        };
    }

    private List<OutputHandle> ChangeHandles(int count)
    {
        while (changeHandles.Count < count)
        {
            changeHandles.Add(new($"change {changeHandles.Count + 1}", Plan.RestAddress));
        }

        return changeHandles[..count];
    }

    /// <summary>The inputs of one selection, and what follows from them alone.</summary>
    private sealed class Cast
    {
        private readonly Drafter drafter;
        private readonly ScriptWitnesses scripts;
        private readonly Dictionary<int, Parts> partsByChangeCount = [];

        public Cast(Drafter drafter, List<Coin> selection)
        {
            this.drafter = drafter;
            Selection = selection;
            Inputs = [.. drafter.Plan.Inputs.Values, .. selection.Select(coin => coin.Utxo)];
            Lovelace = drafter.given.Lovelace + selection.Sum(coin => coin.Utxo.Value.Lovelace);
            scripts = new(drafter.Plan, Inputs);
        }

        public List<Coin> Selection { get; }

        public List<Utxo> Inputs { get; }

        public long Lovelace { get; }

        public Parts PartsFor(int changeCount)
        {
            if (!partsByChangeCount.TryGetValue(changeCount, out var parts))
            {
                parts = new(
                    drafter.Plan,
                    drafter.Plan.LayoutOf(Inputs, drafter.mint, drafter.ChangeHandles(changeCount)),
                    drafter.budgets,
                    scripts
                );
                partsByChangeCount[changeCount] = parts;
            }

            return parts;
        }

        /// <summary>False if a function of the layout asks for the only output to the change address.</summary>
        public bool Allows(int changeCount)
        {
            try
            {
                PartsFor(changeCount);
                return true;
            }
            catch (InvalidOperationException)
            {
                return false;
            }
        }

        public Draft Draft(Parts parts, List<TransactionOutput> outputs, long fee, long spare)
        {
            var needsPledge = parts.Redeemers.Count > 0 && !drafter.OmitsCollateral;
            var pledge = needsPledge ? drafter.Collateral.Choose(fee, Inputs) : null;
            return new(drafter.Plan, parts, scripts, Inputs, outputs, drafter.mint, fee, pledge)
            {
                Selected = Selection,
                Spare = spare,
                MissingCollateral = needsPledge && pledge is null ? drafter.Collateral.NeededFor(fee) : null,
            };
        }
    }
}
