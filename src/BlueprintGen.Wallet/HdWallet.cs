using System.Security.Cryptography;
using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;
using BlueprintGen.Transactions;

namespace BlueprintGen.Wallet;

/// <summary>
/// One account of a software wallet, at CIP-1852's path <c>m/1852'/1815'/account'</c>. As a signer it is its first
/// payment key.
/// </summary>
[JsonConverter(typeof(RefusingJsonConverter))]
public sealed class HdWallet : ISigner, IDisposable
{
    private readonly ExtendedSigningKey account;
    private readonly ExtendedSigningKey firstKey;

    private HdWallet(ExtendedSigningKey account)
    {
        this.account = account;
        firstKey = PaymentKey();
        StakeKey = Key(2, 0);
    }

    /// <summary>The account's stake key.</summary>
    public ExtendedSigningKey StakeKey { get; }

    ByteString ISigner.PublicKey => firstKey.PublicKey;

    /// <summary>
    /// Restores an account by the Icarus scheme of CIP-3. A hardware wallet may derive other keys from the same phrase.
    /// </summary>
    /// <param name="phrase">The English words. Capitals and extra white space do not matter.</param>
    /// <param name="passphrase">
    /// The optional second secret. It is not a wallet application's spending password, and a wrong one gives another
    /// wallet.
    /// </param>
    /// <param name="account">The account, from 0.</param>
    /// <exception cref="FormatException">
    /// A word, the number of words or the checksum is wrong. The message gives a word's position and never the word.
    /// </exception>
    public static HdWallet FromRecoveryPhrase(string phrase, string passphrase = "", int account = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(account);
        var entropy = RecoveryPhrase.ToEntropy(phrase);
        using var master = ExtendedSigningKey.Master(entropy, passphrase);
        CryptographicOperations.ZeroMemory(entropy);
        using var purpose = master.Derive(ExtendedSigningKey.Hardened + 1852);
        using var coinType = purpose.Derive(ExtendedSigningKey.Hardened + 1815);
        return new(coinType.Derive(ExtendedSigningKey.Hardened + (uint)account));
    }

    /// <summary>The key of a receiving address. Each call derives a new object, which is yours to dispose.</summary>
    public ExtendedSigningKey PaymentKey(int index = 0) => Key(0, index);

    /// <summary>The key of an internal address, which some wallets send change to. It is yours to dispose.</summary>
    public ExtendedSigningKey ChangeKey(int index = 0) => Key(1, index);

    /// <summary>A receiving address with the account's stake key, as wallet applications show it.</summary>
    public Address Address(Network network, int index = 0)
    {
        using var key = PaymentKey(index);
        return key.Address(network, StakeKey.Credential);
    }

    /// <summary>The account's reward address.</summary>
    public RewardAddress RewardAddress(Network network) =>
        BlueprintGen.RewardAddress.Create(network, StakeKey.Credential);

    ByteString ISigner.Sign(ReadOnlySpan<byte> message) => firstKey.Sign(message);

    /// <summary>
    /// Wipes the account's secrets, <see cref="StakeKey"/> among them. Keys that you asked for are not touched.
    /// </summary>
    public void Dispose()
    {
        account.Dispose();
        firstKey.Dispose();
        StakeKey.Dispose();
    }

    /// <summary>The hash of the stake key, and nothing secret.</summary>
    public override string ToString() => $"Wallet of the stake key {StakeKey.KeyHash}";

    private ExtendedSigningKey Key(uint role, int index)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        using var branch = account.Derive(role);
        return branch.Derive((uint)index);
    }
}
