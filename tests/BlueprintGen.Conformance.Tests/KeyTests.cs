using System.Text.Json.Nodes;
using BlueprintGen.Transactions;
using BlueprintGen.Wallet;

namespace BlueprintGen.Conformance.Tests;

/// <summary>Seeded random cases against cardano-serialization-lib.</summary>
public class KeyTests
{
    [NodeFact]
    public void Keys_from_a_phrase_give_the_same_addresses_and_signatures()
    {
        var random = new Random(5);
        for (var i = 0; i < 60; i++)
        {
            var (entropy, message) = (random.Bytes(16 + (4 * (i % 5))), random.Bytes(random.Next(100)));
            var (passphrase, account, index) = (
                i % 3 == 0 ? $"pässword {i}" : "",
                random.Next(3),
                i % 2 == 0 ? 0 : random.Next()
            );
            var wallet = HdWallet.FromRecoveryPhrase(
                new NBitcoin.Mnemonic(NBitcoin.Wordlist.English, entropy.ToArray()).ToString(),
                passphrase,
                account
            );
            var expected = Node.Call(
                "walletKeys",
                new
                {
                    entropy = entropy.ToHex(),
                    passphrase,
                    account,
                    index,
                    message = message.ToHex(),
                }
            );
            var fromFile = ExtendedSigningKey.FromKeyFile(
                $$"""{"type":"PaymentExtendedSigningKeyShelley_ed25519_bip32","cborHex":"5880{{expected["keyFile"]}}"}"""
            );

            Assert.Equal(
                $"{expected["address"]} {expected["rewardAddress"]}",
                $"{wallet.Address(Network.Mainnet, index)} {wallet.RewardAddress(Network.Preprod)}"
            );
            Assert.Equal($"{expected["changeKey"]}", wallet.ChangeKey(index).PublicKey.ToHex());
            Assert.All([wallet.PaymentKey(index), fromFile], key =>
                Assert.Equal($"{expected["signature"]}", key.Sign(message).ToHex())
            );
        }
    }

    [NodeFact]
    public void Plain_keys_give_the_same_addresses_and_signatures()
    {
        var random = new Random(6);
        for (var i = 0; i < 100; i++)
        {
            var (secret, message) = (random.Bytes(32), random.Bytes(32));
            var (key, expected) = (
                SigningKey.FromBytes(secret),
                Node.Call("plainKey", new { secret = secret.ToHex(), message = message.ToHex() })
            );

            Assert.Equal(
                $"{expected["address"]} {expected["signature"]}",
                $"{key.Address(Network.Preview)} {key.Sign(message)}"
            );
        }
    }

    [NodeFact]
    public void Native_scripts_have_the_same_hashes()
    {
        var random = new Random(7);
        NativeScript Script(int depth) =>
            random.Next(depth == 0 ? 3 : 6) switch
            {
                0 => NativeScript.Signature(random.Bytes(28)),
                1 => NativeScript.After(random.NextInt64() >> random.Next(63)),
                2 => NativeScript.Before(random.Next()),
                3 => NativeScript.All(random.Times(0, depth == 1 ? 30 : 4, () => Script(depth - 1))),
                4 => NativeScript.Any(random.Times(0, 4, () => Script(depth - 1))),
                _ => NativeScript.AtLeast(random.Next(3), random.Times(2, 4, () => Script(depth - 1))),
            };

        Assert.All(random.Times(200, 200, () => Script(3)), script =>
            Assert.Equal(
                $"{Node.Call("nativeScriptHash", JsonNode.Parse(script.ToJson(slotsAsStrings: true)))}",
                script.Hash.ToHex()
            )
        );
    }
}
