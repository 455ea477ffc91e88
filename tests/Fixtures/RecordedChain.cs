using System.Security.Cryptography;
using System.Text;
using BlueprintGen.Testing;
using BlueprintGen.Transactions;

namespace BlueprintGen.Samples;

/// <summary>
/// A test chain on the emulator's rules, whose UTxOs and transactions are all kept for the emulator to replay.
/// </summary>
internal sealed class RecordedChain(TestChain? chain = null) : IChainProvider
{
    private readonly Dictionary<OutputReference, Utxo> pretended = [];

    public static ProtocolParameters Parameters => Scenario.EmulatorParameters;

    public Scenario Scenario { get; } = new(chain ?? Scenario.EmulatorChain());

    /// <summary>False gives each script a fixed budget, to build a transaction that a script would refuse.</summary>
    public bool RunsScripts { get; init; } = true;

    public TestChain Ledger => Scenario.Chain;

    public Network Network => Ledger.Network;

    public long Slot
    {
        get => Ledger.Slot;
        set => Ledger.AdvanceTo(Network.SlotToTime(value));
    }

    public DateTimeOffset Now => Ledger.Now;

    public static SigningKey DemoKey(string name) =>
        SigningKey.FromBytes(SHA256.HashData(Encoding.UTF8.GetBytes(name)));

    public Utxo Add(Utxo utxo) => Recorded(Ledger.Add(utxo));

    public Utxo Add(TransactionOutput output, OutputReference? reference = null) =>
        reference is null ? Recorded(Ledger.Fund(output)) : Add(new Utxo(reference, output));

    public Utxo Add(Address address, Value value) => Recorded(Ledger.Fund(address, value));

    /// <summary>Answers with this UTxO when it is asked for by reference.</summary>
    public void Pretend(Utxo utxo) => pretended[utxo.Reference] = utxo;

    public Task<ProtocolParameters> GetProtocolParametersAsync(CancellationToken cancellationToken = default) =>
        Ledger.GetProtocolParametersAsync(cancellationToken);

    public Task<IReadOnlyList<Utxo>> GetUtxosAsync(Address address, CancellationToken cancellationToken = default) =>
        Ledger.GetUtxosAsync(address, cancellationToken);

    public Task<IReadOnlyList<Utxo>> GetUtxosAsync(Asset asset, CancellationToken cancellationToken = default) =>
        Ledger.GetUtxosAsync(asset, cancellationToken);

    public Task<Utxo?> GetUtxoAsync(OutputReference reference, CancellationToken cancellationToken = default) =>
        pretended.TryGetValue(reference, out var utxo)
            ? Task.FromResult<Utxo?>(utxo)
            : Ledger.GetUtxoAsync(reference, cancellationToken);

    public Task<IReadOnlyDictionary<RedeemerPointer, ExecutionUnits>> EvaluateAsync(
        Transaction transaction,
        IReadOnlyList<Utxo> utxos,
        CancellationToken cancellationToken = default
    ) =>
        (RunsScripts ? Ledger : (IScriptEvaluator)new FixedBudgetEvaluator(new(2_000_000, 700_000_000))).EvaluateAsync(
            transaction,
            utxos,
            cancellationToken
        );

    public async Task<ByteString> SubmitAsync(Transaction transaction, CancellationToken cancellationToken = default)
    {
        await Scenario.SubmitAsync($"{transaction}", transaction);
        return transaction.Id;
    }

    private Utxo Recorded(Utxo utxo)
    {
        Scenario.Include(utxo);
        return utxo;
    }
}
