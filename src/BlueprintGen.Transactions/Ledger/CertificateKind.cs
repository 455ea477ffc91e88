namespace BlueprintGen.Transactions;

/// <summary>The kinds of certificate. The values are the ledger's numbers.</summary>
public enum CertificateKind
{
    /// <summary>Registers a stake credential. It needs no signature and runs no script.</summary>
    RegisterStake = 0,

    /// <summary>Deregisters a stake credential, and takes back its deposit.</summary>
    DeregisterStake = 1,

    /// <summary>Delegates stake to a pool.</summary>
    DelegateToPool = 2,

    /// <summary>Registers or updates a stake pool.</summary>
    RegisterPool = 3,

    /// <summary>Announces a pool's retirement.</summary>
    RetirePool = 4,

    /// <summary>Registers a stake credential, and states the deposit.</summary>
    RegisterStakeWithDeposit = 7,

    /// <summary>Deregisters a stake credential, and states the refund.</summary>
    DeregisterStakeWithRefund = 8,

    /// <summary>Delegates voting power.</summary>
    DelegateVote = 9,

    /// <summary>Delegates stake and voting power.</summary>
    DelegateToPoolAndVote = 10,

    /// <summary>Registers a stake credential, and delegates its stake.</summary>
    RegisterAndDelegateToPool = 11,

    /// <summary>Registers a stake credential, and delegates its voting power.</summary>
    RegisterAndDelegateVote = 12,

    /// <summary>Registers a stake credential, and delegates its stake and voting power.</summary>
    RegisterAndDelegateToPoolAndVote = 13,

    /// <summary>Gives a committee member the credential that it votes with.</summary>
    AuthorizeCommitteeMember = 14,

    /// <summary>Resigns from the committee.</summary>
    ResignFromCommittee = 15,

    /// <summary>Registers a DRep.</summary>
    RegisterDRep = 16,

    /// <summary>Retires a DRep, and takes back its deposit.</summary>
    DeregisterDRep = 17,

    /// <summary>Changes a DRep's anchor, and keeps it active.</summary>
    UpdateDRep = 18,
}
