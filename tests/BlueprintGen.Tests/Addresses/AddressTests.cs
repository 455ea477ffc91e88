using System.Globalization;

namespace BlueprintGen.Tests.Addresses;

/// <summary>The addresses are CIP-19's test vectors.</summary>
public class AddressTests
{
    private const string Base =
        "addr1qx2fxv2umyhttkxyxp8x0dlpdt3k6cwng5pxj3jhsydzer3n0d3vllmyqwsx5wktcd8cc3sq835lu7drv2xwl2wywfgse35a3x";
    private static readonly Credential PaymentKey = new Credential.Key(
        Hex("9493315cd92eb5d8c4304e67b7e16ae36d61d34502694657811a2c8e")
    );
    private static readonly Credential StakeKey = new Credential.Key(
        Hex("337b62cfff6403a06a3acbc34f8c46003c69fe79a3628cefa9c47251")
    );
    private static readonly Credential Script = new Credential.Script(
        Hex("c37b1b5dc0669f1d3c61a6fddb2e8fde96be87b881c60bce8e8d542f")
    );
    private static readonly StakeReference Pointer = new StakeReference.Pointer(2498243, 27, 3);

    private static readonly Dictionary<string, Address> Vectors = new()
    {
        [Base] = Address.Create(Network.Mainnet, PaymentKey, StakeKey),
        ["addr1z8phkx6acpnf78fuvxn0mkew3l0fd058hzquvz7w36x4gten0d3vllmyqwsx5wktcd8cc3sq835lu7drv2xwl2wywfgs9yc0hh"] =
            Address.Create(Network.Mainnet, Script, StakeKey),
        ["addr1yx2fxv2umyhttkxyxp8x0dlpdt3k6cwng5pxj3jhsydzerkr0vd4msrxnuwnccdxlhdjar77j6lg0wypcc9uar5d2shs2z78ve"] =
            Address.Create(Network.Mainnet, PaymentKey, Script),
        ["addr1x8phkx6acpnf78fuvxn0mkew3l0fd058hzquvz7w36x4gt7r0vd4msrxnuwnccdxlhdjar77j6lg0wypcc9uar5d2shskhj42g"] =
            Address.Create(Network.Mainnet, Script, Script),
        ["addr1gx2fxv2umyhttkxyxp8x0dlpdt3k6cwng5pxj3jhsydzer5pnz75xxcrzqf96k"] = Address.Create(
            Network.Mainnet,
            PaymentKey,
            Pointer
        ),
        ["addr128phkx6acpnf78fuvxn0mkew3l0fd058hzquvz7w36x4gtupnz75xxcrtw79hu"] = Address.Create(
            Network.Mainnet,
            Script,
            Pointer
        ),
        ["addr1vx2fxv2umyhttkxyxp8x0dlpdt3k6cwng5pxj3jhsydzers66hrl8"] = Address.Create(Network.Mainnet, PaymentKey),
        ["addr1w8phkx6acpnf78fuvxn0mkew3l0fd058hzquvz7w36x4gtcyjy7wx"] = Address.Create(Network.Mainnet, Script),
        ["stake1uyehkck0lajq8gr28t9uxnuvgcqrc6070x3k9r8048z8y5gh6ffgw"] = RewardAddress.Create(
            Network.Mainnet,
            StakeKey
        ),
        ["stake178phkx6acpnf78fuvxn0mkew3l0fd058hzquvz7w36x4gtcccycj5"] = RewardAddress.Create(Network.Mainnet, Script),
        ["addr_test1vz2fxv2umyhttkxyxp8x0dlpdt3k6cwng5pxj3jhsydzerspjrlsz"] = Address.Create(
            Network.Preview,
            PaymentKey
        ),
        ["stake_test1uqehkck0lajq8gr28t9uxnuvgcqrc6070x3k9r8048z8y5gssrtvn"] = RewardAddress.Create(
            Network.Preprod,
            StakeKey
        ),
    };

    public static TheoryData<string> Texts => [.. Vectors.Keys];

    [Theory]
    [MemberData(nameof(Texts))]
    public void Every_Shelley_kind_is_written_and_read(string text)
    {
        var (made, parsed) = (Vectors[text], Address.Parse($" {text.ToUpperInvariant()}\n"));

        Assert.Equal(text, made.ToString());
        Assert.Equal(
            (made, made.Payment, made.Stake, made.GetType()),
            (parsed, parsed.Payment, parsed.Stake, parsed.GetType())
        );
    }

    [Theory]
    [InlineData("addr1vx2fxv2umyhttkxyxp8x0dlpdt3k6cwng5pxj3jhsydzers66hrl9", "checksum")]
    [InlineData("addr1vx2fxv2umyhttkxyxp8x0dlpdt3k6cwng5pxj3jhsydzers66hrb8", "character 57")]
    [InlineData("Addr1vx2fxv2umyhttkxyxp8x0dlpdt3k6cwng5pxj3jhsydzers66hrl8", "upper and lower case")]
    [InlineData("script1cda3khwqv60360rp5m7akt50m6ttapacs8rqhn5w342z7r35m37", "its prefix is \"script\"")]
    [InlineData("", "not bech32")]
    public void A_bad_address_is_refused_with_the_reason(string text, string reason) =>
        Assert.Contains(reason, Assert.Throws<FormatException>(() => Address.Parse(text)).Message);

    [Fact]
    public void A_hash_of_the_wrong_length_makes_no_address() =>
        Assert.Contains(
            "has 2",
            Assert
                .Throws<ArgumentException>(() => Address.Create(Network.Mainnet, new Credential.Key(Hex("abcd"))))
                .Message
        );

    [Fact]
    public void An_address_goes_straight_into_a_datum_and_comes_back()
    {
        PlutusAddress inDatum = Address.Parse(Base);

        Assert.Equal(Constr(0, Constr(0, PaymentKey.Hash), Constr(0, Constr(0, Constr(0, StakeKey.Hash)))), inDatum);
        Assert.Equal(Base, inDatum.ToAddress(Network.Mainnet).ToString());
        Assert.Throws<ArgumentException>(() => (PlutusAddress)RewardAddress.Create(Network.Mainnet, StakeKey));
    }

    [Fact]
    public void Slots_and_times_convert_both_ways_and_round_down()
    {
        var time = DateTimeOffset.Parse("2023-04-24T09:12:42Z", CultureInfo.InvariantCulture);

        Assert.Equal(time, Network.Mainnet.SlotToTime(90761271));
        Assert.Equal(90761271, Network.Mainnet.TimeToSlot(time.AddMilliseconds(999)));
        Assert.Equal(
            (1655769601000, 1666656001000),
            (
                Network.Preprod.SlotToTime(86401).ToUnixTimeMilliseconds(),
                Network.Preview.SlotToTime(1).ToUnixTimeMilliseconds()
            )
        );
        Assert.Throws<ArgumentOutOfRangeException>(() => Network.Mainnet.SlotToTime(4492799));
        Assert.Throws<ArgumentOutOfRangeException>(() => Network.Mainnet.TimeToSlot(DateTimeOffset.UnixEpoch));
    }

    [Fact]
    public void A_payment_address_is_never_read_as_a_reward_address()
    {
        var payment = Address.Create(Network.Mainnet, StakeKey);

        Assert.False(RewardAddress.TryParse(payment.ToString(), out _));
        Assert.Throws<FormatException>(() => RewardAddress.FromBytes(payment.Bytes));
        Assert.True(
            RewardAddress.TryParse("stake1uyehkck0lajq8gr28t9uxnuvgcqrc6070x3k9r8048z8y5gh6ffgw", out var reward)
                && reward.Credential == StakeKey
        );
    }
}
