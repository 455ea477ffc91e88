namespace BlueprintGen.Transactions;

/// <summary>What a language cannot be shown. The ledger refuses a transaction that has it and runs such a script.</summary>
internal static class ContextRules
{
    /// <summary>The ledger's name for the first obstacle and a sentence on it, or null.</summary>
    public static (string Rule, string Problem)? Obstacle(ResolvedTransaction resolved, PlutusVersion language)
    {
        var transaction = resolved.Transaction;
        var outputs = resolved
            .Inputs.Concat(resolved.ReferenceInputs)
            .Select(utxo => utxo.Output)
            .Concat(transaction.Outputs)
            .ToList();
        var body = transaction.Conway;
        var isOld = language < PlutusVersion.V3;

        (bool Applies, string Rule, string Feature)[] obstacles =
        [
            (isOld && body.Ballots.Count > 0, "VotingProceduresFieldNotSupported", "votes"),
            (isOld && body.Proposals.Count > 0, "ProposalProceduresFieldNotSupported", "proposals"),
            (isOld && body.Donation > 0, "TreasuryDonationFieldNotSupported", "a treasury donation"),
            (isOld && body.Treasury is not null, "CurrentTreasuryFieldNotSupported", "the treasury's amount"),
            (
                isOld && !body.Certificates.All(CertificateData.IsVisibleBeforeV3),
                "CertificateNotSupported",
                "a governance certificate, such as a vote delegation"
            ),
            (outputs.Exists(output => output.Address.Payment is null), "ByronTxOutInContext", "a Byron address"),
            (
                language == PlutusVersion.V1 && outputs.Exists(output => output.InlineDatum is not null),
                "InlineDatumsNotSupported",
                "an inline datum in an input or output"
            ),
        ];
        return Array.Find(obstacles, obstacle => obstacle.Applies) is { Applies: true } found
            ? (found.Rule, $"A Plutus {language} script cannot run in a transaction with {found.Feature}.")
            : null;
    }
}
