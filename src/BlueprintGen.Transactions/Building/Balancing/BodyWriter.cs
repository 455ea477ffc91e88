namespace BlueprintGen.Transactions;

/// <summary>Writes a transaction's body and metadata. The body is always canonical.</summary>
internal static class BodyWriter
{
    public static ByteString? Metadata(TransactionPlan plan) =>
        plan.Metadata.Count == 0
            ? null
            : (ByteString?)
                new CborBuilder()
                    .Fields(
                        plan.Metadata.Select(entry =>
                            (entry.Key, (ByteString?)(plan.FollowsCip21 ? Cip21.Canonical(entry.Value) : entry.Value))
                        )
                    )
                    .Build();

    public static ByteString Write(
        TransactionPlan plan,
        Parts parts,
        List<TransactionOutput> outputs,
        Value mint,
        long fee,
        CollateralChoice? collateral,
        ByteString? metadata
    ) =>
        new CborBuilder()
            .Fields([
                (BodyField.Inputs, References(parts.Layout.Inputs)),
                (
                    BodyField.Outputs,
                    new CborBuilder().Array(outputs, static (cbor, output) => OutputCbor.Write(cbor, output)).Build()
                ),
                (BodyField.Fee, Number(fee)),
                (BodyField.ValidUntil, Number(plan.ValidUntil)),
                (
                    BodyField.Certificates,
                    SetOf(parts.Layout.Certificates, static (cbor, certificate) => cbor.Raw(certificate))
                ),
                (BodyField.Withdrawals, Withdrawals(plan)),
                (BodyField.AuxiliaryDataHash, metadata is { } attached ? Bytes(Blake2b.Hash256(attached)) : null),
                (BodyField.ValidFrom, Number(plan.ValidFrom)),
                (BodyField.Mint, mint == Value.Zero ? null : OutputCbor.WriteTokens(new(), mint).Build()),
                (BodyField.ScriptDataHash, parts.ScriptDataHash is { } hash ? Bytes(hash) : null),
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
                (BodyField.ReferenceInputs, References(parts.Layout.ReferenceInputs)),
                (BodyField.Votes, plan.Ballots.Count == 0 ? null : Ballot.WriteAll(plan.Ballots)),
                (BodyField.Donation, Number(plan.Donation == 0 ? null : plan.Donation)),
            ])
            .Build();

    private static ByteString? Withdrawals(TransactionPlan plan)
    {
        var sorted = plan.Withdrawals.OrderBy(entry => entry.Key.Bytes).ToList();
        return sorted.Count == 0
            ? null
            : new CborBuilder()
                .Map(sorted, static (cbor, entry) => cbor.Bytes(entry.Key.Bytes).Integer(entry.Value))
                .Build();
    }

    private static ByteString? SetOf<T>(IReadOnlyCollection<T> items, Action<CborBuilder, T> write) =>
        items.Count == 0 ? null : new CborBuilder().Set(items, write).Build();

    private static ByteString? References(IReadOnlyCollection<OutputReference> references) =>
        SetOf(references, static (cbor, reference) => OutputCbor.WriteReference(cbor, reference));

    private static ByteString? Number(long? number) =>
        number is { } value ? new CborBuilder().Integer(value).Build() : null;

    private static ByteString Bytes(ByteString bytes) => new CborBuilder().Bytes(bytes).Build();
}
