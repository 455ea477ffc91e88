using System.Text.Json;
using System.Text.Json.Nodes;
using BlueprintGen.Testing;
using Validator = global::Json.Schema.JsonSchema;

namespace BlueprintGen.Generator.Tests;

/// <summary>JsonSchema.Net judges the schemas that codecs give.</summary>
public class JsonSchemaTests
{
    private static readonly JsonSerializerOptions Web = new(JsonSerializerOptions.Web) { MaxDepth = 500 };

    [SharedTheory]
    [MemberData(nameof(SampleValueTests.ValidFiles), MemberType = typeof(SampleValueTests))]
    public void Samples_of_every_corpus_type_are_valid_and_spoiled_copies_are_not(string file)
    {
        var random = new Random(1);
        foreach (var codec in Corpus.Generate(file).AllCodecs)
        {
            var isValid = ValidatorOf(codec);
            foreach (var value in codec.Samples(seed: 1).Take(4))
            {
                var json = JsonOf(codec, PlutusData.FromCbor(codec.EncodeObject(value)));

                Assert.True(isValid(json), $"{codec.ValueType}: {json}");
                var spoiled = Spoil(json, random);
                Assert.False(isValid(spoiled), $"{codec.ValueType}: {spoiled}");
            }
        }
    }

    [Theory]
    [InlineData("'dataType':'bytes','maxLength':2", "'aabb'", "'aabbcc'")]
    [InlineData("'dataType':'bytes','minLength':2", "'aabb'", "'aa'")]
    [InlineData("'dataType':'bytes'", "''", "'abc'")]
    [InlineData("'dataType':'bytes','enum':['AA','bb']", "'aa'", "'cc'")]
    [InlineData("'dataType':'integer','exclusiveMinimum':0", "1", "0")]
    [InlineData("'dataType':'integer','minimum':0", "'18446744073709551616'", "'-18446744073709551616'")]
    [InlineData("'dataType':'integer','minimum':0,'maximum':9", "9", "'18446744073709551616'")]
    [InlineData("'dataType':'integer','minimum':0,'maximum':340282366920938463463374607431768211455", "0", "-1")]
    [InlineData("'dataType':'integer','multipleOf':3", "-3", "4")]
    [InlineData("'dataType':'integer','not':{'minimum':3,'maximum':5}", "'18446744073709551616'", "4")]
    [InlineData("'dataType':'integer','anyOf':[{'maximum':1},{'minimum':9}]", "9", "5")]
    [InlineData("'allOf':[{'dataType':'integer','minimum':1},{'dataType':'integer','multipleOf':2}]", "2", "3")]
    [InlineData("'dataType':'list','items':{'dataType':'integer'},'minItems':1", "[0]", "[]")]
    [InlineData("'dataType':'list','items':{'dataType':'integer'},'uniqueItems':true", "[1,2]", "[1,1]")]
    [InlineData(
        "'dataType':'map','keys':{'dataType':'integer'},'values':{'dataType':'integer'},'maxItems':0",
        "[]",
        "[{'key':1,'value':2}]"
    )]
    [InlineData("'anyOf':[{'dataType':'integer','minimum':1},{'dataType':'bytes'}]", "{'bytes':''}", "{'int':0}")]
    [InlineData(
        "'anyOf':[{'dataType':'integer'},{'dataType':'list','items':{'$ref':'#/definitions/T'}}]",
        "{'list':[{'int':1}]}",
        "{'list':[{'bytes':''}]}"
    )]
    [InlineData(
        "'not':{'dataType':'constructor','index':0,'fields':[]}",
        "{'constructor':1,'fields':[]}",
        "{'constructor':0,'fields':[]}"
    )]
    public void A_keyword_holds_in_the_schema_as_it_does_in_the_serializer(string keywords, string good, string bad)
    {
        var codec = Generated
            .From(Document($"'T':{{{keywords}}},'Outer':{Record(Titled("item", Ref("T")))}"))
            .Definitions["Outer"];
        static JsonNode Outer(string item) => JsonNode.Parse($"{{'item':{item}}}".Replace('\'', '"'))!;

        Assert.True(ValidatorOf(codec)(Outer(good)));
        Assert.NotNull(Outer(good).Deserialize(codec.ValueType, Web));
        Assert.False(ValidatorOf(codec)(Outer(bad)));
        Assert.Throws<JsonException>(() => Outer(bad).Deserialize(codec.ValueType, Web));
    }

    [Fact]
    public void Descriptions_reach_types_cases_and_fields_and_only_options_may_be_left_out()
    {
        static string Said(string text, string schema) => $"{{'description':'{text}',{schema[1..]}";
        var fields = new[] { Said("How much.", Titled("limit_price", Int)), Titled("memo", Ref("Option")) };
        var side = Said("An order.", AnyOf(Said("Buys.", Constr("Buy", 0, fields)), Constr("Cancel", 1)));

        var schema = Generated
            .From(Document($"'Option':{Option(Bytes)},'Order':{side}"))
            .Definitions["Order"]
            .GetJsonSchema();

        var buy = schema["oneOf"]![0]!;
        Assert.Equal("An order.", (string?)schema["description"]);
        Assert.Equal("Buys.", (string?)buy["description"]);
        Assert.Equal("How much.", (string?)buy["properties"]!["LimitPrice"]!["description"]);
        Assert.Equal("""["$type","LimitPrice"]""", buy["required"]!.ToJsonString());
    }

    [Fact]
    public void Definitions_that_share_a_document_never_share_a_name()
    {
        string[] types =
        [
            $"'a/Id':{AnyOf(Int, Bytes)}",
            $"'b/Id':{AnyOf(List(Int), Bytes)}",
            $"'Заказ':{Record(Int)}",
            $"'Товар':{Record(Bytes)}",
            $"'A':{Record(AnyOf(Ref("a/Id"), List(Bytes)), Ref("Заказ"))}",
            $"'B':{Record(AnyOf(Ref("b/Id"), Int), Ref("Товар"))}",
        ];
        var codecs = Generated.From(Document(string.Join(",", types))).Definitions;
        JsonObject DefinitionsOf(string key) =>
            JsonSchemas.Of(JsonSerializerOptions.Web.GetTypeInfo(codecs[key].ValueType), "#/components/schemas/")![
                "$defs"
            ]!.AsObject();

        var first = DefinitionsOf("A").Select(definition => definition.Key);
        var second = DefinitionsOf("B").Select(definition => definition.Key);

        Assert.Equal(["BlueprintGen.PlutusData"], first.Intersect(second));
        Assert.All(first, name => Assert.Matches("^[a-zA-Z0-9._-]+$", name));
    }

    [Theory]
    [InlineData(25, 1)]
    [InlineData(7, 8)]
    public void A_chain_of_aliases_gives_a_small_flat_schema(int length, int width)
    {
        string Link(int i) =>
            $"'T{i}':{{'allOf':[{string.Join(",", Enumerable.Repeat(Ref($"T{i - 1}"), width))},{{'dataType':'integer','minimum':{i}}}]}}";
        var links = string.Join(",", Enumerable.Range(1, length).Select(Link));
        var codec = Generated
            .From(Document($"'T0':{Int},{links},'Outer':{Record(Titled("item", Ref($"T{length}")))}"))
            .Definitions["Outer"];

        Assert.InRange(codec.GetJsonSchema().ToJsonString().Length, 1, 100_000);
        Assert.True(ValidatorOf(codec)(new JsonObject { ["item"] = length }));
        Assert.False(ValidatorOf(codec)(new JsonObject { ["item"] = length - 1 }));
    }

    private static Func<JsonNode?, bool> ValidatorOf(PlutusCodec codec)
    {
        var json = codec.GetJsonSchema(Web);
        var schema = Validator.FromText(json.ToJsonString());
        Assert.True(global::Json.Schema.MetaSchemas.Draft202012.Evaluate(json).IsValid);
        return value => schema.Evaluate(value).IsValid;
    }

    // Aliases, tuples and options have a JSON form only inside a generated type, so this calls what its converter
    // calls.
    private static JsonNode? JsonOf(PlutusCodec codec, PlutusData data)
    {
        using var stream = new MemoryStream();
        using (var writer = new Utf8JsonWriter(stream))
        {
            new CompilerServices.SchemaJsonWriter(writer, Web).Write(codec.Schema, data);
        }

        return JsonNode.Parse(stream.ToArray(), documentOptions: new() { MaxDepth = Web.MaxDepth });
    }

    /// <summary>Adds a property to an object, or makes one value a fraction, at a random depth.</summary>
    private static JsonNode Spoil(JsonNode? json, Random random)
    {
        var copy = json?.DeepClone();
        switch (copy)
        {
            case JsonObject members when members.Count > 0 && random.Next(5) > 0:
                var (name, member) = members.ElementAt(random.Next(members.Count));
                members[name] = Spoil(member, random);
                return members;
            case JsonObject members:
                members["unknown"] = 1;
                return members;
            case JsonArray { Count: > 0 } items:
                var position = random.Next(items.Count);
                items[position] = Spoil(items[position], random);
                return items;
            default:
                return 0.5;
        }
    }
}
