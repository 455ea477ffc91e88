namespace BlueprintGen.Transactions;

public sealed partial class TransactionBuilder
{
    /// <summary>
    /// Adds a certificate for a key, or for a native script that a reference input carries. Certificates take effect in
    /// the order of the calls, and the builder pays or takes back their deposits.
    /// </summary>
    public TransactionBuilder Publish(Certificate certificate) => AddCertificate(certificate, null);

    /// <summary>Adds a certificate for a native script.</summary>
    public TransactionBuilder Publish(Certificate certificate, NativeScript script) =>
        AddCertificate(Approvable(certificate, script), null).Provide(script);

    /// <summary>Adds a certificate that a validator must approve.</summary>
    public TransactionBuilder Publish<TRedeemer>(
        Certificate certificate,
        PublishHandler<TRedeemer> handler,
        TRedeemer redeemer
    ) => Publish(certificate, handler, _ => redeemer);

    /// <summary>
    /// Adds a certificate that a validator must approve, with a redeemer that is made again whenever balancing changes
    /// the layout.
    /// </summary>
    public TransactionBuilder Publish<TRedeemer>(
        Certificate certificate,
        PublishHandler<TRedeemer> handler,
        Func<TransactionLayout, TRedeemer> redeemer
    )
    {
        ArgumentNullException.ThrowIfNull(handler);
        return AddCertificate(Approvable(certificate, handler.Script), RedeemerSource.Of(handler.Redeemer, redeemer))
            .Provide(handler.Script);
    }

    /// <summary>Casts the vote of a key, or of a native script that a reference input carries.</summary>
    public TransactionBuilder Vote(Ballot ballot) => AddBallot(ballot, null);

    /// <summary>Casts a native script's vote.</summary>
    public TransactionBuilder Vote(Ballot ballot, NativeScript script) =>
        AddBallot(Approvable(ballot, script), null).Provide(script);

    /// <summary>Casts a validator's vote. It runs once, so all its votes must give the same redeemer.</summary>
    public TransactionBuilder Vote<TRedeemer>(Ballot ballot, VoteHandler<TRedeemer> handler, TRedeemer redeemer) =>
        Vote(ballot, handler, _ => redeemer);

    /// <summary>
    /// Casts a validator's vote, with a redeemer that is made again whenever balancing changes the layout.
    /// </summary>
    public TransactionBuilder Vote<TRedeemer>(
        Ballot ballot,
        VoteHandler<TRedeemer> handler,
        Func<TransactionLayout, TRedeemer> redeemer
    )
    {
        ArgumentNullException.ThrowIfNull(handler);
        return AddBallot(Approvable(ballot, handler.Script), RedeemerSource.Of(handler.Redeemer, redeemer))
            .Provide(handler.Script);
    }

    /// <summary>Gives ADA to Cardano's treasury. Several calls add up.</summary>
    public TransactionBuilder Donate(long lovelace)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(lovelace);
        plan.Donation = checked(plan.Donation + lovelace);
        return this;
    }

    private static Certificate Approvable(Certificate certificate, Script script)
    {
        ArgumentNullException.ThrowIfNull(certificate);
        RequireSameCredential(certificate.Credential, script, "certificate");

        // The old form of registration runs no script.
        return certificate.Kind == CertificateKind.RegisterStake
            ? new(CertificateKind.RegisterStakeWithDeposit, certificate.Credential)
            : certificate;
    }

    private static Ballot Approvable(Ballot ballot, Script script)
    {
        ArgumentNullException.ThrowIfNull(ballot);
        RequireSameCredential(ballot.Voter.Credential, script, "vote");
        return ballot;
    }

    private static void RequireSameCredential(Credential credential, Script script, string what)
    {
        ArgumentNullException.ThrowIfNull(script);
        if (credential != script.Credential)
        {
            throw new TransactionBuildException(
                BuildFailure.WrongAddress,
                $"The {what} is for {credential.Hash}, which is not the script {script.Hash}. "
                    + "Check the validator and its parameters."
            );
        }
    }

    private TransactionBuilder AddCertificate(Certificate given, RedeemerSource? redeemer)
    {
        ArgumentNullException.ThrowIfNull(given);
        var certificate = CertificateChecks.Completed(given, plan);
        var index = plan.Certificates.Count;
        plan.Certificates.Add(certificate);
        if (certificate.Approver is Credential.Script script)
        {
            var description = certificate.RegistersStake
                ? $"registering {script.Hash}"
                : $"the certificate {certificate.Kind}";
            plan.Uses.Add(new(description, script.Hash, RedeemerPurpose.Publish, _ => index, redeemer));
        }

        return this;
    }

    private TransactionBuilder AddBallot(Ballot ballot, RedeemerSource? redeemer)
    {
        ArgumentNullException.ThrowIfNull(ballot);
        Ballot.Check(ballot);
        var voter = ballot.Voter;
        if (plan.Ballots.Exists(other => other.Voter == voter && other.Action == ballot.Action))
        {
            throw Invalid($"The {voter} votes twice on {ballot.Action}.");
        }

        plan.Ballots.Add(ballot);
        if (voter.Credential is Credential.Script script)
        {
            plan.Uses.Add(
                new(
                    $"voting as {voter}",
                    script.Hash,
                    RedeemerPurpose.Vote,
                    layout => layout.VoterIndex(voter),
                    redeemer
                )
            );
        }

        return this;
    }
}
