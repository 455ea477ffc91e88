namespace BlueprintGen.Tests.Scripts;

public class PlutusScriptTests
{
    [Theory]
    [InlineData("0101002499")]
    [InlineData("450101002499")]
    [InlineData("46450101002499")]
    public void A_script_is_hashed_with_exactly_one_CBOR_layer(string hex)
    {
        var script = V3(hex);

        Assert.Equal("186e32faa80a26810392fda6d559c7ed4721a65ce1c9d4ef3e1c87b4", script.Hash.ToHex());
        Assert.Equal(
            "addr_test1wqvxuvh64q9zdqgrjt76d42eclk5wgdxtnsun4808cwg0dqxy2mj0",
            script.Address(Network.Preprod).ToString()
        );
    }

    [Fact]
    public void Parameters_give_the_same_bytes_in_one_step_or_two()
    {
        var script = V3("46010100222499");

        Assert.Equal("4d010100322249930102182a0001", script.Apply(42).Cbor.ToHex());
        Assert.Equal("5401010033222499300102182a004c010241ab0001", script.Apply(42, Hex("ab")).Cbor.ToHex());
        Assert.Equal(
            "c15ecc94d6a045b606d611ca1dd3f061eacee74e2ef7b734f91b2007",
            script.Apply(42).Apply(Hex("ab")).Hash.ToHex()
        );
    }

    [Fact]
    public void The_encoding_of_a_parameter_is_part_of_the_hash()
    {
        Assert.Equal(
            "e2cc348a2aee3efc2e99979c6fbc9ccc74cfea0dde5a11cd2e23e438",
            V3("46010100224981").Apply(Constr(0, 1, 2)).Hash.ToHex()
        );
        Assert.Equal(
            "d47f23621844a9d9bab81e5e1a8e1d39f316a07dbccac9aa474be464",
            V3("46010100224981").ApplyCbor(Hex("d879820102")).Hash.ToHex()
        );
    }

    [Fact]
    public void A_program_a_million_terms_deep_takes_a_parameter() =>
        Assert.Equal(
            $"5a0007a12c01010032{Times("22", 499_999)}2499300102182a0001",
            V3($"010100{Times("22", 500_000)}4981").Apply(42).Cbor.ToHex()
        );

    [Theory]
    [InlineData("", "cut off")]
    [InlineData("5820010000", "version 1")]
    [InlineData("01010022", "cut off")]
    [InlineData("010100f1", "no kind of term")]
    [InlineData("010100249900", "bytes follow its end")]
    public void What_is_no_program_is_refused(string hex, string reason) =>
        Assert.Contains(reason, Assert.Throws<FormatException>(() => V3(hex)).Message);

    [Fact]
    public void A_fallback_keeps_its_script_and_redeemer_for_every_purpose()
    {
        var fallback = new ElseHandler<Credential>(V3("450101002499"), Credential.Codec);
        Handler<Credential>[] handlers =
        [
            fallback.AsSpend(),
            fallback.AsMint(),
            fallback.AsWithdraw(),
            fallback.AsPublish(),
            fallback.AsVote(),
            fallback.AsPropose(),
        ];

        Assert.All(handlers, handler =>
            Assert.Equal((fallback.Script, Credential.Codec), (handler.Script, handler.Redeemer))
        );
    }

    [Fact]
    public void The_equality_operator_compares_bytes()
    {
        Assert.True(V3("450101002499") == V3("450101002499") && V3("450101002499") != V3("46010100224981"));
        Assert.True(
            PlutusData.Codec.ToEncoded(1) == PlutusData.Codec.Preserve([1])
                && PlutusData.Codec.ToEncoded(1) != PlutusData.Codec.Preserve([0x18, 1])
        );
    }

    private static PlutusScript V3(string hex) => PlutusScript.FromHex(PlutusVersion.V3, hex);
}
