using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using BlueprintGen.Transactions;

namespace BlueprintGen.Samples;

/// <summary>
/// UTxOs in memory, on mainnet's rules. It validates nothing and runs no script: each gets <see cref="Budget"/>.
/// What it was given can be written as a scenario, for a ledger emulator to judge.
/// </summary>
internal sealed class OfflineChain : IChainProvider
{
    public const long FirstSlot = 150_000_000;

    private readonly List<Utxo> genesis = [];
    private readonly Dictionary<OutputReference, Utxo> utxos = [];
    private readonly JsonArray transactions = [];
    private readonly JsonArray stakeScripts = [];

    public static ProtocolParameters Parameters { get; } =
        ProtocolParameters.FromJson(
            new StreamReader(
                typeof(OfflineChain).Assembly.GetManifestResourceStream("protocol-parameters.json")!
            ).ReadToEnd()
        );

    public static ExecutionUnits Budget { get; } = new(Memory: 2_000_000, Steps: 700_000_000);

    public Network Network { get; init; } = Network.Mainnet;

    public long Slot { get; set; } = FirstSlot;

    public DateTimeOffset Now => Network.SlotToTime(Slot);

    /// <summary>A key that anyone can derive from its name. Never send real funds to it.</summary>
    public static SigningKey DemoKey(string name) =>
        SigningKey.FromBytes(SHA256.HashData(Encoding.UTF8.GetBytes(name)));

    /// <summary>The hex of a CBOR map from input to output.</summary>
    public static string UtxoMap(IReadOnlyCollection<Utxo> utxos) =>
        $"ba{utxos.Count:x8}{string.Concat(utxos.Select(utxo => Convert.ToHexStringLower(utxo.ToCbor()[1..])))}";

    /// <summary>Makes a UTxO from nothing.</summary>
    public Utxo Add(Utxo utxo)
    {
        genesis.Add(utxos[utxo.Reference] = utxo);
        return utxo;
    }

    public Utxo Add(TransactionOutput output, OutputReference? reference = null) =>
        Add(
            new Utxo(
                reference ?? new(new(SHA256.HashData(Encoding.UTF8.GetBytes($"genesis {genesis.Count}"))), 0),
                output
            )
        );

    public Utxo Add(Address address, Value value) => Add(new TransactionOutput(address, value));

    public void RegisterStakeScript(ByteString hash) =>
        stakeScripts.Add(new JsonObject { ["hash"] = hash.ToHex(), ["rewards"] = "0" });

    /// <summary>Applies a transaction, under a name for the scenario.</summary>
    public void Submit(string name, Transaction transaction)
    {
        if (transaction.Layout.Inputs.FirstOrDefault(input => !utxos.Remove(input)) is { } missing)
        {
            throw new ChainProviderException($"{missing} is spent or does not exist.");
        }

        foreach (var utxo in transaction.CreatedUtxos)
        {
            utxos[utxo.Reference] = utxo;
        }

        transactions.Add(
            new JsonObject
            {
                ["name"] = name,
                ["slot"] = Slot,
                ["cbor"] = transaction.ToHex(),
            }
        );
    }

    public JsonObject ToScenario() =>
        new()
        {
            ["slot"] = FirstSlot,
            ["utxos"] = UtxoMap(genesis),
            ["stakeScripts"] = stakeScripts.DeepClone(),
            ["transactions"] = transactions.DeepClone(),
        };

    /// <summary>Writes the scenario if the command line is <c>--out FILE</c>, and returns the exit code.</summary>
    public int WriteScenario(string[] args)
    {
        if (args is ["--out", var path])
        {
            File.WriteAllText(path, ToScenario().ToJsonString(new() { WriteIndented = true }));
            Console.WriteLine($"Wrote {transactions.Count} signed transactions to {path}.");
        }
        else if (args.Length > 0)
        {
            Console.Error.WriteLine("The only option is: --out FILE");
            return 2;
        }

        return 0;
    }

    public Task<ProtocolParameters> GetProtocolParametersAsync(CancellationToken cancellationToken = default) =>
        Task.FromResult(Parameters);

    public Task<IReadOnlyList<Utxo>> GetUtxosAsync(Address address, CancellationToken cancellationToken = default) =>
        Where(utxo => utxo.Address == address);

    public Task<IReadOnlyList<Utxo>> GetUtxosAsync(Asset asset, CancellationToken cancellationToken = default) =>
        Where(utxo => utxo.Value[asset] > 0);

    public Task<Utxo?> GetUtxoAsync(OutputReference reference, CancellationToken cancellationToken = default) =>
        Task.FromResult(utxos.GetValueOrDefault(reference));

    public Task<IReadOnlyDictionary<RedeemerPointer, ExecutionUnits>> EvaluateAsync(
        Transaction transaction,
        IReadOnlyList<Utxo> utxos,
        CancellationToken cancellationToken = default
    ) => new FixedBudgetEvaluator(Budget).EvaluateAsync(transaction, utxos, cancellationToken);

    public Task<ByteString> SubmitAsync(Transaction transaction, CancellationToken cancellationToken = default)
    {
        Submit($"transaction {transactions.Count + 1}", transaction);
        return Task.FromResult(transaction.Id);
    }

    private Task<IReadOnlyList<Utxo>> Where(Func<Utxo, bool> test) =>
        Task.FromResult<IReadOnlyList<Utxo>>([.. utxos.Values.Where(test)]);
}
