namespace BlueprintGen.Tests.Addresses;

public class ByronTests
{
    // CIP-19's example, and one of the Icarus kind. The bytes are those of plain base58.
    [Theory]
    [InlineData(
        "37btjrVyb4KDXBNC4haBVPCrro8AQPHwvCMp3RFhhSVWwfFmZ6wwzSK6JK1hY6wHNmtrpTf1kdbva8TCneM2YsiXT7mrzT21EacHnPpz5YyUdj64na",
        "82d818584983581c7e9ee4a9527dea9091e2d580edd6716888c42f75d96276290f98fe0ba201581e581c0cdf39b531d1ac09"
            + "63cbd183f63e43d895d16a9c567c95e1056e28bd02451a4170cb17001a53249b67"
    )]
    [InlineData(
        "Ae2tdPwUPEZFRbyhz3cpfC2CumGzNkFBN2L42rcUc2yjQpEkxDbkPodpMAi",
        "82d818582183581cba970ad36654d8dd8f74274b733452ddeab9a62a397746be3c42ccdda0001a9026da5b"
    )]
    public void Base58_is_read_and_its_checksum_verified(string text, string hex)
    {
        var address = Address.Parse(text);

        Assert.Equal((hex, text), (address.ToHex(), address.ToBase58()));
        Assert.Equal(address, Address.Parse(address.ToString()));
        Assert.Contains("checksum", Assert.Throws<FormatException>(() => Address.Parse(text[..^1] + "b")).Message);
    }
}
