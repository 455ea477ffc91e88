using System.Collections.Immutable;
using BlueprintGen.Transactions;

namespace BlueprintGen.Testing;

/// <summary>A registered stake credential.</summary>
internal sealed record Account(long Deposit, long Rewards = 0, DRep? DRep = null);

/// <summary>All that a chain knows at one moment. It is immutable.</summary>
internal sealed record LedgerState(DateTimeOffset Clock)
{
    public UtxoSet Utxos { get; init; } = new();

    public ImmutableDictionary<Credential, Account> Accounts { get; init; } =
        ImmutableDictionary<Credential, Account>.Empty;

    /// <summary>Each registered DRep's deposit.</summary>
    public ImmutableDictionary<Credential, long> DReps { get; init; } = ImmutableDictionary<Credential, long>.Empty;

    public ImmutableHashSet<ByteString> Pools { get; init; } = [];

    public ImmutableHashSet<GovernanceActionId> OpenActions { get; init; } = [];

    public long? Treasury { get; init; }

    /// <summary>Every datum that the chain has seen, by hash.</summary>
    public ImmutableDictionary<ByteString, ByteString> Datums { get; init; } =
        ImmutableDictionary<ByteString, ByteString>.Empty;

    public ImmutableList<Transaction> Transactions { get; init; } = [];

    public ImmutableHashSet<ByteString> TransactionIds { get; init; } = [];

    /// <summary>How many UTxOs have been made from nothing, which names the next.</summary>
    public long Funded { get; init; }

    public LedgerState WithDatums(IEnumerable<ByteString?> datums) =>
        this with
        {
            Datums = Datums.SetItems(
                datums.OfType<ByteString>().Select(datum => KeyValuePair.Create(Blake2b.Hash256(datum), datum))
            ),
        };

    public Utxo WithKnownDatum(Utxo utxo) =>
        utxo is { Datum: null, Output.DatumHash: { } hash } && Datums.TryGetValue(hash, out var datum)
            ? utxo with
            {
                Datum = datum,
            }
            : utxo;
}
