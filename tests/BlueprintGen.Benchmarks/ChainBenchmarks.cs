using Acme.Vesting;
using BlueprintGen.Benchmarks.Measuring;
using BlueprintGen.Conformance.Tests.Harness;
using BlueprintGen.Samples;
using BlueprintGen.Testing;
using BlueprintGen.Transactions;

namespace BlueprintGen.Benchmarks;

/// <summary>A vesting claim on a test chain, against the Scalus emulator and against a larger chain.</summary>
internal sealed class ChainBenchmarks
{
    private readonly TestChain chain = Scenario.EmulatorChain();
    private readonly TestWallet wallet;
    private readonly VestingValidator vesting;
    private readonly Utxo locked;
    private readonly Transaction claim;

    private ChainBenchmarks(int otherUtxos)
    {
        var random = new Random(1);
        for (var i = 0; i < otherUtxos; i++)
        {
            var hash = new byte[28];
            random.NextBytes(hash);
            chain.Fund(Address.Create(chain.Network, new Credential.Key(new(hash))), Value.FromAda(2));
        }

        wallet = chain.NewWallet("beneficiary", Value.FromAda(100), Value.FromAda(20), Value.FromAda(5));
        vesting = VestingValidator.Apply(wallet.KeyHash);
        locked = chain.Fund(
            new(vesting.Address(chain.Network), Value.FromAda(10))
            {
                InlineDatum = new(new VestingDatum(wallet.KeyHash, 0, null).ToCbor()),
            }
        );
        claim = BuildAndSign();
    }

    private IReadOnlyList<Utxo> Funds => chain.GetUtxosAsync(wallet.Address).Result;

    public static void Run()
    {
        var bare = new ChainBenchmarks(otherUtxos: 0);
        var utxos = Scenario.UtxoMap([bare.locked, .. bare.Funds]);
        var emulator = new Contender(count =>
            (double)
                Node.Call(
                    "timeSubmissions",
                    new
                    {
                        utxos,
                        slot = bare.chain.Slot,
                        transaction = bare.claim.ToHex(),
                        count,
                    }
                )
        );
        var results = Contest.Run(
            TimeSpan.FromSeconds(10),
            Contender.Of(() => bare.Submit(bare.BuildAndSign())),
            emulator
        );
        Table.Begin("Building, signing and submitting a claim", "The emulator, submitting it", "Ratio");
        Table.Row(
            Table.Time(results[0].Nanoseconds),
            Table.Time(results[1].Nanoseconds),
            Table.Number(results[0].TimesAsLongAs(results[1]))
        );

        var small = new ChainBenchmarks(1000);
        var large = new ChainBenchmarks(100_000);
        Table.Begin("Operation", "With 100,000 UTxOs", "Times that with 1,000");
        Compare("Submitting", on => on.Submit(on.claim));
        Compare("A wallet's query", on => on.Funds);
        Compare("`Fork()`", on => on.chain.Fork());

        void Compare<T>(string name, Func<ChainBenchmarks, T> work)
        {
            var times = Contest.Run(Contender.Of(() => work(large)), Contender.Of(() => work(small)));
            Table.Row(name, Table.Time(times[0].Nanoseconds), Table.Number(times[0].TimesAsLongAs(times[1])));
        }
    }

    private Transaction BuildAndSign() =>
        new TransactionBuilder(chain.Network, chain.Parameters)
            .Spend(locked, vesting.Spend, layout => new VestingAction.Claim(layout.InputIndex(locked.Reference)))
            .RequireSigner(wallet.KeyHash)
            .ValidFrom(chain.Now)
            .FundFrom(Funds, wallet.Address)
            .BuildAsync()
            .Result.Sign(wallet);

    private ByteString Submit(Transaction transaction) => chain.Fork().SubmitAsync(transaction).Result;
}
