using System.Text.Json.Nodes;
using BlueprintGen.Testing;
using BlueprintGen.Transactions;

namespace BlueprintGen.Samples;

/// <summary>
/// Submits to a <see cref="TestChain"/>, and keeps what the Scalus emulator needs to replay the same transactions.
/// </summary>
internal sealed class Scenario(TestChain chain, string? path = null)
{
    public const long FirstSlot = 150_000_000;

    private readonly List<(string Name, long Slot, Transaction Transaction)> steps = [];
    private readonly Dictionary<OutputReference, Utxo> genesis = [];
    private readonly List<ByteString> stakeScripts = [];

    public static ProtocolParameters EmulatorParameters { get; } =
        ProtocolParameters.FromJson(
            new StreamReader(
                typeof(Scenario).Assembly.GetManifestResourceStream("emulator-parameters.json")!
            ).ReadToEnd()
        );

    public TestChain Chain => chain;

    /// <summary>The emulator knows only mainnet's addresses and slots, and parameters of its own.</summary>
    public static TestChain EmulatorChain() =>
        new(Network.Mainnet, EmulatorParameters, Network.Mainnet.SlotToTime(FirstSlot));

    /// <summary>
    /// Reads a sample's command line, which is empty or <c>--out FILE</c>. For any other it says so, and gives null.
    /// </summary>
    public static Scenario? FromArguments(string[] args)
    {
        switch (args)
        {
            case []:
                return new(new());
            case ["--out", var file]:
                return new(EmulatorChain(), file);
            default:
                Console.Error.WriteLine("The only option is: --out FILE");
                return null;
        }
    }

    /// <summary>The hex of a CBOR map from input to output.</summary>
    public static string UtxoMap(IReadOnlyCollection<Utxo> utxos) =>
        $"ba{utxos.Count:x8}{string.Concat(utxos.Select(utxo => Convert.ToHexStringLower(utxo.ToCbor()[1..])))}";

    public void RegisterStakeScript(Script script)
    {
        chain.SetRewards(script.RewardAddress(chain.Network), 0);
        stakeScripts.Add(script.Hash);
    }

    public async Task SubmitAsync(string name, Transaction transaction)
    {
        var layout = transaction.Layout;
        foreach (var reference in layout.Inputs.Concat(layout.ReferenceInputs).Concat(transaction.Collateral))
        {
            var isFromEarlierStep = steps.Exists(step => step.Transaction.Id == reference.TransactionId);
            if (!isFromEarlierStep && await chain.GetUtxoAsync(reference) is { } utxo)
            {
                Include(utxo);
            }
        }

        await chain.SubmitAsync(transaction);
        steps.Add((name, chain.Slot, transaction));
    }

    /// <summary>Makes a UTxO part of the emulator's starting state.</summary>
    public void Include(Utxo utxo) => genesis[utxo.Reference] = utxo;

    public JsonObject ToJson(IEnumerable<Utxo>? extraUtxos = null) =>
        new()
        {
            ["slot"] = FirstSlot,
            ["utxos"] = UtxoMap([.. genesis.Values, .. extraUtxos ?? []]),
            ["stakeScripts"] = new JsonArray([
                .. stakeScripts.Select(hash => new JsonObject { ["hash"] = hash.ToHex(), ["rewards"] = "0" }),
            ]),
            ["transactions"] = new JsonArray([
                .. steps.Select(step => new JsonObject
                {
                    ["name"] = step.Name,
                    ["slot"] = step.Slot,
                    ["cbor"] = step.Transaction.ToHex(),
                }),
            ]),
        };

    /// <summary>Writes the file, if one was asked for.</summary>
    public void Finish()
    {
        if (path is not null)
        {
            File.WriteAllText(path, ToJson().ToJsonString(new() { WriteIndented = true }));
            Console.WriteLine($"Wrote {steps.Count} signed transactions to {path}.");
        }
    }
}
