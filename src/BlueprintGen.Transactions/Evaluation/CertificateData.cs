using BlueprintGen.Uplc;
using static BlueprintGen.Transactions.CertificateKind;
using static BlueprintGen.Uplc.ScriptData;

namespace BlueprintGen.Transactions;

/// <summary>Certificates as scripts see them.</summary>
internal static class CertificateData
{
    public static bool IsVisibleBeforeV3(Certificate certificate) => certificate.Kind <= DeregisterStakeWithRefund;

    public static ScriptData BeforeV3(Certificate certificate)
    {
        var stake = LedgerData.Stake(certificate.Credential);
        return certificate.Kind switch
        {
            RegisterStake or RegisterStakeWithDeposit => Constr(0, stake),
            DeregisterStake or DeregisterStakeWithRefund => Constr(1, stake),
            DelegateToPool => Constr(2, stake, certificate.Pool!.Value),
            RegisterPool => Constr(3, certificate.Credential.Hash, certificate.VrfKeyHash),
            _ => Constr(4, certificate.Credential.Hash, certificate.Epoch),
        };
    }

    public static ScriptData InV3(Certificate certificate, int protocolVersion)
    {
        var credential = LedgerData.Of(certificate.Credential);

        // Version 9 left these amounts out by mistake, and its transactions must replay as they were.
        var stakeDeposit = LedgerData.OptionalNumber(protocolVersion == 9 ? null : certificate.Deposit);
        return certificate.Kind switch
        {
            RegisterStake or RegisterStakeWithDeposit => Constr(0, credential, stakeDeposit),
            DeregisterStake or DeregisterStakeWithRefund => Constr(1, credential, stakeDeposit),
            DelegateToPool or DelegateVote or DelegateToPoolAndVote => Constr(2, credential, Delegatee(certificate)),
            RegisterDRep => Constr(4, credential, certificate.Deposit!.Value),
            UpdateDRep => Constr(5, credential),
            DeregisterDRep => Constr(6, credential, certificate.Deposit!.Value),
            RegisterPool => Constr(7, certificate.Credential.Hash, certificate.VrfKeyHash),
            RetirePool => Constr(8, certificate.Credential.Hash, certificate.Epoch),
            AuthorizeCommitteeMember => Constr(9, credential, LedgerData.Of(certificate.HotCredential!)),
            ResignFromCommittee => Constr(10, credential),
            _ => Constr(3, credential, Delegatee(certificate), certificate.Deposit!.Value),
        };
    }

    private static ScriptData Delegatee(Certificate certificate) =>
        certificate switch
        {
            { Pool: { } pool, DRep: { } drep } => Constr(2, pool, Of(drep)),
            { DRep: { } drep } => Constr(1, Of(drep)),
            _ => Constr(0, certificate.Pool!.Value),
        };

    private static ScriptData Of(DRep drep) =>
        drep switch
        {
            DRep.Registered registered => Constr(0, LedgerData.Of(registered.Credential)),
            DRep.AlwaysAbstain => Constr(1),
            _ => Constr(2),
        };
}
