using BlueprintGen.Wallet;

namespace BlueprintGen.Tests.Signing;

public class WalletTests
{
    private const string Phrase = "test walk nut penalty hip pave soap entry language right filter choice";

    // CIP-19's payment key comes from this phrase.
    [Theory]
    [InlineData(Phrase)]
    [InlineData("  Test WALK\tnut  penalty\r\nhip\u00a0pave soap entry language right filter choice\n")]
    [InlineData("test, walk, nut, penalty, hip, pave, soap, entry, language,right,filter,choice.")]
    [InlineData(
        "1. test 2. walk 3. nut 4) penalty 5: hip 6 pave 7.soap #8 entry 9 - language 10 right 11 filter 12 choice"
    )]
    [InlineData(
        "1 test 7 soap\n2 walk 8 entry\n3 nut 9 language\n4 penalty 10 right\n5 hip 11 filter\n6 pave 12 choice"
    )]
    public void Spaces_capitals_commas_and_numbers_do_not_matter(string phrase) =>
        Assert.Equal(
            "addr1vx2fxv2umyhttkxyxp8x0dlpdt3k6cwng5pxj3jhsydzers66hrl8",
            HdWallet.FromRecoveryPhrase(phrase).PaymentKey().Address(Network.Mainnet).ToString()
        );

    [Theory]
    [InlineData("penalty", "penaltie", "Word 4 of the recovery phrase is not in")]
    [InlineData("choice", "filter", "checksum is wrong")]
    [InlineData(" choice", "", "this one has 11")]
    [InlineData("test walk", "1. test 1. walk", "each word needs one")]
    [InlineData("soap", "s0ap", "Word 7 of")]
    public void A_mistake_is_reported_without_any_word(string right, string wrong, string message)
    {
        var error = Assert.Throws<FormatException>(() => HdWallet.FromRecoveryPhrase(Phrase.Replace(right, wrong)));

        Assert.Contains(message, error.Message);
        Assert.All(["penalt", "filter", "soap"], word => Assert.DoesNotContain(word, error.Message));
    }
}
