using System.Text.Json.Nodes;
using Acme.Vesting;
using BlueprintGen.Transactions;

namespace BlueprintGen.Tests.Evaluation;

public sealed class LocalEvaluatorTests
{
    private static readonly Address Wallet = Address.Create(Network.Preprod, new Credential.Key(Hash28("11")));
    private static readonly VestingValidator Vesting = VestingValidator.Apply(Hash28("22"));
    private static readonly VestingDatum Terms = new(Hash28("11"), 1_800_000_000_000, null);

    // (lam context (error)), (lam context (con unit ())), (lam a (lam b b)) and [(lam x [x x]) (lam x [x x])].
    private static readonly PlutusScript Refuses = PlutusScript.FromHex(PlutusVersion.V3, "0101002601");
    private static readonly PlutusScript Accepts = PlutusScript.FromHex(PlutusVersion.V3, "0101002499");
    private static readonly PlutusScript LacksParameter = PlutusScript.FromHex(PlutusVersion.V3, "010100220011");
    private static readonly PlutusScript Loops = PlutusScript.FromHex(PlutusVersion.V3, "010100323001001230010011");

    [Fact]
    public async Task The_builder_runs_scripts_when_it_is_given_no_evaluator_and_anyone_can_run_them_again()
    {
        var claim = await Claim().RequireSigner(Terms.Beneficiary).BuildAsync();
        var cbor = claim.ToCbor();
        Utxo[] utxos = [Locked(Vesting.Script), Funds];

        var evaluator = new LocalEvaluator(Network.Preprod, ProtocolParameters.Mainnet);
        var units = await evaluator.EvaluateAsync(Transaction.FromCbor(cbor), utxos);

        Assert.Equal(Assert.Single(claim.Redeemers).Units, units[new(RedeemerPurpose.Spend, 0)]);
        Assert.Contains(
            $"{utxos[0].Reference} was not given",
            (await Assert.ThrowsAsync<TransactionBuildException>(() => evaluator.EvaluateAsync(claim, [Funds]))).Message
        );
    }

    [Fact]
    public async Task A_failure_names_the_validator_and_gives_its_arguments_as_their_types()
    {
        var failure = await Assert.ThrowsAsync<ScriptFailureException>(() => Claim().BuildAsync());

        Assert.Equal(new VestingAction.Claim(0), failure.Redeemer);
        Assert.Equal(Terms, failure.Datum);
        Assert.Equal(
            (Vesting.Hash, new RedeemerPointer(RedeemerPurpose.Spend, 0)),
            (failure.ScriptHash, failure.Pointer)
        );
        Assert.Equal(["the beneficiary has not signed"], failure.Traces);
        Assert.StartsWith(
            $"The validator VestingValidator (script {Vesting.Hash}), spending {Ref("aa")}, failed",
            failure.Message
        );
        Assert.EndsWith(
            $"\n  redeemer: Claim {{ InputIndex = 0 }}\n  datum: {Terms}\n  trace: the beneficiary has not signed",
            failure.Message
        );
    }

    [Fact]
    public async Task A_datum_of_another_type_is_shown_as_data_beside_the_builtin_that_refused_it()
    {
        var junk = Locked(Vesting.Script, Hex("07"));

        var failure = await Assert.ThrowsAsync<ScriptFailureException>(() =>
            Builder()
                .Spend(junk, Vesting.Spend, new VestingAction.Claim(0))
                .RequireSigner(Terms.Beneficiary)
                .BuildAsync()
        );

        Assert.Equal(new PlutusData.Integer(7), failure.Datum);
        Assert.Contains(
            "unConstrData failed: the data is not a constructor. It was given (con data (I 7))",
            failure.Message
        );
        Assert.Contains("datum: 7, which does not decode", failure.Message);
    }

    [Fact]
    public async Task A_traced_build_explains_a_failure_and_decides_nothing()
    {
        var (network, parameters) = (Network.Preprod, ProtocolParameters.Mainnet);
        var (deployed, traced) = (Refuses, Vesting.Script);

        var explaining = new LocalEvaluator(network, parameters).WithTracedBuild(deployed, traced);
        var explained = await Assert.ThrowsAsync<ScriptFailureException>(() => Claim(deployed).BuildAsync(explaining));
        var contradicted = await Assert.ThrowsAsync<ScriptFailureException>(() =>
            Claim(deployed).RequireSigner(Terms.Beneficiary).BuildAsync(explaining)
        );
        var accepted = await Claim(Accepts).BuildAsync(explaining.WithTracedBuild(Accepts, Refuses));

        Assert.Equal(["the beneficiary has not signed"], explained.Traces);
        Assert.Contains("Its traced build succeeds", contradicted.Message);
        Assert.Equal((await Claim(Accepts).BuildAsync()).Id, accepted.Id);
    }

    [Fact]
    public async Task A_script_that_loops_or_returns_no_unit_fails()
    {
        Assert.Contains(
            "more than 16500000 memory units",
            (await Assert.ThrowsAsync<ScriptFailureException>(() => Claim(Loops).BuildAsync())).Message
        );
        Assert.Contains(
            "may still lack a parameter",
            (await Assert.ThrowsAsync<ScriptFailureException>(() => Claim(LacksParameter).BuildAsync())).Message
        );
    }

    [Fact]
    public async Task A_script_that_is_over_the_limit_says_what_it_needs()
    {
        var needed = (await Claim().RequireSigner(Terms.Beneficiary).BuildAsync()).Redeemers[0].Units;
        var tight = ProtocolParameters.Mainnet with { MaxExecutionUnits = needed with { Memory = needed.Memory / 2 } };

        var failure = await Assert.ThrowsAsync<ScriptFailureException>(() =>
            Claim().RequireSigner(Terms.Beneficiary).BuildAsync(new LocalEvaluator(Network.Preprod, tight))
        );

        Assert.Contains($"With {needed.Memory} memory units and {needed.Steps} steps it succeeds", failure.Message);
    }

    [Fact]
    public async Task An_evaluation_can_be_cancelled()
    {
        var unlimited = ProtocolParameters.Mainnet with { MaxExecutionUnits = new(long.MaxValue, long.MaxValue) };
        using var cancellation = new CancellationTokenSource(TimeSpan.FromMilliseconds(200));

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            Claim(Loops).BuildAsync(new LocalEvaluator(Network.Preprod, unlimited), cancellation.Token)
        );
    }

    [Theory]
    [InlineData(12, "protocol version 12")]
    [InlineData(0, "no ProtocolVersion")]
    public async Task An_unknown_protocol_version_is_not_guessed(int version, string message)
    {
        var evaluator = new LocalEvaluator(
            Network.Preprod,
            ProtocolParameters.Mainnet with
            {
                ProtocolVersion = version,
            }
        );

        Assert.Contains(
            message,
            (await Assert.ThrowsAsync<TransactionBuildException>(() => Claim().BuildAsync(evaluator))).Message
        );
    }

    [Fact]
    public async Task A_handler_supplies_the_code_that_a_reference_input_only_summarises()
    {
        var deployed = new Utxo(Ref("cc"), new(Wallet, Value.FromAda(20)))
        {
            ScriptSummary = new(Vesting.Hash, PlutusVersion.V3, Vesting.Script.Cbor.Length),
        };

        var claim = await Claim().RequireSigner(Terms.Beneficiary).Reference(deployed).BuildAsync();

        Assert.DoesNotContain(Vesting.Script.Cbor.ToHex(), claim.ToHex());
        Assert.InRange(claim.Redeemers[0].Units.Memory, 10_000, 1_000_000);
    }

    [Fact]
    public void A_script_is_decoded_once_until_newer_ones_fill_the_cache()
    {
        // The first decoding sets up tables, which would be counted as its memory.
        Array.ForEach([Accepts, Refuses, Loops], script => BlueprintGen.Uplc.UplcProgram.FromScript(script));
        var cache = new ProgramCache(capacityInBytes: 600);
        var first = cache.Get(Accepts);
        var second = cache.Get(Refuses);

        Assert.Same(first, cache.Get(PlutusScript.FromCbor(PlutusVersion.V3, Accepts.Cbor)));
        cache.Get(Loops);
        Assert.Same(first, cache.Get(Accepts));
        Assert.NotSame(second, cache.Get(Refuses));
    }

    [Theory]
    [InlineData(true, 1_506_203_091_000)]
    [InlineData(false, 1_654_041_600_000)]
    public async Task Slot_0_begins_at_the_start_time_of_the_Byron_genesis_file(bool isMainnet, long startTime)
    {
        var transaction = await Builder().ValidFrom(0).BuildAsync();

        var range = LedgerData.ValidityOf(transaction, isMainnet ? Network.Mainnet : Network.Preprod);

        Assert.Equal(
            Constr(0, Constr(0, Constr(1, startTime), Constr(1)), Constr(0, Constr(2), Constr(1))),
            PlutusData.FromCbor(range.ToCbor())
        );
    }

    [SharedFact]
    public async Task The_mainnet_snapshot_is_what_Blockfrost_gave_for_its_epoch()
    {
        var recorded = PlutusVectors.Read("protocol-parameters/mainnet-epoch-645-pv11.json");
        recorded["cost_models_raw"] ??= (JsonNode)
            PlutusVectors.Read("cost-models/cost-models.json")["mainnet-645"]!.DeepClone();
        using var server = new LoopbackServer(_ => (200, recorded.ToJsonString()));

        var read = await new BlockfrostProvider("id", Network.Mainnet, server.Address).GetProtocolParametersAsync();

        Assert.Equal(11, read.ProtocolVersion);
        Assert.Equal(read.CostModels, ProtocolParameters.Mainnet.CostModels);
        Assert.Equal(read, ProtocolParameters.Mainnet with { CostModels = read.CostModels });
    }

    private static Utxo Funds => new(Ref("bb"), new(Wallet, Value.FromAda(50)));

    private static Utxo Locked(PlutusScript script, ByteString? datum = null) =>
        new(
            Ref("aa"),
            new(script.Address(Network.Preprod), Value.FromAda(10)) { InlineDatum = datum ?? new(Terms.ToCbor()) }
        );

    private static TransactionBuilder Builder() =>
        new TransactionBuilder(Network.Preprod, ProtocolParameters.Mainnet)
            .FundFrom([Funds], Wallet)
            .ValidFrom(DateTimeOffset.FromUnixTimeMilliseconds((long)Terms.Deadline));

    private static TransactionBuilder Claim(PlutusScript? script = null)
    {
        var handler = script is null ? Vesting.Spend : new(script, VestingDatum.Codec, VestingAction.Codec);
        return Builder().Spend(Locked(handler.Script), handler, new VestingAction.Claim(0));
    }
}
