using System.Text;
using Acme.Vesting;
using BlueprintGen.Samples;
using BlueprintGen.Transactions;
using PeterO.Cbor;

namespace BlueprintGen.Tests.Robustness;

/// <summary>What a parser accepts is also used, since some parts are only read on demand.</summary>
public class FuzzTests
{
    private static readonly SigningKey Key = RecordedChain.DemoKey("wallet");
    private static readonly VestingValidator Vesting = VestingValidator.Apply(Key.KeyHash);
    private static readonly Encoded<VestingDatum> Datum = VestingDatum.Codec.ToEncoded(new(Key.KeyHash, 5, Hex("aa")));
    private static readonly NativeScript Policy = NativeScript.AtLeast(
        1,
        NativeScript.Signature(Key.KeyHash),
        NativeScript.All(NativeScript.After(4), NativeScript.Before(900))
    );
    private static readonly Utxo Coin = new(Ref("aa"), new(Key.Address(Network.Preprod), Value.FromAda(100)));
    private static readonly Utxo Locked = new(
        Ref("bb"),
        new(Vesting.Address(Network.Preprod), Value.FromAda(9) + Value.Of(new(Policy.Hash, Hex("01")), 7))
        {
            InlineDatum = Datum.Cbor,
            ReferenceScript = Policy,
        }
    );

    [Fact]
    public void Plutus_Data() =>
        Fuzzer.Run(
            [
                Datum.Cbor.ToArray(),
                Hex("d87b9fc34901000000000000000041ab80a2019f02ff0103ff").ToArray(),
                Hex("d8669f18c8bf5f41aa41bbffd9050080ffff").ToArray(),
                Hex("83c25f4101ff3bffffffffffffffffd866820080").ToArray(),
            ],
            cbor =>
            {
                if (VestingDatum.TryFromCbor(cbor, out var typed))
                {
                    Assert.Equal(PlutusData.FromCbor(cbor), typed.ToPlutusData());
                }
                else
                {
                    Assert.Throws<PlutusDataException>(() => VestingDatum.FromCbor(cbor));
                }

                var data = PlutusData.FromCbor(cbor);
                Assert.Equal(data, PlutusData.FromCbor(data.ToCbor()));
            }
        );

    [Fact]
    public void Flat_programs() =>
        Fuzzer.Run(
            [
                Vesting.Script.Cbor.ToArray(),
                Hex("01000033222220051200120011").ToArray(),
                PlutusScript
                    .FromHex(PlutusVersion.V1, "4d01000033222220051200120011")
                    .Apply(Constr(1), Datum.Value)
                    .Cbor.ToArray(),
            ],
            code =>
            {
                var applied = PlutusScript.FromCbor(PlutusVersion.V3, code).Apply(Constr(0));
                Assert.Null(Record.Exception(() => PlutusScript.FromCbor(PlutusVersion.V3, applied.Cbor)));
            }
        );

    [Fact]
    public async Task Transactions()
    {
        var builder = new TransactionBuilder(Network.Preprod, RecordedChain.Parameters)
            .FundFrom([Coin], Coin.Address)
            .Mint(Policy, Hex("02"), 1)
            .RegisterStake(Policy.Credential);
        builder
            .Withdraw(RewardAddress.Create(Network.Preprod, new Credential.Key(Key.KeyHash)), 0)
            .AddMetadata(674, CBORObject.NewMap().Add("msg", "hello"));
        var simple = await builder.BuildAsync();
        var scripted = await builder
            .Spend(Locked, Vesting.Spend, new VestingAction.Cancel())
            .BuildAsync(new FixedBudgetEvaluator(new(100_000, 50_000_000)));

        Fuzzer.Run([simple.Sign(Key).ToCbor(), scripted.ToCbor()], cbor =>
        {
            var layout = Record.Exception(() => TransactionLayout.FromCbor(cbor));
            Assert.True(layout is null or FormatException, layout?.ToString());

            var transaction = Transaction.FromCbor(cbor);
            Assert.Equal(cbor, transaction.ToCbor());
            _ = (
                transaction.CreatedUtxos,
                transaction.Redeemers,
                transaction.Signers,
                transaction.Minted.ToString(),
                transaction.GetMetadata(674)
            );
        });
    }

    [Fact]
    public void UTxOs() => Fuzzer.Run([Coin.ToCbor(), Locked.ToCbor()], cbor => _ = Utxo.FromCbor(cbor).ToString());

    [Fact]
    public void Native_scripts() =>
        Fuzzer.Run([Policy.Cbor.ToArray()], cbor =>
            _ = (NativeScript.FromCbor(cbor).Check([], 5, 6).ToString(), NativeScript.FromCbor(cbor).ToJson())
        );

    [Fact]
    public void Addresses()
    {
        string[] addresses =
        [
            "01" + Times("ab", 56),
            "41" + Times("ab", 28) + "8198bd431b03",
            "70" + Times("ab", 28),
            "e1" + Times("ab", 28),
            "82d818582183581c" + Times("ab", 28) + "a0001a8bc2a1b6",
        ];

        Fuzzer.Run([.. addresses.Select(Convert.FromHexString)], bytes =>
        {
            var address = Address.FromBytes(bytes);
            Assert.Equal(bytes, address.Bytes.ToArray());
            Assert.True(
                address.NetworkId is null || (Address.TryParse(address.ToString(), out var parsed) && parsed == address)
            );
        });
    }

    [Fact]
    public void A_mistyped_address_is_never_taken_for_another()
    {
        var (text, random) = (Encoding.ASCII.GetBytes(Coin.Address.ToString()), new Random(7));

        for (var i = 0; i < 10_000 * Fuzzer.Scale; i++)
        {
            Assert.True(
                !Address.TryParse(Encoding.Latin1.GetString(Fuzzer.Mutate(text, text, random)), out var address)
                    || address == Coin.Address
            );
        }
    }
}
