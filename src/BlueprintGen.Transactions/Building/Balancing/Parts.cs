namespace BlueprintGen.Transactions;

/// <summary>What the user's functions give for one layout: the outputs with their datums, and the redeemers.</summary>
internal sealed class Parts
{
    private readonly TransactionPlan plan;
    private readonly Dictionary<ScriptUse, ExecutionUnits> budgets;
    private readonly ScriptWitnesses scripts;

    public Parts(
        TransactionPlan plan,
        TransactionLayout layout,
        Dictionary<ScriptUse, ExecutionUnits> budgets,
        ScriptWitnesses scripts
    )
    {
        this.plan = plan;
        this.budgets = budgets;
        this.scripts = scripts;
        Layout = layout;
        Outputs = plan.Outputs.ConvertAll(Resolve);
        Redeemers = [.. plan.PlutusUses(layout).Select(RedeemerOf)];
        RedeemerCbor = Redeemers.Count == 0 ? null : (ByteString?)WitnessSet.WriteRedeemers(Redeemers);
        List<ByteString> datums = [.. scripts.Datums.Concat(Published).Distinct().Order()];
        DatumCbor =
            datums.Count == 0
                ? null
                : (ByteString?)new CborBuilder().Set(datums, static (cbor, datum) => cbor.Raw(datum)).Build();
        ScriptDataHash = Transactions.ScriptDataHash.Compute(
            RedeemerCbor.GetValueOrDefault(),
            DatumCbor.GetValueOrDefault(),
            scripts.Languages,
            plan.Parameters
        );
    }

    public TransactionLayout Layout { get; }

    /// <summary>The outputs before the change, each with at least its minimum ADA.</summary>
    public List<TransactionOutput> Outputs { get; }

    /// <summary>The datums that outputs hold by hash.</summary>
    public List<ByteString> Published { get; } = [];

    public List<Redeemer> Redeemers { get; }

    public ByteString? RedeemerCbor { get; }

    public ByteString? DatumCbor { get; }

    public ByteString? ScriptDataHash { get; }

    /// <summary>Whether the user's functions give the same again.</summary>
    public bool IsRepeatable()
    {
        var again = new Parts(plan, Layout, budgets, scripts);
        return again.Outputs.SequenceEqual(Outputs) && again.Redeemers.SequenceEqual(Redeemers);
    }

    private TransactionOutput Resolve(PlannedOutput planned)
    {
        if (planned.Datum is null)
        {
            return planned.Output.WithEnoughLovelace(plan.Parameters);
        }

        var datum = ByteString.Wrap(planned.Datum(Layout));
        if (planned.Storage == DatumStorage.Inline)
        {
            return (planned.Output with { InlineDatum = datum }).WithEnoughLovelace(plan.Parameters);
        }

        Published.Add(plan.FollowsCip21 ? Cip21.Data(datum, $"The hashed datum of the {planned.Handle}") : datum);
        return (planned.Output with { DatumHash = Blake2b.Hash256(Published[^1]) }).WithEnoughLovelace(plan.Parameters);
    }

    private Redeemer RedeemerOf(IGrouping<RedeemerPointer, ScriptUse> uses)
    {
        var first = uses.First();
        var given = uses.Select(use => ByteString.Wrap(use.Redeemer!.Encode(Layout))).Distinct().ToList();
        if (given.Count > 1)
        {
            throw new TransactionBuildException(
                BuildFailure.Invalid,
                $"Different redeemers are given for {first.Description}. "
                    + "The script runs once, so all the calls must give the same one."
            );
        }

        var cbor = plan.FollowsCip21 ? Cip21.Data(given[0], $"The redeemer for {first.Description}") : given[0];
        return new(uses.Key, cbor, budgets.GetValueOrDefault(first));
    }
}
