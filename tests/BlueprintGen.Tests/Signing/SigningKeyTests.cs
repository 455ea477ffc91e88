using BlueprintGen.Transactions;

namespace BlueprintGen.Tests.Signing;

/// <summary>The key is the first test vector of RFC 8032.</summary>
public class SigningKeyTests
{
    private const string Secret = "9d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60";

    [Fact]
    public void A_key_file_signs_as_the_RFC_says_and_never_shows_its_secret()
    {
        var key = SigningKey.FromKeyFile(
            $$"""{"type": "PaymentSigningKeyShelley_ed25519", "description": "", "cborHex": "5820{{Secret}}"}"""
        );

        Assert.Equal("d75a980182b10ab7d54bfed3c964073a0ee172f3daa62325af021a68f707511a", key.PublicKey.ToHex());
        Assert.Equal(
            "e5564300c360ac729086e2cc806e828a84877f1eb8e5d974d873e065224901555fb8821590a33bacc61e39701cf9b46bd25bf5f0595bbe24655141438e7a100b",
            key.Sign([]).ToHex()
        );
        Assert.DoesNotContain(Secret[..8], key.ToString());
    }

    [Theory]
    [InlineData("""{"type": "PaymentVerificationKeyShelley_ed25519", "cborHex": "5820KEY"}""", "not the .vkey")]
    [InlineData(
        """{"type": "PaymentExtendedSigningKeyShelley_ed25519_bip32", "cborHex": "5880KEYKEYKEYKEY"}""",
        "ExtendedSigningKey"
    )]
    [InlineData("""{"type": "PaymentSigningKeyShelley_ed25519", "cborHex": "5821KEY00"}""", "33 bytes")]
    [InlineData("""{"type": "PaymentSigningKeyShelley_ed25519", "cborHex": KEY}""", "Not a cardano-cli key file")]
    public void A_bad_key_file_is_refused_without_quoting_it(string file, string reason)
    {
        var error = Assert.Throws<FormatException>(() => SigningKey.FromKeyFile(file.Replace("KEY", Secret)));

        Assert.Contains(reason, error.Message);
        Assert.DoesNotContain(Secret[..8], error.ToString());
    }
}
