namespace BlueprintGen.Transactions;

/// <summary>
/// A signature covers the body alone. Whoever asks for one can replace the rest, unless the body holds its hash.
/// </summary>
internal sealed class SignedParts(Transaction transaction, ProtocolParameters? parameters)
{
    private static readonly ulong[] KnownFields =
    [
        BodyField.Inputs,
        BodyField.Outputs,
        BodyField.Fee,
        BodyField.ValidUntil,
        BodyField.Certificates,
        BodyField.Withdrawals,
        BodyField.AuxiliaryDataHash,
        BodyField.ValidFrom,
        BodyField.Mint,
        BodyField.ScriptDataHash,
        BodyField.Collateral,
        BodyField.RequiredSigners,
        BodyField.NetworkId,
        BodyField.CollateralReturn,
        BodyField.TotalCollateral,
        BodyField.ReferenceInputs,
        BodyField.Votes,
        BodyField.Proposals,
        BodyField.Treasury,
        BodyField.Donation,
    ];

    private readonly Dictionary<ulong, Range> fields = CborScanner.ReadWhole(
        transaction.Body.Cbor,
        "a transaction body",
        static (ref CborScanner body) => body.ReadFields()
    );

    public bool CoversMetadata => StatedHash(BodyField.AuxiliaryDataHash) == transaction.AuxiliaryDataHash;

    public IEnumerable<string> Warnings()
    {
        foreach (var field in fields.Keys.Except(KnownFields))
        {
            yield return $"Its body has a field {field} that this version does not know. It may move funds, and is not shown.";
        }

        if (!transaction.IsValid)
        {
            yield return "It is marked as failing its scripts, and as such it only forfeits its collateral. "
                + "A signature does not cover that mark, so all of the above can still happen.";
        }

        if (!CoversMetadata)
        {
            yield return "Its metadata does not match the hash that is signed, and is not shown.";
        }

        if (transaction.Origin is null && !CoversRedeemers())
        {
            var advice = parameters is null ? " The cost models may differ: DescribeAsync uses the chain's." : "";
            yield return $"Its redeemers could not be matched to the hash that is signed, so others may take their place.{advice}";
        }
    }

    /// <summary>A match proves the redeemers whatever the languages and cost models, so each choice is tried.</summary>
    private bool CoversRedeemers()
    {
        var stated = StatedHash(BodyField.ScriptDataHash);
        var redeemers = transaction.Witnesses.Fields.GetValueOrDefault(WitnessSet.RedeemersField);
        var datums = transaction.Witnesses.Fields.GetValueOrDefault(WitnessSet.DatumsField);
        if (stated is null)
        {
            return transaction.Redeemers.Count == 0;
        }

        var costs = parameters ?? ProtocolParameters.Mainnet;
        List<PlutusVersion[]> choices = [Array.Empty<PlutusVersion>()];
        foreach (var version in costs.CostModels.Keys)
        {
            choices.AddRange(choices.ConvertAll(choice => choice.Append(version).ToArray()));
        }

        return choices.Exists(languages => ScriptDataHash.Compute(redeemers, datums, languages, costs) == stated);
    }

    private ByteString? StatedHash(ulong field) =>
        new CborScanner(transaction.Body.Cbor, "a transaction body").At(
            fields,
            field,
            static (ref CborScanner hash) => (ByteString?)hash.ReadBytes(),
            null
        );
}
