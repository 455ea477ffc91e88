namespace BlueprintGen.Transactions;

/// <summary>One candidate for the transaction, with every choice made, and its bytes.</summary>
internal sealed class Draft
{
    private static readonly KeyWitness Placeholder = new(new(new byte[32]), new(new byte[64]));

    private readonly TransactionPlan plan;
    private readonly Parts parts;
    private readonly List<TransactionOutput> outputs;
    private readonly List<Utxo> owned;
    private readonly int signers;
    private readonly ByteString body;
    private readonly ByteString? metadata;
    private readonly List<(ulong, ByteString?)> witnesses;

    public Draft(
        TransactionPlan plan,
        Parts parts,
        ScriptWitnesses scripts,
        List<Utxo> inputs,
        List<TransactionOutput> outputs,
        Value mint,
        long fee,
        CollateralChoice? collateral
    )
    {
        this.plan = plan;
        this.parts = parts;
        this.outputs = outputs;
        Scripts = scripts;
        Inputs = inputs;
        Fee = fee;
        owned = [.. inputs, .. collateral?.Inputs ?? []];
        signers = scripts.CountSigners(owned);
        witnesses =
        [
            (WitnessSet.RedeemersField, parts.RedeemerCbor),
            (WitnessSet.DatumsField, parts.DatumCbor),
            .. scripts.Attached.GroupBy(script => script.Language).Select(ScriptsField),
        ];
        metadata = BodyWriter.Metadata(plan);
        body = BodyWriter.Write(plan, parts, outputs, mint, fee, collateral, metadata);

        // The ledger charges for the signed transaction without its validity flag.
        ByteString? keys = signers == 0 ? null : WitnessSet.WriteKeys([.. Enumerable.Repeat(Placeholder, signers)]);
        Size = Write(witnesses.Append((WitnessSet.KeysField, keys))).Length - 1;
        var units = new ExecutionUnits(
            parts.Redeemers.Sum(redeemer => redeemer.Units.Memory),
            parts.Redeemers.Sum(redeemer => redeemer.Units.Steps)
        );
        MinimumFee = plan.Parameters.MinimumFee(Size, units, scripts.ReferenceScriptSize);
    }

    public required List<Coin> Selected { get; init; }

    /// <summary>The ADA in the change beyond its minimum.</summary>
    public required long Spare { get; init; }

    /// <summary>The collateral that its fee calls for, if that cannot be found.</summary>
    public required long? MissingCollateral { get; init; }

    public ScriptWitnesses Scripts { get; }

    public List<Utxo> Inputs { get; }

    public long Fee { get; }

    public long MinimumFee { get; }

    public int Size { get; }

    /// <summary>
    /// Whether the fee can stay. A draft that found no collateral is smaller for it, which is no reason to lower the fee.
    /// </summary>
    public bool IsSettled(bool mayFall) =>
        MinimumFee == Fee || (MinimumFee < Fee && (!mayFall || MissingCollateral is not null));

    public bool IsRepeatable() => parts.IsRepeatable();

    /// <summary>Checks what only the whole draft shows, and makes it a transaction.</summary>
    public Transaction Finish(CoinPool wallet)
    {
        PlanChecks.OfDraft(plan, Inputs, outputs, Scripts);
        var origin = new BuildOrigin(
            plan.Network,
            [.. owned.Concat(plan.References.Values).DistinctBy(utxo => utxo.Reference)],
            signers,
            plan.Scripts.ToDictionary(),
            plan.PlutusUses(parts.Layout).ToDictionary(uses => uses.Key, uses => CallOf(uses.First())),
            Warnings.Find(plan, outputs, parts.Published, wallet)
        );
        return Transaction.Built(Write(witnesses), parts.Layout.Outputs, origin);
    }

    private static (ulong, ByteString?) ScriptsField(IGrouping<byte, Script> language) =>
        (
            WitnessSet.ScriptsField(language.Key),
            new CborBuilder()
                .Set([.. language.OrderBy(script => script.Hash)], static (cbor, script) =>
                    OutputCbor.WriteScript(cbor, script)
                )
                .Build()
        );

    private ScriptCall CallOf(ScriptUse use)
    {
        var name = (plan.Scripts.GetValueOrDefault(use.Hash) as PlutusScript)?.Name;
        return new(use.Hash, name, use.Description, use.Redeemer!.Codec, use.Redeemer.DatumCodec);
    }

    private ByteString Write(IEnumerable<(ulong, ByteString?)> witnessFields) =>
        new CborBuilder()
            .Array(4)
            .Raw(body)
            .Fields(witnessFields)
            .Raw([0xf5])
            .Raw(metadata is { } attached ? attached : [CborHead.Null])
            .Build();
}
