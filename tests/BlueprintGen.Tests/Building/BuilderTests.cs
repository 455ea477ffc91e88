using Acme.Vesting;
using BlueprintGen.Samples;
using BlueprintGen.Transactions;
using PeterO.Cbor;

namespace BlueprintGen.Tests.Building;

public class BuilderTests
{
    private static readonly FixedBudgetEvaluator Evaluator = new(new(100_000, 50_000_000));
    private static readonly SigningKey Key = RecordedChain.DemoKey("wallet");
    private static readonly Address Wallet = Key.Address(Network.Preprod);
    private static readonly Address Payee = Address.Create(Network.Preprod, new Credential.Key(Hash28("99")));
    private static readonly VestingValidator Vesting = VestingValidator.Apply(Key.KeyHash);
    private static readonly Asset Token = new(Hash28("70"), ByteString.FromUtf8("token"));
    private static readonly Encoded<VestingDatum> Datum = VestingDatum.Codec.ToEncoded(new(Key.KeyHash, 5, null));
    private static readonly Utxo Locked = new(
        Ref("bb"),
        new(Vesting.Address(Network.Preprod), Value.FromAda(2)) { InlineDatum = Datum.Cbor }
    );

    [Fact]
    public async Task Coin_selection_moves_the_pointer_and_the_number_in_the_redeemer_together()
    {
        var builder = Funded(Coin("aa", 50))
            .Spend(Locked, Vesting.Spend, layout => new VestingAction.Claim(layout.InputIndex(Locked.Reference)));
        var before = Assert.Single((await builder.BuildAsync(Evaluator)).Redeemers);
        builder.Pay(Payee, Value.FromAda(10));
        var after = Assert.Single((await builder.BuildAsync(Evaluator)).Redeemers);

        Assert.Equal((0, "d8799f00ff"), (before.Pointer.Index, before.Cbor.ToHex()));
        Assert.Equal((1, "d8799f01ff"), (after.Pointer.Index, after.Cbor.ToHex()));
    }

    [Fact]
    public async Task Outputs_keep_their_order_and_the_order_of_the_wallet_does_not_matter()
    {
        Utxo[] coins = [Coin("03", 4), Coin("01", 4), Coin("02", 4), Coin("04", 2, Value.Of(Token, 7))];
        async Task<Transaction> BuildAsync(IEnumerable<Utxo> wallet)
        {
            var builder = Funded([.. wallet]);
            OutputHandle[] handles =
            [
                builder.Pay(Payee, Value.FromAda(3)),
                builder.Pay(Payee, Value.Of(Token, 5)),
                builder.Change,
            ];
            var transaction = await builder.BuildAsync();
            Assert.Equal([0, 1, 2], handles.Select(transaction.Layout.OutputIndex));
            return transaction;
        }

        var built = await BuildAsync(coins);

        Assert.Equal(built.ToHex(), (await BuildAsync(coins.Reverse())).ToHex());
        Assert.Equal([Ref("01"), Ref("04")], built.Layout.Inputs.Except([Ref("02")]));
        Assert.Equal(
            Value.Sum(coins.Where(coin => built.Layout.Inputs.Contains(coin.Reference)).Select(coin => coin.Value)),
            Value.Sum(built.Outputs.Select(output => output.Value)) + Value.FromLovelace(built.Fee)
        );
    }

    [Fact]
    public async Task A_wallet_can_be_emptied_exactly_and_a_remainder_is_never_given_to_the_fee()
    {
        // By the CDDL: 1 + body (1 + 41 + 39 + 6) + witnesses (1 + 5 + 101) + 1.
        const long fee = 155_381 + (44 * 196);
        TransactionBuilder Paying(long lovelace)
        {
            var builder = Funded(Coin("aa", 10));
            builder.Pay(Payee, Value.FromLovelace(lovelace));
            return builder;
        }

        var exact = await Paying(10_000_000 - fee).BuildAsync();

        Assert.Equal((fee, 1), (exact.Fee, exact.Outputs.Count));
        Assert.Contains(
            "the minimum ADA of the change",
            (await RefusedAsync(BuildFailure.InsufficientFunds, () => Paying(9_500_000))).Message
        );
    }

    [Fact]
    public async Task A_scripts_UTxO_can_be_paid_out_exactly()
    {
        async Task<Transaction> PayingAsync(long lovelace)
        {
            var builder = Funded()
                .UseCollateral(Coin("aa", 5))
                .Spend(Locked, Vesting.Spend, new VestingAction.Cancel());
            _ = lovelace == 0 ? null : builder.Pay(Wallet, Value.FromLovelace(lovelace));
            return await builder.BuildAsync(Evaluator);
        }

        var asChange = await PayingAsync(0);

        Assert.Equal(asChange.ToHex(), (await PayingAsync(2_000_000 - asChange.Fee)).ToHex());
    }

    [Fact]
    public async Task ADA_that_is_tied_up_in_tokens_is_not_chosen_first()
    {
        var collection = Value.Of(
            Enumerable
                .Range(0, 500)
                .Select(i =>
                    (new Asset(Token.PolicyId, ByteString.FromUtf8($"{i, 32}")), System.Numerics.BigInteger.One)
                )
        );
        var builder = Funded(Coin("aa", 90, collection), Coin("bb", 20));
        builder.Pay(Payee, Value.FromAda(5));

        Assert.Equal([Ref("bb")], (await builder.BuildAsync()).Layout.Inputs);
    }

    [Fact]
    public async Task Collateral_with_tokens_is_returned_to_its_owner()
    {
        var transaction = await Funded(Coin("aa", 5, Value.Of(Token, 1)))
            .Spend(Locked, Vesting.Spend, new VestingAction.Cancel())
            .BuildAsync(Evaluator);
        var body = CBORObject.DecodeFromBytes(transaction.ToCbor())[0];
        var total = ((transaction.Fee * 3) + 1) / 2;

        Assert.Equal(total, body[17].AsInt64Value());
        Assert.Equal(
            new TransactionOutput(Wallet, Value.Of(Token, 1).WithLovelace(5_000_000 - total)).ToCbor(),
            body[16].EncodeToBytes()
        );
    }

    [Fact]
    public async Task A_range_of_times_is_never_widened()
    {
        var time = Network.Preprod.SlotToTime(100_000).AddMilliseconds(500);
        var transaction = await Funded(Coin("aa", 5)).ValidFrom(time).ValidUntil(time.AddSeconds(60)).BuildAsync();

        Assert.Equal((100_001, 100_060), (transaction.ValidFrom, transaction.ValidUntil));
    }

    [Fact]
    public void A_handler_reads_a_datum_as_its_type()
    {
        var hashed = Locked with { Output = Locked.Output with { InlineDatum = null, DatumHash = Datum.Hash } };

        Assert.Equal(Datum.Value, Vesting.Spend.ReadDatum(Locked));
        Assert.Equal(Datum.Value, Vesting.Spend.ReadDatum(hashed with { Datum = Datum.Cbor }));
        Assert.False(Vesting.Spend.TryReadDatum(hashed, out _));
        Assert.False(
            Vesting.Spend.TryReadDatum(Locked with { Output = Locked.Output with { InlineDatum = Hex("00") } }, out _)
        );
    }

    [Fact]
    public async Task Too_little_of_an_asset_says_which_and_how_much_and_what_was_left_alone()
    {
        var error = await RefusedAsync(BuildFailure.InsufficientFunds, () =>
        {
            var builder = Funded(
                Coin("aa", 50, Value.Of(Token, 3)),
                new(Ref("cc"), new(Wallet, Value.Of(Token, 100)) { InlineDatum = Datum.Cbor })
            );
            builder.Pay(Payee, Value.Of(Token, 10));
            return builder;
        });

        Assert.Equal(Value.Of(Token, 7), error.Shortfall);
        Assert.Contains($"lacks at least 7 {Token}", error.Message);
        Assert.Contains("1 of the wallet's UTxOs were left alone", error.Message);
    }

    [Theory]
    [InlineData("no collateral", BuildFailure.NoCollateral, "there is no such UTxO")]
    [InlineData("missing script", BuildFailure.MissingScript, "Pass its handler")]
    [InlineData("missing referenced script", BuildFailure.MissingScript, "Reference a UTxO that carries it")]
    [InlineData("missing datum", BuildFailure.MissingDatum, "holds only the hash of its datum")]
    [InlineData("re-encoded datum", BuildFailure.MissingDatum, "the original bytes")]
    [InlineData("another script", BuildFailure.WrongAddress, "the parameters that were applied")]
    [InlineData("wrong network", BuildFailure.WrongNetwork, "is a mainnet address, and the transaction is for preprod")]
    [InlineData("spent and referenced", BuildFailure.Invalid, "both spent and referenced")]
    [InlineData("referenced and spent", BuildFailure.Invalid, "both spent and referenced")]
    [InlineData("reward address", BuildFailure.Invalid, "cannot receive an output")]
    [InlineData("too large", BuildFailure.OverLimit, "the limit is 16384")]
    [InlineData("over budget", BuildFailure.OverLimit, "the limits are 1 and 1")]
    [InlineData("reference scripts", BuildFailure.OverLimit, "204800")]
    [InlineData("two redeemers", BuildFailure.Invalid, "Different redeemers")]
    [InlineData("mint of nothing", BuildFailure.Invalid, "adds up to nothing")]
    [InlineData("empty range", BuildFailure.Invalid, "holds no slot")]
    [InlineData("two wallets", BuildFailure.Invalid, "one's change would go to the other")]
    [InlineData("no datum for V2", BuildFailure.MissingDatum, "locked for ever")]
    [InlineData("register and withdraw", BuildFailure.Invalid, "an earlier transaction")]
    [InlineData("native script by hash", BuildFailure.MissingScript, "ExpectSigner")]
    [InlineData("unsettled", BuildFailure.Invalid, "the same value for the same layout")]
    public async Task A_mistake_is_refused_in_words_to_act_on(string mistake, BuildFailure failure, string words)
    {
        var hashed = Locked with { Output = Locked.Output with { InlineDatum = null, DatumHash = Datum.Hash } };
        var (builder, cancel, policy) = (
            Funded(Coin("aa", 500)),
            new VestingAction.Cancel(),
            new MintHandler<PlutusData>(Vesting.Script, PlutusData.Codec)
        );
        var calls = 0;
        TransactionBuilder After(OutputHandle _) => builder;

        Assert.Contains(words, (await RefusedAsync(failure, () => mistake switch
                    {
                        "no collateral" => Funded().Spend(Locked, Vesting.Spend, cancel),
                        "missing script" => builder.Spend(Locked),
                        "missing referenced script" => builder.SpendUntyped(Locked, _ => cancel),
                        "missing datum" => builder.Spend(hashed, Vesting.Spend, cancel),
                        "re-encoded datum" => builder.Spend(
                            hashed with
                            {
                                Datum = new(Datum.Value.ToCbor(CborStyle.DefiniteLists)),
                            },
                            Vesting.Spend,
                            cancel
                        ),
                        "another script" => builder.Spend(Locked, VestingValidator.Apply(Hash28("01")).Spend, cancel),
                        "wrong network" => After(builder.Pay(Key.Address(Network.Mainnet), Value.Zero)),
                        "spent and referenced" => builder.Spend(Coin("cc", 1)).Reference(Coin("cc", 1)),
                        "referenced and spent" => builder.Reference(Coin("cc", 1)).Spend(Coin("cc", 1)),
                        "reward address" => After(builder.Pay(Vesting.RewardAddress(Network.Preprod), Value.Zero)),
                        "too large" => After(builder.Pay(Payee, Value.Zero, _ => new ByteString(new byte[16_000]))),
                        "over budget" => new TransactionBuilder(
                            Network.Preprod,
                            RecordedChain.Parameters with
                            {
                                MaxExecutionUnits = new(1, 1),
                            }
                        )
                            .FundFrom([Coin("aa", 9)], Wallet)
                            .Spend(Locked, Vesting.Spend, cancel),
                        "reference scripts" => builder.Reference(
                            Coin("cc", 1) with
                            {
                                ScriptSummary = new(Hash28("01"), PlutusVersion.V3, 204_801),
                            }
                        ),
                        "two redeemers" => builder.Mint(policy, Hex("01"), 1, 0).Mint(policy, Hex("02"), 1, 1),
                        "mint of nothing" => builder.Mint(policy, Hex("01"), 1, 0).Burn(policy, Hex("01"), 1, 0),
                        "two wallets" => builder.FundFrom([], Payee),
                        "no datum for V2" => After(
                            builder
                                .Reference(
                                    Coin("cc", 1) with
                                    {
                                        ScriptSummary = new(Vesting.Hash, PlutusVersion.V2, 9),
                                    }
                                )
                                .Pay(Locked.Address, Value.Zero)
                        ),
                        "register and withdraw" => builder
                            .RegisterStake(Key.Credential)
                            .Withdraw(RewardAddress.Create(Network.Preprod, Key.Credential), 0),
                        "native script by hash" => builder
                            .Reference(Coin("cc", 1) with { ScriptSummary = new(Vesting.Hash, null, 9) })
                            .Spend(Locked),
                        "empty range" => builder.ValidFrom(5).ValidUntil(5),
                        _ => builder.Mint(policy, Hex("01"), 1, _ => new ByteString(new byte[++calls])),
                    })).Message);
    }

    [Fact]
    public void Metadata_that_the_ledger_would_refuse_is_named_by_its_path() =>
        Assert.Contains(
            "674.msg[1]: this text has 65 bytes",
            Assert
                .Throws<ArgumentException>(() =>
                    Funded()
                        .AddMetadata(
                            674,
                            CBORObject.NewMap().Add("msg", CBORObject.NewArray().Add("a").Add(Times("a", 63) + "é"))
                        )
                )
                .Message
        );

    private static Utxo Coin(string id, decimal ada, Value? tokens = null) =>
        new(Ref(id), new(Wallet, Value.FromAda(ada) + (tokens ?? Value.Zero)));

    private static TransactionBuilder Funded(params Utxo[] coins) =>
        new TransactionBuilder(Network.Preprod, RecordedChain.Parameters).FundFrom(coins, Wallet);

    private static async Task<TransactionBuildException> RefusedAsync(
        BuildFailure failure,
        Func<TransactionBuilder> builder
    )
    {
        var error = await Assert.ThrowsAsync<TransactionBuildException>(() => builder().BuildAsync(Evaluator));
        Assert.Equal(failure, error.Failure);
        return error;
    }
}
