namespace BlueprintGen.Tests.Data;

public class DecodingTests
{
    [Theory]
    [InlineData("d866820080", "d87980")]
    [InlineData("d8669f009f01ffff", "d8799f01ff")]
    [InlineData("d86698021b000000000000000780", "d9050080")]
    [InlineData("d9007980", "d87980")]
    [InlineData("1b0000000000000001", "01")]
    [InlineData("c24101", "01")]
    [InlineData("c240", "00")]
    [InlineData("c35f4100404101ff", "21")]
    [InlineData("5f41aa4041bbff", "42aabb")]
    [InlineData("5fff", "40")]
    [InlineData("590001aa", "41aa")]
    [InlineData("9fff", "80")]
    [InlineData("99000101", "9f01ff")]
    [InlineData("bf02010100ff", "a202010100")]
    public void What_the_ledger_accepts_is_accepted(string given, string canonical) =>
        Assert.Equal(canonical, ToHex(PlutusData.FromCbor(Hex(given)).ToCbor()));

    [Theory]
    [InlineData("", "found the end of the input (offset 0)")]
    [InlineData("0000", "found 1 more byte (offset 1)")]
    [InlineData("d81840", "found tag 24")]
    [InlineData("d865820080", "found tag 101")]
    [InlineData("d9010280", "found tag 258")]
    [InlineData("d9057980", "found tag 1401")]
    [InlineData("d8668100", "tag 102 without a pair")]
    [InlineData("d86683008000", "tag 102 without a pair")]
    [InlineData("d8669f008000ff", "expected the end of the list")]
    [InlineData("d866822080", "tag 102 without a pair")]
    [InlineData("d87901", "without a whole list of fields")]
    [InlineData("c201", "a bignum without bytes")]
    [InlineData("8201" + "6161", "PlutusData[1]: expected Plutus Data, found text")]
    [InlineData("f5", "a CBOR boolean")]
    [InlineData("a101f6", "PlutusData[0].value: expected Plutus Data, found null")]
    [InlineData("f93c00", "a float")]
    [InlineData("5f01ff", "a malformed chunk")]
    [InlineData("5f5fffff", "a malformed chunk")]
    [InlineData("42aa", "cut off")]
    [InlineData("19ff", "cut off")]
    [InlineData("1c", "the invalid byte 0x1c")]
    [InlineData("1f", "the invalid byte 0x1f")]
    [InlineData("9f01", "found the end of the input (offset 2)")]
    [InlineData("bf01ff", "found the end of a list")]
    [InlineData("81ff", "found the end of a list")]
    [InlineData("9bffffffffffffffff", "a list that is cut off")]
    public void What_the_ledger_refuses_is_refused_with_the_reason(string cbor, string reason)
    {
        Assert.False(PlutusData.TryFromCbor(Hex(cbor), out _));
        Assert.Contains(reason, Assert.Throws<PlutusDataException>(() => PlutusData.FromCbor(Hex(cbor))).Message);
    }

    [Theory]
    [InlineData("5f5841", "ff")]
    [InlineData("c25841", "")]
    [InlineData("c35f5841", "ff")]
    public void No_piece_may_have_more_than_64_bytes(string before, string after) =>
        Assert.Contains(
            "65 bytes in one piece",
            Assert.Throws<PlutusDataException>(() => PlutusData.FromCbor(Hex(before + Times("01", 65) + after))).Message
        );

    [Fact]
    public void The_detailed_schema_reads_and_writes_every_kind()
    {
        const string json =
            """{"constructor":2,"fields":[{"int":-18446744073709551617},{"bytes":"ab"},{"list":[]},{"map":[{"k":{"int":1},"v":{"list":[{"int":2}]}},{"k":{"int":1},"v":{"int":3}}]}]}""";

        Assert.Equal("d87b9fc34901000000000000000041ab80a2019f02ff0103ff", ToHex(PlutusData.FromJson(json).ToCbor()));
        Assert.Equal(json, PlutusData.FromJson(json).ToJson());
    }

    [Theory]
    [InlineData("""{"list":[{"int":1.5}]}""", "$.list[0].int: expected a whole number")]
    [InlineData("""{"bytes":"abc"}""", "$.bytes: expected a string of hex")]
    [InlineData("""{"constructor":-1,"fields":[]}""", "$.constructor")]
    [InlineData("""{"int":1,"bytes":""}""", "$: expected an object with")]
    [InlineData("""{"map":[{"k":{"int":1}}]}""", "$.map[0]")]
    [InlineData("{", "Not Plutus Data")]
    public void Bad_JSON_is_refused_with_its_place(string json, string message) =>
        Assert.Contains(message, Assert.Throws<FormatException>(() => PlutusData.FromJson(json)).Message);
}
