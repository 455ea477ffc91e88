using BlueprintGen.Transactions;

namespace BlueprintGen.Tests.Robustness;

public class HexInputTests
{
    [Theory]
    [InlineData("", "", true)]
    [InlineData("0x", "", false)]
    [InlineData(" \t0X", "\r\n", true)]
    public void Hex_may_be_in_either_case_with_a_prefix_and_white_space(string before, string after, bool upper)
    {
        void Reads(string hex, Func<string, string> roundTrip) =>
            Assert.Equal(hex, roundTrip(before + (upper ? hex.ToUpperInvariant() : hex) + after));

        Reads("abcdef", hex => ByteString.FromHex(hex).ToHex());
        Reads("61" + Times("ab", 28), hex => Address.FromHex(hex).ToHex());
        Reads("8200581c" + Times("ab", 28), hex => NativeScript.FromHex(hex).Cbor.ToHex());
        Reads("84a3008001800200a0f5f6", hex => Transaction.FromHex(hex).ToHex());
        Reads("4d01000033222220051200120011", hex => PlutusScript.FromHex(PlutusVersion.V1, hex).Cbor.ToHex());
    }

    [Theory]
    [InlineData("abc")]
    [InlineData("ab cd")]
    [InlineData("0x0xab")]
    [InlineData("ag")]
    public void Anything_else_is_refused(string hex)
    {
        Assert.False(ByteString.TryFromHex(hex, out _));
        Assert.Throws<FormatException>(() => ByteString.FromHex(hex));
    }
}
