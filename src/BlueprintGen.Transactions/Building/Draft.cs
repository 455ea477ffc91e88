namespace BlueprintGen.Transactions;

/// <summary>One candidate for the transaction, with every choice made, and its bytes.</summary>
internal sealed class Draft
{
    private static readonly KeyWitness Placeholder = new(new(new byte[32]), new(new byte[64]));

    private readonly ByteString body;
    private readonly ByteString? metadata;
    private readonly List<(ulong, ByteString?)> witnesses;

    public Draft(
        TransactionPlan plan,
        TransactionLayout layout,
        IReadOnlyList<TransactionOutput> outputs,
        Value mint,
        long fee,
        IReadOnlyList<Redeemer> redeemers,
        IEnumerable<ByteString> publishedDatums,
        ScriptWitnesses scripts,
        CollateralChoice? collateral
    )
    {
        ByteString? redeemerCbor = redeemers.Count == 0 ? null : WitnessSet.WriteRedeemers(redeemers);
        var datums = SetOf([.. scripts.Datums.Concat(publishedDatums).Distinct().Order()], static (cbor, datum) =>
            cbor.Raw(datum)
        );
        witnesses =
        [
            (WitnessSet.RedeemersField, redeemerCbor),
            (WitnessSet.DatumsField, datums),
            .. scripts.Attached.GroupBy(script => script.Language).Select(ScriptsField),
        ];
        metadata =
            plan.Metadata.Count == 0
                ? null
                : new CborBuilder()
                    .Fields(plan.Metadata.Select(entry => (entry.Key, (ByteString?)entry.Value)))
                    .Build();
        var scriptDataHash = ScriptDataHash.Compute(
            redeemerCbor.GetValueOrDefault(),
            datums.GetValueOrDefault(),
            scripts.Languages,
            plan.Parameters
        );
        body = new CborBuilder()
            .Fields([
                (BodyField.Inputs, References(layout.Inputs)),
                (
                    BodyField.Outputs,
                    new CborBuilder().Array(outputs, static (cbor, output) => OutputCbor.Write(cbor, output)).Build()
                ),
                (BodyField.Fee, Number(fee)),
                (BodyField.ValidUntil, Number(plan.ValidUntil)),
                (BodyField.Certificates, Certificates(plan)),
                (BodyField.Withdrawals, Withdrawals(plan)),
                (BodyField.AuxiliaryDataHash, metadata is { } attached ? Bytes(Blake2b.Hash256(attached)) : null),
                (BodyField.ValidFrom, Number(plan.ValidFrom)),
                (BodyField.Mint, mint == Value.Zero ? null : OutputCbor.WriteTokens(new(), mint).Build()),
                (BodyField.ScriptDataHash, scriptDataHash is { } hash ? Bytes(hash) : null),
                (
                    BodyField.Collateral,
                    References([.. (collateral?.Inputs ?? []).Select(utxo => utxo.Reference).Order()])
                ),
                (BodyField.RequiredSigners, SetOf(plan.RequiredSigners, static (cbor, signer) => cbor.Bytes(signer))),
                (
                    BodyField.CollateralReturn,
                    collateral?.Return is { } rest ? OutputCbor.Write(new(), rest).Build() : null
                ),
                (BodyField.TotalCollateral, Number(collateral?.Total)),
                (BodyField.ReferenceInputs, References(layout.ReferenceInputs)),
            ])
            .Build();
    }

    public ByteString ToCbor() => Write(witnesses);

    /// <summary>
    /// The size that the ledger charges for once the keys have signed. It leaves out the validity flag.
    /// </summary>
    public int SignedSize(int signers)
    {
        ByteString? keys = signers == 0 ? null : WitnessSet.WriteKeys([.. Enumerable.Repeat(Placeholder, signers)]);
        return Write(witnesses.Append((WitnessSet.KeysField, keys))).Length - 1;
    }

    private static (ulong, ByteString?) ScriptsField(IGrouping<byte, Script> language)
    {
        var scripts = language.OrderBy(script => script.Hash).ToList();
        return (
            WitnessSet.ScriptsField(language.Key),
            SetOf(scripts, static (cbor, script) => OutputCbor.WriteScript(cbor, script))
        );
    }

    private static ByteString? Certificates(TransactionPlan plan) => SetOf(plan.Registrations, (cbor, registration) =>
        {
            long? deposit = registration.IsWitnessed ? plan.Parameters.StakeDeposit : null;
            WriteRegistration(cbor, registration.Credential, deposit);
        });

    private static ByteString? Withdrawals(TransactionPlan plan)
    {
        if (plan.Withdrawals.Count == 0)
        {
            return null;
        }

        var sorted = plan.Withdrawals.OrderBy(entry => entry.Key.Bytes).ToList();
        return new CborBuilder()
            .Map(sorted, static (cbor, entry) => cbor.Bytes(entry.Key.Bytes).Integer(entry.Value))
            .Build();
    }

    private static void WriteRegistration(CborBuilder cbor, Credential credential, long? deposit)
    {
        cbor.Array(deposit is null ? 2 : 3)
            .Integer(deposit is null ? 0 : 7)
            .Array(2)
            .Integer(credential is Credential.Script ? 1 : 0)
            .Bytes(credential.Hash);
        cbor.Raw(Number(deposit).GetValueOrDefault());
    }

    private static ByteString? SetOf<T>(IReadOnlyCollection<T> items, Action<CborBuilder, T> write) =>
        items.Count == 0 ? null : new CborBuilder().Set(items, write).Build();

    private static ByteString? References(IReadOnlyCollection<OutputReference> references) =>
        SetOf(references, static (cbor, reference) => OutputCbor.WriteReference(cbor, reference));

    private static ByteString? Number(long? number) =>
        number is { } value ? new CborBuilder().Integer(value).Build() : null;

    private static ByteString Bytes(ByteString bytes) => new CborBuilder().Bytes(bytes).Build();

    private ByteString Write(IEnumerable<(ulong, ByteString?)> witnessFields) =>
        new CborBuilder()
            .Array(4)
            .Raw(body)
            .Fields(witnessFields)
            .Raw([0xf5])
            .Raw(metadata is { } attached ? attached : [CborHead.Null])
            .Build();
}
