namespace BlueprintGen.Transactions;

/// <summary>The hash that ties a transaction's body to its redeemers, datums and cost models.</summary>
public static class ScriptDataHash
{
    /// <summary>
    /// Computes the hash, for use with any transaction library. It is null if there are neither redeemers nor datums.
    /// </summary>
    /// <param name="redeemers">The redeemers, exactly as in the witness set, or nothing.</param>
    /// <param name="datums">The datums, exactly as in the witness set, or nothing.</param>
    /// <param name="languages">The languages of the scripts that run, reference scripts included.</param>
    /// <param name="parameters">The current cost models.</param>
    /// <exception cref="TransactionBuildException">
    /// The parameters have no cost model for one of the languages.
    /// </exception>
    public static ByteString? Compute(
        ReadOnlySpan<byte> redeemers,
        ReadOnlySpan<byte> datums,
        IEnumerable<PlutusVersion> languages,
        ProtocolParameters parameters
    )
    {
        ArgumentNullException.ThrowIfNull(parameters);
        if (redeemers.IsEmpty && datums.IsEmpty)
        {
            return null;
        }

        // V1's key is a byte string, and so sorts last.
        var ordered = languages.Distinct().OrderBy(version => (version == PlutusVersion.V1, version)).ToList();
        var cbor = redeemers.IsEmpty ? new CborBuilder().Map(0) : new CborBuilder().Raw(redeemers);
        cbor.Raw(datums);
        cbor.Map(ordered, (views, version) => WriteLanguageView(views, version, parameters.CostModelOf(version)));
        return Blake2b.Hash256(cbor.Build());
    }

    private static void WriteLanguageView(CborBuilder views, PlutusVersion version, IReadOnlyList<long> costs)
    {
        if (version != PlutusVersion.V1)
        {
            views.Integer((int)version - 1).Array(costs, static (list, cost) => list.Integer(cost));
            return;
        }

        // V1's key and costs are inside byte strings, and its list is indefinite: slips that the ledger keeps.
        var list = new CborBuilder().Raw([0x9f]);
        foreach (var cost in costs)
        {
            list.Integer(cost);
        }

        list.Raw([CborHead.Break]);
        views.Bytes([0]).Bytes(list.Build());
    }
}
