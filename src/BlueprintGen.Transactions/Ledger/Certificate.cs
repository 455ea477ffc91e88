namespace BlueprintGen.Transactions;

/// <summary>
/// A certificate, read from a transaction or made for <c>TransactionBuilder.Publish</c>. Each kind has only some of the
/// optional parts.
/// </summary>
public sealed partial record Certificate
{
    internal Certificate(CertificateKind kind, Credential credential)
    {
        Kind = kind;
        Credential = credential;
    }

    /// <summary>What it does.</summary>
    public CertificateKind Kind { get; }

    /// <summary>
    /// Whom it is about: a stake credential, a DRep, a committee member's cold credential, or a pool's key.
    /// </summary>
    public Credential Credential { get; }

    /// <summary>The id of the pool that it delegates to.</summary>
    public ByteString? Pool { get; internal init; }

    /// <summary>Where it sends the voting power.</summary>
    public DRep? DRep { get; internal init; }

    /// <summary>The deposit or refund that it states, in lovelace.</summary>
    public long? Deposit { get; internal init; }

    /// <summary>The document that it links to.</summary>
    public Anchor? Anchor { get; internal init; }

    internal Credential? HotCredential { get; private init; }

    internal ByteString VrfKeyHash { get; private init; }

    internal PlutusList<ByteString> PoolOwners { get; private init; }

    internal long Epoch { get; private init; }

    /// <summary>Who must approve it. The old form of registration needs nobody.</summary>
    internal Credential? Approver => Kind == CertificateKind.RegisterStake ? null : Credential;

    internal bool RegistersStake =>
        Kind
            is CertificateKind.RegisterStake
                or CertificateKind.RegisterStakeWithDeposit
                or (
                    >= CertificateKind.RegisterAndDelegateToPool
                    and <= CertificateKind.RegisterAndDelegateToPoolAndVote
                );

    internal bool DeregistersStake =>
        Kind is CertificateKind.DeregisterStake or CertificateKind.DeregisterStakeWithRefund;

    internal static Certificate Read(ref CborScanner cbor)
    {
        var items = cbor.BeginArray();
        var number = cbor.Field(ref items, LedgerCbor.ReadLong);
        var kind = (CertificateKind)int.CreateSaturating(number);
        if (!Enum.IsDefined(kind))
        {
            throw cbor.Fault($"{number} is no kind of certificate in the Conway era");
        }

        var certificate = kind is CertificateKind.RegisterPool or CertificateKind.RetirePool
            ? ReadOfPool(ref cbor, ref items, kind)
            : ReadOfCredential(ref cbor, ref items, kind);
        cbor.End(items);
        return certificate;
    }

    // The optional parts always come in this order.
    private static Certificate ReadOfCredential(ref CborScanner cbor, ref int items, CertificateKind kind)
    {
        var hasPool =
            kind
            is CertificateKind.DelegateToPool
                or CertificateKind.DelegateToPoolAndVote
                or CertificateKind.RegisterAndDelegateToPool
                or CertificateKind.RegisterAndDelegateToPoolAndVote;
        var hasDRep =
            kind
            is CertificateKind.DelegateVote
                or CertificateKind.DelegateToPoolAndVote
                or CertificateKind.RegisterAndDelegateVote
                or CertificateKind.RegisterAndDelegateToPoolAndVote;
        var hasDeposit =
            kind
            is CertificateKind.RegisterStakeWithDeposit
                or CertificateKind.DeregisterStakeWithRefund
                or (
                    >= CertificateKind.RegisterAndDelegateToPool
                    and <= CertificateKind.RegisterAndDelegateToPoolAndVote
                )
                or CertificateKind.RegisterDRep
                or CertificateKind.DeregisterDRep;
        var hasAnchor =
            kind is CertificateKind.ResignFromCommittee or CertificateKind.RegisterDRep or CertificateKind.UpdateDRep;
        return new(kind, cbor.Field(ref items, LedgerCbor.ReadCredential))
        {
            HotCredential =
                kind == CertificateKind.AuthorizeCommitteeMember
                    ? cbor.Field(ref items, LedgerCbor.ReadCredential)
                    : null,
            Pool = hasPool ? cbor.Field(ref items, LedgerCbor.ReadHash) : default(ByteString?),
            DRep = hasDRep ? cbor.Field(ref items, DRep.Read) : null,
            Deposit = hasDeposit ? cbor.Field(ref items, LedgerCbor.ReadLong) : null,
            Anchor = hasAnchor ? cbor.Field(ref items, Anchor.ReadOptional) : null,
        };
    }

    private static Certificate ReadOfPool(ref CborScanner cbor, ref int items, CertificateKind kind)
    {
        var certificate = new Certificate(kind, new Credential.Key(cbor.Field(ref items, LedgerCbor.ReadHash)));
        if (kind == CertificateKind.RetirePool)
        {
            return certificate with { Epoch = cbor.Field(ref items, LedgerCbor.ReadLong) };
        }

        var vrfKeyHash = cbor.Field(ref items, LedgerCbor.ReadLongHash);

        // The pledge, cost, margin and reward account come before the owners, and the relays and metadata after.
        Skip(ref cbor, ref items, count: 4);
        var owners = cbor.Field(ref items, static (ref CborScanner set) => set.ReadList(LedgerCbor.ReadHash));
        Skip(ref cbor, ref items, count: 2);
        return certificate with { VrfKeyHash = vrfKeyHash, PoolOwners = [.. owners] };
    }

    private static void Skip(ref CborScanner cbor, ref int items, int count)
    {
        for (var i = 0; i < count; i++)
        {
            cbor.Field(ref items, static (ref CborScanner item) => item.Skip());
        }
    }
}
