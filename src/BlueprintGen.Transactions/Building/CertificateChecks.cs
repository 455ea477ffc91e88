using static BlueprintGen.Transactions.CertificateKind;

namespace BlueprintGen.Transactions;

/// <summary>What can be said of a certificate without the chain's accounts.</summary>
internal static class CertificateChecks
{
    /// <summary>The certificate with its deposit filled in, if it can follow those that the plan has.</summary>
    public static Certificate Completed(Certificate certificate, TransactionPlan plan)
    {
        if (!certificate.IsWritable)
        {
            throw Invalid(
                $"The builder cannot write the certificate {certificate.Kind}. Make one with a method of Certificate."
            );
        }

        var completed = certificate.Kind switch
        {
            RegisterStakeWithDeposit or DeregisterStakeWithRefund => certificate with
            {
                Deposit = certificate.Deposit ?? plan.Parameters.StakeDeposit,
            },
            RegisterDRep or DeregisterDRep => certificate with
            {
                Deposit = certificate.Deposit
                    ?? plan.Parameters.DRepDeposit
                    ?? throw Invalid(
                        "The protocol parameters have no DRepDeposit. Set it, or fetch them from the chain."
                    ),
            },
            _ => certificate,
        };
        return Conflict(completed, plan) is { } conflict
            ? throw Invalid($"{certificate.Credential.Hash} {conflict}.")
            : completed;
    }

    /// <summary>The ledger counts votes after all certificates have taken effect.</summary>
    public static void OfVoters(TransactionPlan plan)
    {
        foreach (var voter in plan.Ballots.Select(ballot => ballot.Voter))
        {
            var last = plan.Certificates.FindLast(other => IsOfDRep(other) && Voter.DRep(other.Credential) == voter);
            if (last?.Kind == DeregisterDRep)
            {
                throw Invalid($"The {voter} votes and retires, and the ledger retires it first. Use two transactions.");
            }
        }
    }

    private static string? Conflict(Certificate certificate, TransactionPlan plan)
    {
        var earlier = plan.Certificates;
        bool IsOfSameAccount(Certificate other) =>
            other.Credential == certificate.Credential && IsOfDRep(other) == IsOfDRep(certificate);
        var last = earlier.FindLast(IsOfSameAccount);
        var registers = certificate.RegistersStake || certificate.Kind == RegisterDRep;
        var wasDeregistered = last is { DeregistersStake: true } or { Kind: DeregisterDRep };
        var representative = (certificate.DRep as DRep.Registered)?.Credential;
        var refund = -plan.DepositOf(certificate);
        var paid = earlier.Where(IsOfSameAccount).Select(plan.DepositOf).LastOrDefault(deposit => deposit != 0);
        bool DelegatesToIt(Certificate other) => (other.DRep as DRep.Registered)?.Credential == certificate.Credential;
        return last switch
        {
            { RegistersStake: true } or { Kind: RegisterDRep } when registers => "is registered twice",
            not null when registers && !wasDeregistered =>
                "is registered after a certificate that needs it to be registered already. Register it first",
            not null when !registers && wasDeregistered => "is used after it has been deregistered",
            _ when refund > 0 && paid > 0 && refund != paid => $"is refunded {refund} lovelace, and has paid {paid}",
            _ when certificate.Kind == RegisterDRep && !wasDeregistered && earlier.Exists(DelegatesToIt) =>
                "is registered as a DRep after a delegation to it. Register it first",
            _ when earlier.Contains(certificate) => "has the same certificate twice, which the ledger cannot decode",
            _ when earlier.FindLast(other => IsOfDRep(other) && other.Credential == representative)?.Kind
                    == DeregisterDRep => "delegates to a DRep that has just retired",
            _ => null,
        };
    }

    private static bool IsOfDRep(Certificate certificate) => certificate.Kind >= RegisterDRep;

    private static TransactionBuildException Invalid(string message) => new(BuildFailure.Invalid, message);
}
