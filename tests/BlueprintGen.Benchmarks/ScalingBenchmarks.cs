using BlueprintGen.Benchmarks.Measuring;
using BlueprintGen.Generator.Tests.Harness;
using BlueprintGen.Samples;
using BlueprintGen.Transactions;
using Exchange;
using static BlueprintGen.Generator.Tests.Harness.Json;

namespace BlueprintGen.Benchmarks;

/// <summary>Each operation on an input, and on one ten times the size.</summary>
internal static class ScalingBenchmarks
{
    private static readonly Address Owner = Address.Create(Network.Mainnet, new Credential.Key(Values.Bytes(1, 28)));
    private static readonly Asset Token = new(Values.Bytes(0, 28), default);

    public static void Run()
    {
        Table.Begin("Operation", "Larger input", "Time", "Times the time", "Times the memory");
        Compare("Decoding", 2000, "entries", Decoding);
        Compare("Equality, typed", 2000, "entries", size => Equality(size, Balances.Codec));
        Compare("Equality, `PlutusData`", 2000, "entries", size => Equality(size, PlutusData.Codec));
        Compare("Applying a parameter", 15_000, "bytes", Applying);
        Compare("The generator", 2000, "definitions", Generating, warmUpSeconds: 10);
        Compare("`TransactionLayout`", 10_000, "UTxOs", Layout);
        Compare("Coin selection", 10_000, "UTxOs", CoinSelection);
    }

    private static void Compare(
        string operation,
        int size,
        string unit,
        Func<int, Contender> make,
        int warmUpSeconds = 2
    )
    {
        var results = Contest.Run(TimeSpan.FromSeconds(warmUpSeconds), make(size / 10), make(size));
        var small = results[0];
        var large = results[1];
        var memory = large.Bytes < 1 ? "none" : Table.Number(large.Bytes / small.Bytes);
        Table.Row(
            operation,
            FormattableString.Invariant($"{size:N0} {unit}"),
            Table.Time(large.Nanoseconds),
            Table.Number(large.TimesAsLongAs(small)),
            memory
        );
    }

    private static Contender Decoding(int entries)
    {
        var cbor = Values.Balances(entries).ToCbor();
        return Contender.Of(() => Balances.FromCbor(cbor));
    }

    private static Contender Equality<T>(int entries, PlutusCodec<T> codec)
        where T : notnull
    {
        var cbor = Values.Balances(entries).ToCbor();
        var left = codec.Decode(cbor);
        var right = codec.Decode(cbor);
        return Contender.Of(() => left.Equals(right));
    }

    private static Contender Applying(int bytes)
    {
        var script = PlutusScript.FromHex(
            PlutusVersion.V3,
            $"010100{string.Concat(Enumerable.Repeat("22", bytes))}4981"
        );
        return Contender.Of(() => script.Apply(42));
    }

    private static Contender Generating(int definitions)
    {
        var blueprint = new InputFile(
            "plutus.json",
            Document(string.Join(",", Enumerable.Range(0, definitions).Select(Definition)))
        );
        if (CorpusBenchmarks.Generate(blueprint).Diagnostics is [var first, ..])
        {
            throw new InvalidOperationException($"The synthetic blueprint has diagnostics: {first}");
        }

        return Contender.Of(() => CorpusBenchmarks.Generate(blueprint));
    }

    private static Contender Layout(int utxos)
    {
        var nextWallet = Wallets(utxos);
        return Contender.Of(() => new TransactionLayout(nextWallet().Select(utxo => utxo.Reference)));
    }

    private static Contender CoinSelection(int utxos)
    {
        var nextWallet = Wallets(utxos);
        return Contender.Of(() =>
        {
            var builder = new TransactionBuilder(Network.Mainnet, RecordedChain.Parameters).FundFrom(
                nextWallet(),
                Owner
            );
            builder.Pay(Owner, Value.Of(Token, 10).WithLovelace(40_000_000));
            return builder.BuildAsync().GetAwaiter().GetResult();
        });
    }

    // Sorting one input again and again would only measure how well the processor learns its branches.
    private static Func<Utxo[]> Wallets(int size)
    {
        var utxos = Enumerable.Range(0, size).Select(WalletUtxo).ToList();
        var random = new Random(1);
        var shuffled = Enumerable.Range(0, 64).Select(_ => utxos.OrderBy(_ => random.Next()).ToArray()).ToList();
        var turn = 0;
        return () => shuffled[turn++ % shuffled.Count];
    }

    private static Utxo WalletUtxo(int i)
    {
        var value = Value.Of(Token, i % 3).WithLovelace(2_000_000 + (i * 7919 % 1000 * 1000));
        return new(new(Values.Bytes(i, 32), i % 7), new(Owner, value));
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
