using System.Numerics;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BlueprintGen.Generator.Tests.Harness;
using BlueprintGen.Samples;
using BlueprintGen.Transactions;
using Exchange;
using Microsoft.CodeAnalysis;
using static BlueprintGen.Generator.Tests.Harness.Json;

namespace BlueprintGen.Benchmarks;

/// <summary>Each operation on an input, and on one ten times the size.</summary>
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByMethod)]
public class ScalingBenchmarks
{
    private readonly Address address = OfflineChain.DemoKey("wallet").Address(Network.Mainnet);
    private readonly Asset token = new(Values.Bytes(0, 28), default);
    private readonly Compilation compilation = Compiler.Compilation();
    private byte[] cbor = [];
    private (Balances Typed, PlutusData Data) left,
        right;
    private PlutusScript script = null!;
    private InputFile blueprint = null!;
    private Utxo[][] wallets = [];
    private int turn;

    [Params(1, 10)]
    public int Scale { get; set; }

    [GlobalSetup]
    public void MakeInputs()
    {
        cbor = Values.Balances(200 * Scale).ToCbor();
        (left, right) = (
            (Balances.FromCbor(cbor), PlutusData.FromCbor(cbor)),
            (Balances.FromCbor(cbor), PlutusData.FromCbor(cbor))
        );
        script = PlutusScript.FromHex(
            PlutusVersion.V3,
            $"010100{string.Concat(Enumerable.Repeat("22", 1500 * Scale))}4981"
        );
        blueprint = new("plutus.json", Document(string.Join(",", Enumerable.Range(0, 200 * Scale).Select(Definition))));
        Utxo[] utxos =
        [
            .. Enumerable
                .Range(0, 1000 * Scale)
                .Select(i => new Utxo(
                    new(Values.Bytes(i, 32), i % 7),
                    new(address, Value.Of(token, i % 3).WithLovelace(2_000_000 + (i * 7919 % 1000 * 1000)))
                )),
        ];

        // Sorting one small input again and again would only measure how well the processor learns its branches.
        var random = new Random(1);
        wallets = [.. Enumerable.Range(0, 64).Select(_ => utxos.OrderBy(_ => random.Next()).ToArray())];
        _ = Generate().Diagnostics.IsEmpty
            ? 0
            : throw new InvalidOperationException(
                $"The synthetic blueprint has diagnostics: {Generate().Diagnostics[0]}"
            );
    }

    [GlobalSetup(Target = nameof(Generate))]
    public void WarmUpTheGenerator()
    {
        MakeInputs();
        for (var i = 0; i < 400 / Scale; i++)
        {
            Generate();
        }
    }

    /// <summary>A map of 200 or 2,000 entries.</summary>
    [Benchmark]
    public Balances Decode() => Balances.FromCbor(cbor);

    [Benchmark]
    public bool TypedEquality() => left.Typed == right.Typed;

    [Benchmark]
    public bool DataEquality() => left.Data == right.Data;

    /// <summary>A script of 1.5 or 15 kB.</summary>
    [Benchmark]
    public PlutusScript ApplyParameter() => script.Apply(42);

    /// <summary>200 or 2,000 definitions.</summary>
    [Benchmark]
    public GeneratorDriverRunResult Generate() => Compiler.Driver(blueprint).RunGenerators(compilation).GetRunResult();

    /// <summary>1,000 or 10,000 UTxOs.</summary>
    [Benchmark]
    public TransactionLayout Layout() => new(wallets[turn++ % wallets.Length].Select(utxo => utxo.Reference));

    [Benchmark]
    public Task<Transaction> CoinSelection()
    {
        var builder = new TransactionBuilder(Network.Mainnet, OfflineChain.Parameters).FundFrom(
            wallets[turn++ % wallets.Length],
            address
        );
        builder.Pay(address, Value.Of(token, new BigInteger(10)).WithLovelace(40_000_000));
        return builder.BuildAsync();
    }

    // Records, unions, enums and containers that refer to earlier ones, twenty to a module.
    private static string Definition(int i)
    {
        static string Key(int n) => $"module_{n / 20}/Type{n}";
        var earlier = i == 0 ? Int : Ref(Key(i - 1));
        return $"'{Key(i)}':"
            + (
                (i % 4) switch
                {
                    0 => Record(
                        Titled("owner", Bytes),
                        Titled("amount", Int),
                        Titled("previous", earlier),
                        Titled("memo", AnyOf(Constr("Some", 0, Bytes), Constr("None", 1)))
                    ),
                    1 => AnyOf(
                        Constr("Open", 0, Titled("terms", earlier)),
                        Constr("Update", 1, Titled("index", Int), Titled("by", Bytes)),
                        Constr("Close", 2)
                    ),
                    2 => Map(Bytes, Tuple(Int, earlier)),
                    _ => AnyOf(Constr("Buy", 0), Constr("Sell", 1)),
                }
            );
    }
}
