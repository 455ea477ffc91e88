namespace BlueprintGen.Transactions;

/// <summary>The hash that ties a transaction's body to its redeemers, datums and cost models.</summary>
public static class ScriptDataHash
{
    /// <summary>Computes the hash, for use with any transaction library. It is null if there are neither redeemers nor datums.</summary>
    /// <param name="redeemers">The redeemers, exactly as in the witness set, or nothing.</param>
    /// <param name="datums">The datums, exactly as in the witness set, or nothing.</param>
    /// <param name="languages">The languages of the scripts that run, reference scripts included.</param>
    /// <param name="parameters">The current cost models.</param>
    /// <exception cref="TransactionBuildException">The parameters have no cost model for one of the languages.</exception>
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

        // V1's key is a byte string and so sorts last, and its costs are an indefinite list inside another: both slips that the ledger keeps.
        var cbor = redeemers.IsEmpty ? new CborBuilder().Map(0) : new CborBuilder().Raw(redeemers);
        cbor.Raw(datums)
            .Map(
                [.. languages.Distinct().OrderBy(version => (version == PlutusVersion.V1, version))],
                (views, version) =>
                {
                    var costs = parameters.CostModels.GetValueOrDefault(version)
                        ?? throw new TransactionBuildException(
                            BuildFailure.Invalid,
                            $"The protocol parameters have no cost model for Plutus {version}. Fetch them from the chain."
                        );
                    _ =
                        version == PlutusVersion.V1
                            ? views
                                .Bytes([0])
                                .Bytes(
                                    costs
                                        .Aggregate(new CborBuilder().Raw([0x9f]), (list, cost) => list.Integer(cost))
                                        .Raw([CborHead.Break])
                                        .Build()
                                )
                            : views.Integer((int)version - 1).Array(costs, static (list, cost) => list.Integer(cost));
                }
            );
        return Blake2b.Hash256(cbor.Build());
    }
}
