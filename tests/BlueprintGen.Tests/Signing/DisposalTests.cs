using System.Reflection;
using BlueprintGen.Transactions;
using BlueprintGen.Wallet;

namespace BlueprintGen.Tests.Signing;

public sealed class DisposalTests
{
    [Fact]
    public void A_disposed_key_holds_only_zeros_and_cannot_sign()
    {
        var key = SigningKey.Generate();
        var secret = Assert.Single(Secrets(key));
        Assert.Contains(secret, value => value != 0);

        key.Dispose();
        key.Dispose();

        Assert.Equal(new byte[32], secret);
        Assert.Throws<ObjectDisposedException>(() => key.Sign([1]));
    }

    [Fact]
    public void A_disposed_wallet_wipes_its_own_keys_and_not_those_that_it_gave_out()
    {
        var wallet = HdWallet.FromRecoveryPhrase(
            "test walk nut penalty hip pave soap entry language right filter choice"
        );
        using var given = wallet.PaymentKey();
        var signature = ((ISigner)wallet).Sign([1]);

        wallet.Dispose();

        Assert.Equal([new byte[96], new byte[96], new byte[96]], Secrets(wallet));
        Assert.Throws<ObjectDisposedException>(() => wallet.PaymentKey(1));
        Assert.Throws<ObjectDisposedException>(() => wallet.StakeKey.Sign([1]));
        Assert.Equal(signature, given.Sign([1]));
    }

    /// <summary>Every array that an object holds, other than in a public key or hash.</summary>
    private static IEnumerable<byte[]> Secrets(object holder) =>
        holder
            .GetType()
            .GetFields(BindingFlags.Instance | BindingFlags.NonPublic)
            .Select(field => field.GetValue(holder))
            .SelectMany(value =>
                value switch
                {
                    byte[] bytes => [bytes],
                    IDisposable part => Secrets(part),
                    _ => [],
                }
            );
}
