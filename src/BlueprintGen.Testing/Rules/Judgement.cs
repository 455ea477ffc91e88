using BlueprintGen.Transactions;

namespace BlueprintGen.Testing;

/// <summary>One transaction before the ledger: what the rules may look at, and those that it has broken so far.</summary>
internal sealed class Judgement
{
    /// <summary>Not one of the ledger's rules: the verdict would depend on state that this chain does not keep.</summary>
    public const string NotModelled = "NotModelled";

    private readonly List<(string Rule, string Detail)> broken = [];

    public Judgement(
        Transaction transaction,
        WireTransaction wire,
        LedgerState state,
        Network network,
        ProtocolParameters parameters
    )
    {
        Transaction = transaction;
        Wire = wire;
        State = state;
        Network = network;
        Parameters = parameters;
        Slot = network.TimeToSlot(state.Clock);
        var layout = transaction.Layout;
        Named = [.. layout.Inputs.Union(layout.ReferenceInputs).Union(transaction.Collateral)];
        Resolved = new(transaction, Named.Select(state.Utxos.Find).OfType<Utxo>());
        Collateral = Resolved.Find(transaction.Collateral);
    }

    public Transaction Transaction { get; }

    public ConwayBody Body => Transaction.Conway;

    public WireTransaction Wire { get; }

    /// <summary>The state before the transaction.</summary>
    public LedgerState State { get; }

    public Network Network { get; }

    public ProtocolParameters Parameters { get; }

    public long Slot { get; }

    /// <summary>Its inputs, reference inputs and collateral.</summary>
    public IReadOnlyList<OutputReference> Named { get; }

    public ResolvedTransaction Resolved { get; }

    public IReadOnlyList<Utxo> Collateral { get; }

    public bool IsClean => broken.Count == 0;

    public ScriptFailureException? ScriptFailure { get; set; }

    /// <summary>What Plutus scripts must approve, where the script is at hand.</summary>
    public IEnumerable<(Approval Approval, PlutusScript Script)> PlutusCalls =>
        from approval in Resolved.Approvals.Values
        let script = approval.Credential is Credential.Script
            ? Resolved.Scripts.GetValueOrDefault(approval.Credential.Hash) as PlutusScript
            : null
        where script is not null
        select (approval, script);

    public void Break(string rule, string detail) => broken.Add((rule, detail));

    public TransactionRejectedException ToException() => Rejection(Transaction, broken, ScriptFailure);

    public static TransactionRejectedException Rejection(
        Transaction transaction,
        IReadOnlyList<(string Rule, string Detail)> broken,
        Exception? cause
    ) =>
        new(
            $"Transaction {transaction.Id} was rejected.{string.Concat(broken.Select(entry => $"\n{entry.Rule}: {entry.Detail}"))}",
            [.. broken.Select(entry => entry.Rule).Distinct()],
            inner: cause
        );
}
