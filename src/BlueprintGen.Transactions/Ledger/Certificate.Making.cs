namespace BlueprintGen.Transactions;

public sealed partial record Certificate
{
    internal bool IsWritable =>
        Kind
            is not (
                CertificateKind.RegisterPool
                or CertificateKind.RetirePool
                or (>= CertificateKind.DelegateToPoolAndVote and <= CertificateKind.ResignFromCommittee)
            );

    /// <summary>Registers a stake credential, which must approve it. The builder pays the deposit.</summary>
    public static Certificate RegisterStake(Credential credential) =>
        Make(CertificateKind.RegisterStakeWithDeposit, credential);

    /// <summary>Deregisters a stake credential, whose rewards must be withdrawn by then.</summary>
    /// <param name="credential">The stake credential.</param>
    /// <param name="refund">The deposit that it paid, if that is not today's.</param>
    public static Certificate DeregisterStake(Credential credential, long? refund = null) =>
        Make(CertificateKind.DeregisterStakeWithRefund, credential, refund);

    /// <summary>Delegates a registered credential's stake to a pool, given by the 28 bytes of its id.</summary>
    public static Certificate DelegateToPool(Credential credential, ByteString poolId) =>
        Make(CertificateKind.DelegateToPool, credential) with
        {
            Pool = Require.Hash(poolId, "A pool id"),
        };

    /// <summary>Delegates a registered credential's stake to a pool, given as <c>pool1…</c> or in hex.</summary>
    /// <exception cref="FormatException">The text is no pool id.</exception>
    public static Certificate DelegateToPool(Credential credential, string poolId)
    {
        ArgumentNullException.ThrowIfNull(poolId);
        var (prefix, bytes) = ByteString.TryFromHex(poolId, out var hex)
            ? ("pool", hex.ToArray())
            : Bech32.Decode(poolId);
        return prefix == "pool" && bytes.Length == Blake2b.Size224
            ? DelegateToPool(credential, new ByteString(bytes))
            : throw new FormatException("Not a pool id: expected pool1… or 56 hex digits.");
    }

    /// <summary>
    /// Delegates a registered credential's vote. A key can withdraw rewards only in a later transaction than this.
    /// </summary>
    public static Certificate DelegateVote(Credential credential, DRep drep)
    {
        ArgumentNullException.ThrowIfNull(drep);
        if (drep is DRep.Registered registered)
        {
            Require.Hash(registered.Credential.Hash, "A DRep's hash");
        }

        return Make(CertificateKind.DelegateVote, credential) with
        {
            DRep = drep,
        };
    }

    /// <summary>Registers a DRep. The builder pays the deposit.</summary>
    public static Certificate RegisterDRep(Credential credential, Anchor? anchor = null) =>
        Make(CertificateKind.RegisterDRep, credential) with
        {
            Anchor = Anchor.Checked(anchor),
        };

    /// <summary>Replaces a DRep's anchor, or removes it, and keeps the DRep active.</summary>
    public static Certificate UpdateDRep(Credential credential, Anchor? anchor) =>
        Make(CertificateKind.UpdateDRep, credential) with
        {
            Anchor = Anchor.Checked(anchor),
        };

    /// <summary>Retires a DRep.</summary>
    /// <param name="credential">The DRep.</param>
    /// <param name="refund">The deposit that it paid, if that is not today's.</param>
    public static Certificate DeregisterDRep(Credential credential, long? refund = null) =>
        Make(CertificateKind.DeregisterDRep, credential, refund);

    internal ByteString ToCbor()
    {
        var hasAnchor = Kind is CertificateKind.RegisterDRep or CertificateKind.UpdateDRep;
        ByteString?[] optional =
        [
            Pool is { } pool ? new CborBuilder().Bytes(pool).Build() : null,
            DRep?.ToCbor(),
            Deposit is { } deposit ? new CborBuilder().Integer(deposit).Build() : null,
            hasAnchor ? Anchor.ToCbor(Anchor) : null,
        ];
        var parts = optional.OfType<ByteString>().ToList();
        var cbor = new CborBuilder()
            .Array(2 + parts.Count)
            .Integer((int)Kind)
            .Array(2)
            .Integer(Credential is Credential.Script ? 1 : 0)
            .Bytes(Credential.Hash);
        return parts.Aggregate(cbor, (written, part) => written.Raw(part)).Build();
    }

    private static Certificate Make(CertificateKind kind, Credential credential, long? refund = null)
    {
        ArgumentNullException.ThrowIfNull(credential);
        ArgumentOutOfRangeException.ThrowIfNegative(refund ?? 0, nameof(refund));
        Require.Hash(credential.Hash, "A credential's hash");
        return new(kind, credential) { Deposit = refund };
    }
}
