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
        return Conflict(completed, plan.Certificates) is { } conflict
            ? throw Invalid($"{certificate.Credential.Hash} {conflict}.")
            : completed;
    }

    private static string? Conflict(Certificate certificate, List<Certificate> earlier)
    {
        var last = earlier.FindLast(other =>
            other.Credential == certificate.Credential && IsOfDRep(other) == IsOfDRep(certificate)
        );
        var registers = certificate.RegistersStake || certificate.Kind == RegisterDRep;
        var wasDeregistered = last is { DeregistersStake: true } or { Kind: DeregisterDRep };
        var representative = (certificate.DRep as DRep.Registered)?.Credential;
        return last switch
        {
            { RegistersStake: true } or { Kind: RegisterDRep } when registers => "is registered twice",
            not null when registers && !wasDeregistered =>
                "is registered after a certificate that needs it to be registered already. Register it first",
            not null when !registers && wasDeregistered => "is used after it has been deregistered",
            _ when earlier.Contains(certificate) => "has the same certificate twice, which the ledger cannot decode",
            _ when earlier.FindLast(other => IsOfDRep(other) && other.Credential == representative)?.Kind
                    == DeregisterDRep => "delegates to a DRep that has just retired",
            _ => null,
        };
    }

    private static bool IsOfDRep(Certificate certificate) => certificate.Kind >= RegisterDRep;

    private static TransactionBuildException Invalid(string message) => new(BuildFailure.Invalid, message);
}
