using System.Text.Json;

namespace BlueprintGen.Generator.Tests;

public class JsonTests
{
    private const string Value =
        """new Order(ByteString.FromHex("AB"), BigInteger.Pow(2, 70), null, (7, true), [(1, "é"), (1, "b")], Side.Sell, new Kind.Limit(-5), new PlutusData.List([1]), new Credential.Key(default))""";

    private const string Text =
        """{"Owner":"ab","Amount":"1180591620717411303424","Memo":null,"Pair":[7,true],"Names":[{"Key":1,"Value":"\u00E9"},{"Key":1,"Value":"b"}],"Side":"Sell","Kind":"""
        + """{"$type":"Limit","Price":-5},"Extra":{"list":[{"int":1}]},"By":{"$type":"Key","Hash":""}}""";

    private static readonly Generated Bindings = Generated.From(
        Document(
            $"'Side':{AnyOf(Constr("Buy", 0), Constr("Sell", 1))},'Kind':{AnyOf(Constr("Market", 0), Constr("Limit", 1, Titled("price", "{'dataType':'integer','maximum':9}")))},"
                + $"'Memo':{Option(Bytes)},'Credential':{AnyOf(Constr(null, 0, Bytes), Constr(null, 1, Bytes))},'Twins':{Record(Titled("id", Int), Titled("ID", Int))},'Order':"
                + Record(
                    Titled("owner", Bytes),
                    Titled("amount", Int),
                    Titled("memo", Ref("Memo")),
                    Titled("pair", Tuple(Int, "{'dataType':'#boolean'}")),
                    Titled("names", Map(Int, "{'dataType':'#string'}")),
                    Titled("side", Ref("Side")),
                    Titled("kind", Ref("Kind")),
                    Titled("extra", "{}"),
                    Titled("by", Ref("Credential"))
                )
        )
    );

    [Fact]
    public void A_record_has_named_fields_and_comes_back_equal() =>
        Assert.Equal(
            (Text, true),
            Bindings.Run(
                $"var order = {Value}; var json = JsonSerializer.Serialize(order); return (json, JsonSerializer.Deserialize<Order>(json) == order);"
            )
        );

    [Theory]
    [InlineData("new Kind.Limit(3)", """{"$type":"Limit","price":3}""")]
    [InlineData("Side.Buy", "\"Buy\"")]
    [InlineData("new Twins(1, 2)", """{"Id":1,"ID":2}""")]
    [InlineData(
        "(PlutusMap<ByteString, BigInteger>)[(ByteString.FromHex(\"ab\"), BigInteger.Pow(2, 64))]",
        """[{"key":"ab","value":"18446744073709551616"}]"""
    )]
    [InlineData("(PlutusList<Kind>)[new Kind.Market()]", """[{"$type":"Market"}]""")]
    [InlineData(
        "new { Reference = new OutputReference(default, 1) }",
        """{"reference":{"transactionId":"","index":1}}"""
    )]
    public void Parts_work_alone_and_follow_the_naming_policy(string value, string json) =>
        Assert.Equal(
            (json, true),
            Bindings.Run(
                $$"""
                var (value, options) = ({{value}}, new JsonSerializerOptions(JsonSerializerDefaults.Web));
                var json = JsonSerializer.Serialize(value, options);
                return (json, value.Equals(JsonSerializer.Deserialize(json, value.GetType(), options)));
                """
            )
        );

    [Theory]
    [InlineData("\"Memo\"", "\"Meme\"", "found \"Meme\"")]
    [InlineData("\"Owner\":\"ab\",", "", "the property \"Owner\"")]
    [InlineData("\"ab\"", "\"abc\"", "Order.Owner: expected a string of hex")]
    [InlineData("-5", "1.5", "Order.Kind.Price: expected a whole number")]
    [InlineData("-5", "10", "Order.kind.price: expected at most 9")]
    [InlineData("\"Limit\"", "\"Stop\"", "one of \"Market\", \"Limit\"")]
    public void Bad_JSON_is_refused_with_its_place(string good, string bad, string message) =>
        Assert.Contains(
            message,
            Assert
                .Throws<JsonException>(() =>
                    JsonSerializer.Deserialize(Text.Replace(good, bad), Bindings.Definitions["Order"].ValueType)
                )
                .Message
        );

    [Theory]
    [InlineData("7")]
    [InlineData("\"1\"")]
    [InlineData("\"Buy, Sell\"")]
    public void Only_a_members_name_is_read_as_an_enum(string json) =>
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize(json, Bindings.Definitions["Side"].ValueType));

    [Fact]
    public void A_pair_of_a_map_follows_the_options_and_has_nothing_else()
    {
        Assert.Equal(
            2,
            JsonSerializer.Deserialize<PlutusMap<int, int>>("""[{"KEY":1,"Value":2}]""", JsonSerializerOptions.Web)[1]
        );
        Assert.Throws<JsonException>(() =>
            JsonSerializer.Deserialize<PlutusMap<int, int>>("""[{"Key":1,"Value":2,"Value":3}]""")
        );
    }

    [Fact]
    public void ToString_shows_the_contents() =>
        Assert.Equal(
            "Order { Owner = ab, Amount = 1180591620717411303424, Memo = , Pair = (7, True), Names = {1: é, 1: b}, Side = Sell, Kind = Limit { Price = -5 }, Extra = [_ 1], By = Key { Hash =  } }",
            Bindings.Run($"return {Value}.ToString();")
        );
}
