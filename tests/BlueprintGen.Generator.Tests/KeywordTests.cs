using BlueprintGen.CompilerServices;

namespace BlueprintGen.Generator.Tests;

public class KeywordTests
{
    [Theory]
    [InlineData("'dataType':'bytes','maxLength':2", "42aabb", "43aabbcc", "expected at most 2 bytes, found 3")]
    [InlineData("'dataType':'bytes','minLength':2", "42aabb", "41aa", "expected at least 2 bytes, found 1")]
    [InlineData("'dataType':'bytes','enum':['AA','bb']", "41aa", "41cc", "expected one of [aa, bb], found cc")]
    [InlineData("'dataType':'integer','minimum':-1", "20", "21", "expected at least -1, found -2")]
    [InlineData(
        "'dataType':'integer','maximum':18446744073709551616",
        "c249010000000000000000",
        "c249010000000000000001",
        "expected at most 18446744073709551616"
    )]
    [InlineData("'dataType':'integer','maximum':1.0e2", "1864", "1865", "expected at most 100")]
    [InlineData("'dataType':'integer','exclusiveMinimum':0", "01", "00", "expected at least 1")]
    [InlineData("'dataType':'integer','exclusiveMaximum':5,'maximum':9", "04", "05", "expected at most 4")]
    [InlineData("'dataType':'integer','multipleOf':3", "22", "04", "expected a multiple of 3")]
    [InlineData("'dataType':'list','minItems':1", "9f00ff", "80", "expected at least 1 item, found 0")]
    [InlineData("'dataType':'list','maxItems':1", "9f9f0000ffff", "9f0000ff", "expected at most 1 item, found 2")]
    [InlineData("'dataType':'list','uniqueItems':true", "9f0102ff", "9f01021801ff", "item 2 repeats item 0")]
    [InlineData("'dataType':'map','maxItems':1", "a10102", "a201020304", "expected at most 1 item, found 2")]
    [InlineData("'dataType':'integer','not':{'minimum':3,'maximum':5}", "06", "04", "\"not\" rules this value out")]
    [InlineData(
        "'dataType':'integer','anyOf':[{'maximum':1},{'minimum':9}]",
        "09",
        "05",
        "one of the schema's alternatives"
    )]
    [InlineData(
        "'allOf':[{'dataType':'integer','minimum':1},{'dataType':'integer','multipleOf':2}]",
        "02",
        "03",
        "a multiple of 2"
    )]
    [InlineData("'$ref':'#/definitions/Int','minimum':1", "01", "00", "at least 1")]
    [InlineData(
        "'oneOf':[{'dataType':'integer','minimum':1},{'dataType':'integer','maximum':3}]",
        "04",
        "02",
        "more than one alternative"
    )]
    [InlineData(
        "'anyOf':[{'dataType':'integer'},{'dataType':'bytes'}]",
        "40",
        "80",
        "one of the schema's alternatives"
    )]
    [InlineData(
        "'not':{'dataType':'constructor','index':0,'fields':[{'dataType':'integer'}]}",
        "d8799f40ff",
        "d8799f00ff",
        "rules this value out"
    )]
    public void A_keyword_holds_on_decoding_and_on_encoding(string keywords, string good, string bad, string message)
    {
        // "Loose" has the same C# type without the rules, so it can make the value that encoding must refuse.
        var loose =
            keywords.StartsWith("'dataType'", StringComparison.Ordinal) ? $"{{{keywords.Split(',')[0]}}}"
            : keywords.Contains("allOf") || keywords.Contains("$ref") ? Int
            : "{}";
        var bindings = Generated.From(
            Document(
                $"'Int':{Int},'T':{{{keywords}}},'Loose':{loose},'Outer':{Record(Titled("items", List(Ref("T"))))}"
            )
        );

        Assert.Equal(good, bindings.RoundTrip("T", good));
        Assert.Contains(message, bindings.Refusal("T", bad));
        Assert.StartsWith("Outer.items[1]: ", bindings.Refusal("Outer", $"d8798182{good}{bad}"));
        var value = bindings.Definitions["Loose"].DecodeObject(Convert.FromHexString(bad));
        Assert.Contains(
            message,
            Assert.Throws<PlutusDataException>(() => bindings.Definitions["T"].EncodeObject(value)).Message
        );
    }

    [Fact]
    public void A_rule_on_a_record_holds_through_the_records_own_methods()
    {
        var bindings = Generated.From(
            Document(
                $"'T':{{'allOf':[{Constr(null, 0, Titled("n", Int))},{{'not':{Constr(null, 0, "{'dataType':'integer','maximum':0}")}}}]}}"
            )
        );

        Assert.Equal("d8799f01ff", bindings.Hex("new T(N: 1).ToCbor()"));
        Assert.Throws<PlutusDataException>(() => bindings.Hex("new T(0).ToCbor()"));
        Assert.Equal(false, bindings.Run("return T.TryFromCbor(ByteString.FromHex(\"d8799f00ff\"), out _);"));
    }

    [Fact]
    public void A_rule_on_one_alternative_holds_for_the_union()
    {
        var positive = Constr("A", 0, Int)[..^1] + $",'not':{Constr(null, 0, "{'dataType':'integer','maximum':0}")}}}";
        var bindings = Generated.From(Document($"'T':{AnyOf(positive, Constr("B", 1, Int))}"));

        Assert.Equal("d87a9f00ff", bindings.Hex("new T.B(0).ToCbor()"));
        Assert.Throws<PlutusDataException>(() => bindings.Hex("new T.A(0).ToCbor()"));
    }

    [Fact]
    public void Overlapping_recursive_alternatives_do_not_take_exponential_time()
    {
        var bindings = Generated.From(Document($"'T':{AnyOf(List(Ref("T")), List(Ref("T")), Int)}"));
        var nested = string.Concat(Enumerable.Repeat("81", 80));

        Assert.Equal(Codecs.Data.ValueType, bindings.Definitions["T"].ValueType);
        Assert.Contains("alternatives", bindings.Refusal("T", $"{nested}40"));
        Assert.NotNull(bindings.Definitions["T"].DecodeObject(Convert.FromHexString($"{nested}00")));
    }
}
