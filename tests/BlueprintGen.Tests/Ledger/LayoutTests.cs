using System.Text.Json.Nodes;
using BlueprintGen.Samples;
using BlueprintGen.Transactions;

namespace BlueprintGen.Tests.Ledger;

public class LayoutTests
{
    [Fact]
    public void Inputs_sort_by_id_and_then_by_index_as_a_number()
    {
        OutputReference[] inputs = [Ref("aa", 11), Ref("aa", 6), Ref("0b", 20)];
        var layout = new TransactionLayout(inputs, referenceInputs: inputs.Reverse().Take(2));

        Assert.Equal([2, 1, 0], inputs.Select(layout.InputIndex));
        Assert.Equal(1, layout.ReferenceInputIndex(OutputReference.Parse($" {Times("AA", 32)}#6 ")));
    }

    [Fact]
    public void Withdrawals_put_scripts_first_except_as_V1_and_V2_see_them()
    {
        Credential[] credentials =
        [
            new Credential.Key(Hash28("11")),
            new Credential.Script(Hash28("ff")),
            new Credential.Script(Hash28("22")),
        ];
        var accounts = credentials.Select(credential => RewardAddress.Create(Network.Mainnet, credential)).ToList();
        var layout = new TransactionLayout([], withdrawals: accounts);

        Assert.Equal([2, 1, 0], accounts.Select(layout.WithdrawalIndex));
        Assert.Equal([2, 1, 0], accounts.Select(account => layout.WithdrawalIndexSeenBy(PlutusVersion.V3, account)));
        Assert.Equal([0, 2, 1], accounts.Select(account => layout.WithdrawalIndexSeenBy(PlutusVersion.V1, account)));
    }

    [Fact]
    public void An_output_is_found_by_its_address_only_if_no_other_pays_there()
    {
        static Address At(string key) => Address.Create(Network.Mainnet, new Credential.Key(Hash28(key)));
        var layout = new TransactionLayout([], outputs: [new("a", At("11")), new("b", At("22")), new("c", At("11"))]);

        Assert.Equal(1, layout.OutputIndex(layout.OutputTo(At("22"))));
        Assert.Throws<InvalidOperationException>(() => layout.OutputTo(At("11")));
        Assert.Throws<KeyNotFoundException>(() => layout.OutputTo(At("33")));
    }

    [Fact]
    public void Asking_for_what_is_not_there_names_it()
    {
        var layout = new TransactionLayout([Ref("aa")], policies: [Hash28("01")], outputs: [new("pool")]);

        Assert.Contains(
            $"does not reference {Ref("aa")}",
            Assert.Throws<KeyNotFoundException>(() => layout.ReferenceInputIndex(Ref("aa"))).Message
        );
        Assert.Contains(
            Times("02", 28),
            Assert.Throws<KeyNotFoundException>(() => layout.PolicyIndex(Hash28("02"))).Message
        );
        Assert.Contains("\"pool\"", Assert.Throws<KeyNotFoundException>(() => layout.OutputIndex(new("pool"))).Message);
    }

    [SharedFact]
    public void Real_transactions_give_the_right_pointers_and_keep_their_bytes_when_read_and_signed()
    {
        var key = RecordedChain.DemoKey("another signer");
        var transactions = JsonNode.Parse(File.ReadAllText(Repository.Shared("danogo/mainnet.json")))![
            "transactions"
        ]!.AsArray();

        Assert.Equal(6, transactions.Count);
        Assert.All(transactions, real =>
        {
            var hex = (string)real!["txCbor"]!;
            var (layout, transaction) = (TransactionLayout.FromCbor(Hex(hex)), Transaction.FromHex(hex));
            Assert.Equal((hex, (string)real["txHash"]!), (transaction.ToHex(), transaction.Id.ToHex()));
            Assert.Equal(
                real["outputs"]!.AsArray().Select(output => (long)output!["lovelace"]!),
                transaction.Outputs.Select(output => output.Value.Lovelace)
            );
            Assert.All(real["redeemers"]!.AsArray(), redeemer =>
            {
                var target = (string)redeemer!["pointsAt"]!;
                RedeemerPointer pointer = (string)redeemer["purpose"]! switch
                {
                    "spend" => new(RedeemerPurpose.Spend, layout.InputIndex(OutputReference.Parse(target))),
                    "mint" => new(RedeemerPurpose.Mint, layout.PolicyIndex(Hex(target))),
                    _ => new(RedeemerPurpose.Withdraw, layout.WithdrawalIndex(RewardAddress.FromHex(target))),
                };
                Assert.Equal((int)redeemer["pointerIndex"]!, pointer.Index);
                Assert.Equal(
                    (string)redeemer["cbor"]!,
                    transaction.Redeemers.Single(found => found.Pointer == pointer).Cbor.ToHex()
                );
            });

            var signed = Transaction.FromHex(transaction.Sign(key).ToHex());
            Assert.Equal((transaction.Id, transaction.Signers.Count + 1), (signed.Id, signed.Signers.Count));
            Assert.Equal(transaction.Redeemers, signed.Redeemers);
        });
    }

    [Fact]
    public void Signing_keeps_an_unusual_encoding_of_the_body_and_the_redeemers()
    {
        var body = $"bf009f825820{Times("aa", 32)}1800ff0180021a00000001ff";
        const string redeemers = "059f840000d87982010282180101ff";
        var key = RecordedChain.DemoKey("key");
        var unsigned = Transaction.FromHex($"84{body}a1{redeemers}f5f6");

        Assert.Equal(
            $"84{body}a20081825820{key.PublicKey}5840{key.Sign(unsigned.Id)}{redeemers}f5f6",
            unsigned.Sign(key).ToHex()
        );
    }
}
