namespace BlueprintGen.Transactions;

/// <summary>A part of a transaction that a key or a script must approve.</summary>
/// <param name="Pointer">Where its redeemer would point.</param>
/// <param name="Credential">Who must approve it.</param>
/// <param name="Description">Such as "spending id#0".</param>
/// <param name="Spent">The UTxO, if it is an input.</param>
internal sealed record Approval(RedeemerPointer Pointer, Credential Credential, string Description, Utxo? Spent = null);

/// <summary>
/// A transaction with the UTxOs that it names: who must approve what, and the scripts and datums at hand.
/// </summary>
internal sealed class ResolvedTransaction
{
    private readonly Dictionary<OutputReference, Utxo> utxos = [];
    private readonly Lazy<Dictionary<RedeemerPointer, Approval>> approvals;

    public ResolvedTransaction(Transaction transaction, IEnumerable<Utxo> known)
    {
        Transaction = transaction;
        foreach (var utxo in known)
        {
            utxos.TryAdd(utxo.Reference, utxo);
        }

        Inputs = Find(transaction.Layout.Inputs);
        ReferenceInputs = Find(transaction.Layout.ReferenceInputs);
        foreach (
            var script in Inputs
                .Concat(ReferenceInputs)
                .Select(utxo => utxo.Output.ReferenceScript)
                .OfType<Script>()
                .Concat(transaction.Witnesses.Scripts)
        )
        {
            Scripts.TryAdd(script.Hash, script);
        }

        foreach (var datum in transaction.Witnesses.Datums)
        {
            Datums.TryAdd(Blake2b.Hash256(datum), datum);
        }

        // If a list repeats a pointer, the last one holds.
        Redeemers =
        [
            .. transaction
                .Redeemers.Reverse()
                .DistinctBy(redeemer => redeemer.Pointer)
                .OrderBy(redeemer => (redeemer.Pointer.Purpose, redeemer.Pointer.Index)),
        ];
        approvals = new(() => ListApprovals().ToDictionary(approval => approval.Pointer));
    }

    public Transaction Transaction { get; }

    /// <summary>The inputs that are known, in the ledger's order.</summary>
    public IReadOnlyList<Utxo> Inputs { get; }

    public IReadOnlyList<Utxo> ReferenceInputs { get; }

    /// <summary>The inputs and reference inputs that are not known.</summary>
    public IEnumerable<OutputReference> Unresolved =>
        Transaction
            .Layout.Inputs.Concat(Transaction.Layout.ReferenceInputs)
            .Where(reference => !utxos.ContainsKey(reference));

    /// <summary>The scripts in the witnesses and on the spent and referenced UTxOs, by hash.</summary>
    public Dictionary<ByteString, Script> Scripts { get; } = [];

    /// <summary>The datums in the witnesses, by hash.</summary>
    public SortedDictionary<ByteString, ByteString> Datums { get; } = [];

    /// <summary>In the ledger's order.</summary>
    public IReadOnlyList<Redeemer> Redeemers { get; }

    public IReadOnlyDictionary<RedeemerPointer, Approval> Approvals => approvals.Value;

    public IReadOnlyList<Utxo> Find(IEnumerable<OutputReference> references) =>
        [.. references.Select(utxos.GetValueOrDefault).OfType<Utxo>()];

    /// <summary>The datum that a script is given for a UTxO: its own, or the witnesses' for its hash.</summary>
    public ByteString? DatumOf(Utxo? utxo) =>
        utxo?.Output.DatumHash is { } hash && Datums.TryGetValue(hash, out var datum)
            ? datum
            : utxo?.Output.InlineDatum;

    private IEnumerable<Approval> ListApprovals()
    {
        var layout = Transaction.Layout;
        var body = Transaction.Conway;
        return
        [
            .. Number(
                    RedeemerPurpose.Spend,
                    layout.Inputs,
                    input => utxos.GetValueOrDefault(input)?.Address.Payment,
                    input => $"spending {input}"
                )
                .Select(approval => approval with { Spent = utxos[layout.Inputs[approval.Pointer.Index]] }),
            .. Number(
                RedeemerPurpose.Mint,
                layout.Policies,
                policy => new Credential.Script(policy),
                policy => $"minting under {policy}"
            ),
            .. Number(
                RedeemerPurpose.Publish,
                body.Certificates,
                certificate => certificate.Approver,
                certificate => $"the certificate {certificate.Kind}"
            ),
            .. Number(
                RedeemerPurpose.Withdraw,
                layout.Withdrawals,
                address => address.Credential,
                address => $"withdrawing from {address}"
            ),
            .. Number(RedeemerPurpose.Vote, body.Voters, voter => voter.Credential, voter => $"voting as {voter}"),
            .. Number(
                RedeemerPurpose.Propose,
                body.Proposals,
                proposal => proposal.Guardrail is { } hash ? new Credential.Script(hash) : null,
                _ => "a proposal"
            ),
        ];
    }

    /// <summary>An index counts every item, those that need no approval too.</summary>
    private static IEnumerable<Approval> Number<T>(
        RedeemerPurpose purpose,
        IReadOnlyList<T> items,
        Func<T, Credential?> approver,
        Func<T, string> describe
    ) =>
        items
            .Select(
                (item, index) =>
                    approver(item) is { } credential
                        ? new Approval(new(purpose, index), credential, describe(item))
                        : null
            )
            .OfType<Approval>();
}
