using System.Globalization;
using System.Numerics;
using System.Security.Cryptography;
using Acme.Vesting;
using BlueprintGen.Testing;
using BlueprintGen.Transactions;
using PeterO.Cbor;

namespace BlueprintGen.Conformance.Tests.Wallets;

public sealed class SafetyTests : WalletTest
{
    private static readonly VestingValidator Vesting = VestingValidator.Apply(Key.KeyHash);

    [NodeFact]
    public async Task Another_persons_input_is_never_the_collateral()
    {
        var (own, others) = (Coin(20, Bag(0, 1)), Coin(500, Bag(1, 1), Other));

        var transaction = await AcceptedAsync(
            Funded(own).Spend(others).Spend(LockedBy(V3), Spending(V3), (PlutusData)0)
        );

        Assert.Equal([own.Reference], transaction.Collateral);
        await RefusedAsync(BuildFailure.NoCollateral, () =>
            Funded().Spend(Coin(500, at: Other)).Spend(LockedBy(V3), Spending(V3), (PlutusData)0)
        );
        await AcceptedAsync(Funded().Spend(Coin(9)).Spend(LockedBy(V3), Spending(V3), (PlutusData)0));
    }

    [NodeFact]
    public async Task One_collateral_return_never_joins_two_owners()
    {
        TransactionBuilder Pledging(Address second) =>
            Funded()
                .UseCollateral(Coin(0, Bag(0, 1)), Coin(0, Bag(1, 1), second))
                .Spend(LockedBy(V3), Spending(V3), (PlutusData)0);

        await RefusedAsync(BuildFailure.NoCollateral, () => Pledging(Other));
        Assert.Equal(2, (await AcceptedAsync(Pledging(Own))).Collateral.Count);
    }

    [NodeFact]
    public async Task No_output_goes_to_a_known_V2_script_without_a_datum()
    {
        var address = V2.Address(Network.Mainnet);
        var carrier = Chain.Add(new TransactionOutput(Own, Value.FromAda(9)) { ReferenceScript = V2 });
        TransactionBuilder Locking(TransactionBuilder builder) =>
            With(builder, it => it.Lock(Spending(V2), Value.Zero, (PlutusData)0));

        await RefusedAsync(BuildFailure.MissingDatum, () =>
            With(Locking(Funded(Coin(20))), builder => builder.Pay(address, Value.Zero))
        );
        await RefusedAsync(BuildFailure.MissingDatum, () =>
            Locking(new TransactionBuilder(Network.Mainnet, RecordedChain.Parameters).FundFrom([Coin(20)], address))
        );
        await RefusedAsync(BuildFailure.MissingDatum, () =>
            With(Funded(Coin(20)), builder => builder.Deploy(V2, address))
        );
        await RefusedAsync(BuildFailure.MissingDatum, () =>
            With(Funded(Coin(20), carrier), builder => builder.SendAll(address))
        );

        // This is what would become of it.
        var withDatum = LockedBy(V2);
        var spending = await Funded(Coin(20)).Spend(withDatum, Spending(V2), (PlutusData)0).BuildAsync();
        var chain = Scenario.EmulatorChain();
        chain.Add(withDatum with { Output = withDatum.Output with { InlineDatum = null } });
        Assert.Contains(
            "UnspendableUTxONoDatumHash",
            (await Assert.ThrowsAsync<TransactionRejectedException>(() => chain.SubmitAsync(spending))).Rules
        );
    }

    [NodeFact]
    public async Task A_transaction_marked_as_failing_makes_only_its_collateral_return()
    {
        var refuses = PlutusScript.FromHex(PlutusVersion.V3, "450101002601");
        var coin = Coin(20);
        var built = await Funded(coin)
            .Spend(LockedBy(refuses), Spending(refuses), (PlutusData)0)
            .BuildAsync(new FixedBudgetEvaluator(new(1000, 1_000_000)));
        var failing = Transaction.FromHex(built.ToHex()[..^4] + "f4f6").Sign(Key);

        Emulator.AssertAccepts(Chain, failing);
        await Chain.SubmitAsync(failing);

        Assert.Equal(await Chain.GetUtxosAsync(Own), failing.CreatedUtxos);
        Assert.Equal(failing.CreatedUtxos, failing.UtxosAfter([coin], Own));
        Assert.Equal(failing.Outputs.Count, failing.CreatedUtxos[0].Reference.Index);
        Assert.Throws<KeyNotFoundException>(() => failing.CreatedUtxo(failing.Layout.Outputs[0]));
    }

    [NodeFact]
    public async Task The_change_is_found_by_its_address_as_in_the_same_bytes_read_back()
    {
        var builder = Paying(Value.FromAda(2), Coin(20));
        var single = await AcceptedAsync(builder);
        var split = await AcceptedAsync(Paying(Value.FromAda(2), Coin(100, Bag(0, 90))));

        Assert.Same(builder.Change, single.Layout.OutputTo(Own));
        Assert.All([split, Transaction.FromCbor(split.ToCbor())], transaction =>
            Assert.Throws<InvalidOperationException>(() => transaction.Layout.OutputTo(Own))
        );
    }

    [NodeFact]
    public async Task What_the_ledger_cannot_decode_is_refused_with_its_cause()
    {
        async Task<string> PayingAsync(BuildFailure failure, Address address) =>
            (
                await RefusedAsync(failure, () => With(Funded(Coin(9)), builder => builder.Pay(address, Value.Zero)))
            ).Message;
        async Task<string> DeployingAsync(string hex) =>
            (
                await RefusedAsync(BuildFailure.Invalid, () =>
                    With(Funded(Coin(9)), builder => builder.Deploy(PlutusScript.FromHex(PlutusVersion.V3, hex), Own))
                )
            ).Message;
        Address Byron(int magic) => Address.FromHex((string)Node.Call("byronAddress", new { magic })!);
        var mainnet = Byron(764_824_073);

        Assert.Contains("cut off", await PayingAsync(BuildFailure.Invalid, Address.FromHex("82d818")));
        Assert.Contains(
            "checksum",
            await PayingAsync(
                BuildFailure.Invalid,
                Address.FromBytes([.. mainnet.Bytes.Span[..^1], (byte)~mainnet.Bytes.Span[^1]])
            )
        );
        Assert.Contains("test network", await PayingAsync(BuildFailure.WrongNetwork, Byron(2)));
        Assert.Contains(
            "pointer",
            await PayingAsync(
                BuildFailure.Invalid,
                Key.Address(Network.Mainnet, new StakeReference.Pointer(1L << 32, 0, 0))
            )
        );
        Assert.Contains("127", await DeployingAsync("4501010027ff"));
        Assert.Contains("1.1.0", await DeployingAsync("46010000280001"));
        await AcceptedAsync(With(Funded(Coin(9)), builder => builder.Pay(mainnet, Value.Zero)));
    }

    [NodeFact]
    public async Task A_signature_that_the_node_refuses_is_not_merged()
    {
        var transaction = await Paying(Value.FromAda(2), Coin(20)).BuildAsync();

        // The key is the base point, so its scalar is 1. R is the base point plus the point of order two, which negates
        // x and y.
        byte[] key = [0x58, .. Enumerable.Repeat((byte)0x66, 31)];
        byte[] r = [0x95, .. Enumerable.Repeat((byte)0x99, 31)];
        var order =
            BigInteger.Pow(2, 252)
            + BigInteger.Parse("27742317777372353535851937790883648493", CultureInfo.InvariantCulture);
        var challenge = new BigInteger(SHA512.HashData([.. r, .. key, .. transaction.Id.Span]), isUnsigned: true);
        byte[] bytes = [.. key, .. r, .. new byte[32]];
        ((1 + challenge) % order).TryWriteBytes(bytes.AsSpan(64), out _, isUnsigned: true);
        var forged = Convert.ToHexString(bytes);

        Assert.True(
            Org.BouncyCastle.Math.EC.Rfc8032.Ed25519.Verify(bytes, 32, bytes, 0, transaction.Id.ToArray(), 0, 32)
        );
        Assert.Throws<SignatureException>(() =>
            transaction.MergeWitnessSet($"a10081825820{forged[..64]}5840{forged[64..]}")
        );
    }

    [NodeFact]
    public async Task A_V2_script_may_have_bytes_after_its_CBOR()
    {
        var script = PlutusScript.FromHex(PlutusVersion.V2, "4601000022249900");

        // The emulator holds V2 to the rule of V3.
        await AcceptedAsync(
            Funded(Coin(20)).Spend(LockedBy(script), Spending(script), (PlutusData)0),
            byEmulator: false
        );

        Assert.Equal("4601000022249900", script.Cbor.ToHex());
        Assert.Equal(script, PlutusScript.FromHex(PlutusVersion.V2, "484601000022249900"));
        Assert.Throws<FormatException>(() => PlutusScript.FromHex(PlutusVersion.V3, "45010100249900"));
    }

    [Theory]
    [InlineData("61", "abcdef")]
    [InlineData("41", "ffffffffffffffffffff7f0000")]
    public async Task An_address_that_only_an_earlier_era_allowed_can_be_read_and_spent_from_but_not_paid_to(
        string header,
        string tail
    )
    {
        var address = CBORObject.FromObject(Convert.FromHexString($"{header}{Key.KeyHash}{tail}")).EncodeToBytes();
        var old = Transaction.FromHex(
            $"84a300800181 82{Convert.ToHexString(address)}1a01000000 0200a0f5f6".Replace(" ", "")
        );
        var utxo = Chain.Ledger.Add(old.CreatedUtxos[0]);

        await Chain.Ledger.SubmitAsync((await Paying(Value.FromAda(2), utxo).BuildAsync()).Sign(Key));

        Assert.Equal(Key.Credential, utxo.Address.Payment);
        await RefusedAsync(BuildFailure.Invalid, () =>
            With(Funded(Coin(9)), builder => builder.Pay(utxo.Address, Value.Zero))
        );
    }

    [Fact]
    public async Task From_version_11_a_UTxO_may_be_spent_and_referenced_unless_a_V3_script_runs()
    {
        var chain = new TestChain(Network.Mainnet);
        var carrier = chain.Fund(new(Own, Value.FromAda(20)) { ReferenceScript = V2 });
        chain.Fund(Own, Value.FromAda(20));
        async Task<TransactionBuilder> BothAsync(PlutusScript script) =>
            (await chain.NewTransactionAsync(Own))
                .Spend(carrier)
                .Reference(carrier)
                .Spend(
                    chain.Fund(new(script.Address(Network.Mainnet), Value.Zero) { InlineDatum = new([0]) }),
                    Spending(script),
                    (PlutusData)0
                );
        var withV3 = await BothAsync(V3);

        await chain.SubmitAsync((await (await BothAsync(V2)).BuildAsync()).Sign(Key));

        await RefusedAsync(BuildFailure.Invalid, () => withV3);
    }

    [NodeFact]
    public async Task A_time_before_the_first_slot_means_that_slot() =>
        Assert.Equal(4_492_800, (await AcceptedAsync(Funded(Coin(9)).ValidFrom(DateTimeOffset.UnixEpoch))).ValidFrom);

    [NodeFact]
    public async Task A_key_in_the_place_of_its_hash_is_a_warning_that_can_be_an_error_or_allowed()
    {
        Coin(50);
        var strict = With(await Chain.NewTransactionAsync(Own), builder =>
            builder.Lock(Vesting.Spend, Value.Zero, new VestingDatum(Key.PublicKey, 0, null), DatumStorage.Hash)
        );
        var byCredential = With(Funded(Coin(9)), builder =>
            builder.Lock(
                new SpendHandler<Credential, PlutusData>(V3, Credential.Codec, PlutusData.Codec),
                Value.Zero,
                new Credential.Key(Key.PublicKey)
            )
        );

        var error = await RefusedAsync(BuildFailure.Warning, () => strict);

        Assert.Contains("VestingDatum.beneficiary: expected 28 bytes, found 32", error.Message);
        Assert.Equal(error.Warnings, (await AcceptedAsync(strict.Allow(WarningKind.ImplausibleDatum))).Warnings);
        Assert.Equal(WarningKind.ImplausibleDatum, Assert.Single((await AcceptedAsync(byCredential)).Warnings).Kind);
    }

    [NodeFact]
    public async Task A_payment_or_change_that_a_known_validator_cannot_read_is_a_warning()
    {
        var address = Vesting.Address(Network.Mainnet);
        var builder = new TransactionBuilder(Network.Mainnet, RecordedChain.Parameters).FundFrom([Coin(50)], address);
        builder.Pay(address, Value.Zero, _ => 7);
        builder.Pay(address, Value.Zero, _ => new VestingDatum(Key.KeyHash, 0, null));
        builder.Lock(Vesting.Spend, Value.Zero, new VestingDatum(Key.KeyHash, 0, null));

        var warnings = (await AcceptedAsync(builder)).Warnings;

        Assert.All(warnings, warning => Assert.Equal(WarningKind.UnreadableDatum, warning.Kind));
        Assert.Equal(["Output 0", "Output 3"], warnings.Select(warning => warning.Message[..8]));
    }
}
