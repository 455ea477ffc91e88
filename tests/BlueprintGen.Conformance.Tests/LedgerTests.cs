using Acme.Vesting;
using BlueprintGen.Transactions;
using Conformance.IndexChecks;

namespace BlueprintGen.Conformance.Tests;

public class LedgerTests
{
    private readonly RecordedChain chain = new();
    private readonly SigningKey key = RecordedChain.DemoKey("owner");

    public LedgerTests() => chain.Add(Wallet, Value.FromAda(500));

    private Address Wallet => key.Address(chain.Network);

    [NodeFact]
    public async Task A_deployed_script_spends_a_hashed_datum_that_an_earlier_transaction_published()
    {
        var vesting = VestingValidator.Apply(key.KeyHash);
        var first = await NewBuilderAsync();
        var (deployed, locked) = (
            first.Deploy(vesting.Script, Wallet),
            first.Lock(vesting.Spend, Value.FromAda(5), new VestingDatum(key.KeyHash, 0, null), DatumStorage.Hash)
        );
        var setUp = await SubmitAsync(first);

        var spend = await SubmitAsync(
            (await NewBuilderAsync())
                .Reference(setUp.CreatedUtxo(deployed))
                .Spend(setUp.CreatedUtxo(locked), vesting.Spend, new VestingAction.Cancel())
                .RequireSigner(key.KeyHash)
        );

        Assert.DoesNotContain(vesting.Script.Cbor.ToHex(), spend.ToHex());
    }

    [NodeFact]
    public async Task A_referenced_datum_that_is_kept_by_hash_is_given_to_the_scripts()
    {
        var (validator, datum) = (
            IndicesValidator.Apply(1),
            PlutusData.Codec.ToEncoded(ByteString.FromUtf8("configuration"))
        );
        var config = chain.Add(new TransactionOutput(Wallet, Value.FromAda(2)) { DatumHash = datum.Hash }) with
        {
            Datum = datum.Cbor,
        };

        var transaction = await SubmitAsync(
            (await NewBuilderAsync())
                .Reference(config)
                .Mint(validator.Mint, default, 1, new Claims(validator.PolicyId, [], [], [], [], []))
        );

        Assert.Contains(datum.Cbor.ToHex(), transaction.ToHex());
    }

    [NodeFact]
    public async Task A_script_that_fails_is_reported_with_its_traces()
    {
        var vesting = VestingValidator.Apply(key.KeyHash);
        var utxo = chain.Add(
            new TransactionOutput(vesting.Address(chain.Network), Value.FromAda(5))
            {
                InlineDatum = new(new VestingDatum(key.KeyHash, chain.Now.ToUnixTimeMilliseconds() + 1, null).ToCbor()),
            }
        );
        var early = (await NewBuilderAsync())
            .Spend(utxo, vesting.Spend, layout => new VestingAction.Claim(layout.InputIndex(utxo.Reference)))
            .RequireSigner(key.KeyHash)
            .ValidFrom(chain.Now);

        Assert.Contains(
            "the deadline has not passed",
            (await Assert.ThrowsAsync<ScriptFailureException>(() => early.BuildAsync(Emulator.Evaluator))).Traces[0]
        );
    }

    [NodeFact]
    public async Task A_script_registers_its_credential_then_withdraws_zero_mints_and_burns()
    {
        var (validator, name) = (IndicesValidator.Apply(1), ByteString.FromUtf8("token"));
        static Claims For(PlutusData subject) => new(subject, [], [], [], [], []);

        await SubmitAsync(
            (await NewBuilderAsync()).RegisterStake(key.Credential).RegisterStake(validator.Publish, For(1))
        );
        await SubmitAsync(
            (await NewBuilderAsync())
                .Withdraw(validator.Withdraw, 0, For(validator.Script.Credential))
                .Mint(validator.Mint, name, 10, For(validator.PolicyId))
        );
        var burn = await SubmitAsync((await NewBuilderAsync()).Burn(validator.Mint, name, 4, For(validator.PolicyId)));

        Assert.Equal(6, Value.Sum(burn.Outputs.Select(output => output.Value))[new(validator.PolicyId, name)]);
    }

    [NodeFact]
    public async Task Plutus_V1_and_V3_run_in_one_transaction()
    {
        var v1 = new SpendHandler<PlutusData, PlutusData>(
            PlutusScript.FromHex(PlutusVersion.V1, "4d01000033222220051200120011"),
            PlutusData.Codec,
            PlutusData.Codec
        );
        var v3 = IndicesValidator.Apply(1);
        var first = await NewBuilderAsync();
        var locked = first.Lock(v1, Value.FromAda(5), 42);
        var utxo = (await SubmitAsync(first)).CreatedUtxo(locked);

        var both = await SubmitAsync(
            (await NewBuilderAsync())
                .Spend(utxo, v1, 0)
                .Mint(v3.Mint, default, 1, new Claims(v3.PolicyId, [], [], [], [], []))
        );

        Assert.Equal(2, both.Redeemers.Count);
    }

    [NodeFact]
    public async Task A_V2_script_sees_keys_before_scripts_and_an_entry_for_ADA()
    {
        var script = PlutusScript.FromHex(PlutusVersion.V2, (string)Node.Call("legacyOrderValidator")!);
        var policy = NativeScript.Signature(key.KeyHash);
        var (scriptAccount, keyAccount) = (
            script.RewardAddress(chain.Network),
            RewardAddress.Create(chain.Network, key.Credential)
        );
        PlutusData AsSeen(TransactionLayout layout)
        {
            (PlutusData, PlutusData)[] mint =
            [
                .. Enumerable.Repeat<(PlutusData, PlutusData)>(
                    (ByteString.Empty, new PlutusData.Map([(ByteString.Empty, 0)])),
                    2
                ),
            ];
            mint[layout.PolicyIndexSeenBy(PlutusVersion.V2, policy.PolicyId)] = (
                policy.PolicyId,
                new PlutusData.Map([(ByteString.Empty, 1)])
            );
            var withdrawals = layout
                .Withdrawals.OrderBy(account => layout.WithdrawalIndexSeenBy(PlutusVersion.V2, account))
                .Select((PlutusData, PlutusData) (account) => (account.Stake!, 0));
            return new PlutusData.Constructor(0, [new PlutusData.Map([.. mint]), new PlutusData.Map([.. withdrawals])]);
        }

        var transaction = await (await NewBuilderAsync())
            .Withdraw(new WithdrawHandler<PlutusData>(script, PlutusData.Codec), 0, AsSeen)
            .Withdraw(keyAccount, 0)
            .Mint(policy, default, 1)
            .BuildAsync(Emulator.Evaluator);

        Assert.Equal(
            (0, 1),
            (
                transaction.Redeemers[0].Pointer.Index,
                transaction.Layout.WithdrawalIndexSeenBy(PlutusVersion.V2, scriptAccount)
            )
        );
        Emulator.AssertAccepts(chain, transaction.Sign(key), (script.Credential, 0), (key.Credential, 0));
    }

    [NodeFact]
    public async Task Change_with_too_many_tokens_for_one_output_is_split()
    {
        var random = new Random(1);
        var builder = new TransactionBuilder(chain.Network, RecordedChain.Parameters).FundFrom(
            await chain.GetUtxosAsync(Wallet),
            Wallet
        );
        for (var i = 0; i < 3; i++)
        {
            builder.Spend(
                chain.Add(
                    Wallet,
                    Value
                        .Of(
                            random.Times(40, 40, () =>
                                (new Asset(random.Bytes(28), random.Bytes(32)), (System.Numerics.BigInteger)1)
                            )
                        )
                        .WithLovelace(14_000_000)
                )
            );
        }

        Assert.Equal(2, (await SubmitAsync(builder)).Outputs.Count(output => output.Value.Tokens.Count > 0));
    }

    [NodeFact]
    public async Task A_lovelace_less_than_the_minimum_ADA_is_refused()
    {
        var output = new TransactionOutput(Wallet, Value.Zero) { InlineDatum = ByteString.FromHex("d87980") };
        var minimum = output.MinimumLovelace(RecordedChain.Parameters);
        foreach (var (lovelace, verdict) in new[] { (minimum, "accepted"), (minimum - 1, "refused") })
        {
            var lenient = new TransactionBuilder(
                chain.Network,
                RecordedChain.Parameters with
                {
                    LovelacePerUtxoByte = 1,
                }
            ).FundFrom(await chain.GetUtxosAsync(Wallet), Wallet);
            lenient.Pay(output with { Value = Value.FromLovelace(lovelace) });

            Assert.StartsWith(verdict, Emulator.Judge(chain, (await lenient.BuildAsync()).Sign(key)));
        }
    }

    private async Task<TransactionBuilder> NewBuilderAsync() =>
        new TransactionBuilder(chain.Network, RecordedChain.Parameters).FundFrom(
            await chain.GetUtxosAsync(Wallet),
            Wallet
        );

    private async Task<Transaction> SubmitAsync(TransactionBuilder builder)
    {
        var transaction = (await builder.BuildAsync(Emulator.Evaluator)).Sign(key);
        Emulator.AssertAccepts(chain, transaction);
        await chain.SubmitAsync(transaction);
        return transaction;
    }
}
