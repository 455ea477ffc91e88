using BlueprintGen.Transactions;

namespace BlueprintGen.Testing;

/// <summary>Withdrawals, and then each certificate in turn on the state that the ones before it left.</summary>
internal sealed class AccountRules(Judgement judgement)
{
    private LedgerState state = judgement.State;

    // In version 9, the bootstrap phase, DReps were optional.
    private bool HasGovernance => judgement.Parameters.ProtocolVersion >= 10;

    public LedgerState Apply()
    {
        foreach (var (address, lovelace) in judgement.Body.Withdrawals)
        {
            Withdraw(address, lovelace);
        }

        foreach (var certificate in judgement.Body.Certificates)
        {
            Publish(certificate);
        }

        return state;
    }

    private void Withdraw(RewardAddress address, long lovelace)
    {
        var account = state.Accounts.GetValueOrDefault(address.Credential);
        if (HasGovernance && address.Credential is Credential.Key && account?.DRep is null)
        {
            judgement.Break(
                "ConwayWdrlNotDelegatedToDRep",
                $"{address} has not delegated its vote, which a key must do in an earlier transaction before it can withdraw."
            );
        }

        if (account?.Rewards != lovelace || address.NetworkId != judgement.Network.Id)
        {
            var balance = account is null ? "is not registered" : $"holds {account.Rewards}, which must be taken whole";
            judgement.Break(
                "WithdrawalsNotInRewardsCERTS",
                $"It withdraws {lovelace} lovelace from {address}, and that {balance}."
            );
        }

        if (account is not null)
        {
            Set(address.Credential, account with { Rewards = 0 });
        }
    }

    private void Publish(Certificate certificate)
    {
        switch (certificate.Kind)
        {
            case CertificateKind.RegisterDRep:
                RegisterDRep(certificate);
                break;
            case CertificateKind.UpdateDRep or CertificateKind.DeregisterDRep:
                ChangeDRep(certificate);
                break;
            case CertificateKind.RetirePool when !state.Pools.Contains(certificate.Credential.Hash):
                judgement.Break(
                    "StakePoolNotRegisteredOnKeyPOOL",
                    $"The pool {certificate.Credential.Hash} is not registered."
                );
                break;
            case CertificateKind.RegisterPool
            or CertificateKind.RetirePool
            or CertificateKind.AuthorizeCommitteeMember
            or CertificateKind.ResignFromCommittee:
                judgement.Break(
                    Judgement.NotModelled,
                    $"The certificate {certificate.Kind} depends on pools, epochs or the committee."
                );
                break;
            case var _ when certificate.DeregistersStake:
                Deregister(certificate);
                break;
            default:
                RegisterOrDelegate(certificate);
                break;
        }
    }

    private void RegisterOrDelegate(Certificate certificate)
    {
        var credential = certificate.Credential;
        if (certificate.RegistersStake)
        {
            var deposit = judgement.Parameters.StakeDeposit;
            RequireAmount("IncorrectDepositDELEG", certificate, deposit);
            if (state.Accounts.ContainsKey(credential))
            {
                judgement.Break(
                    "StakeKeyRegisteredDELEG",
                    $"The stake credential {credential.Hash} is registered already."
                );
            }

            Set(credential, new(deposit));
        }

        if (certificate.Pool is { } pool && !state.Pools.Contains(pool))
        {
            judgement.Break(
                "DelegateeStakePoolNotRegisteredDELEG",
                $"The pool {pool} is not registered. AddPool makes one known."
            );
        }

        if (HasGovernance && certificate.DRep is DRep.Registered drep && !state.DReps.ContainsKey(drep.Credential))
        {
            judgement.Break("DelegateeDRepNotRegisteredDELEG", $"The DRep {drep.Credential.Hash} is not registered.");
        }

        if (RequireAccount(credential) is { } account)
        {
            Set(credential, account with { DRep = certificate.DRep ?? account.DRep });
        }
    }

    private void Deregister(Certificate certificate)
    {
        if (RequireAccount(certificate.Credential) is not { } account)
        {
            return;
        }

        RequireAmount("IncorrectDepositDELEG", certificate, account.Deposit);
        if (account.Rewards != 0)
        {
            judgement.Break(
                "StakeKeyHasNonZeroRewardAccountBalanceDELEG",
                $"The account of {certificate.Credential.Hash} still holds {account.Rewards} lovelace."
            );
        }

        state = state with { Accounts = state.Accounts.Remove(certificate.Credential) };
    }

    private void RegisterDRep(Certificate certificate)
    {
        if (judgement.Parameters.DRepDeposit is not { } deposit)
        {
            judgement.Break(Judgement.NotModelled, "The protocol parameters have no DRepDeposit.");
            return;
        }

        RequireAmount("ConwayDRepIncorrectDeposit", certificate, deposit);
        if (state.DReps.ContainsKey(certificate.Credential))
        {
            judgement.Break(
                "ConwayDRepAlreadyRegistered",
                $"The DRep {certificate.Credential.Hash} is registered already."
            );
        }

        state = state with { DReps = state.DReps.SetItem(certificate.Credential, deposit) };
    }

    private void ChangeDRep(Certificate certificate)
    {
        if (!state.DReps.TryGetValue(certificate.Credential, out var deposit))
        {
            judgement.Break("ConwayDRepNotRegistered", $"The DRep {certificate.Credential.Hash} is not registered.");
            return;
        }

        if (certificate.Kind == CertificateKind.DeregisterDRep)
        {
            RequireAmount("ConwayDRepIncorrectRefund", certificate, deposit);
            state = state with { DReps = state.DReps.Remove(certificate.Credential) };
            foreach (
                var (delegator, account) in state.Accounts.Where(entry =>
                    entry.Value.DRep == new DRep.Registered(certificate.Credential)
                )
            )
            {
                Set(delegator, account with { DRep = null });
            }
        }
    }

    private Account? RequireAccount(Credential credential)
    {
        if (!state.Accounts.TryGetValue(credential, out var account))
        {
            judgement.Break("StakeKeyNotRegisteredDELEG", $"The stake credential {credential.Hash} is not registered.");
        }

        return account;
    }

    private void RequireAmount(string rule, Certificate certificate, long expected)
    {
        if (certificate.Deposit is { } stated && stated != expected)
        {
            judgement.Break(
                rule,
                $"The certificate {certificate.Kind} states {stated} lovelace, and the deposit is {expected}."
            );
        }
    }

    private void Set(Credential credential, Account account) =>
        state = state with { Accounts = state.Accounts.SetItem(credential, account) };
}
