using System.Text.Json.Nodes;
using BlueprintGen.CompilerServices;
using static BlueprintGen.SchemaParts;

namespace BlueprintGen;

/// <summary>Describes untyped Plutus Data in cardano-cli's detailed schema, and a blueprint's rules for it.</summary>
internal sealed class DetailedSchemas(JsonSchemaWriter writer)
{
    public JsonObject AnyData() =>
        writer.Define(typeof(PlutusData), null, () =>
            Of(
                "oneOf",
                [
                    Describe(new IntegerSchema()),
                    Describe(new BytesSchema()),
                    Only("list", List(AnyData())),
                    Map(AnyData(), AnyData()),
                    Constructor(null, List(AnyData())),
                ]
            )
        );

    public JsonObject Describe(PlutusSchema schema) =>
        schema switch
        {
            ReferenceSchema { Target: DataSchema or IntegerSchema or BytesSchema or TextSchema } plain => Describe(
                plain.Target
            ),
            ReferenceSchema reference => writer.Define(typeof(PlutusData), reference.Codec, () =>
                Describe(reference.Target)
            ),
            AllOfSchema all => Of("allOf", all.Schemas.Select(Describe)),
            CountingSchema { IsNegation: true } negation => new() { ["not"] = Describe(negation.Schemas[0]) },
            CountingSchema counting => Of(counting.IsExclusive ? "oneOf" : "anyOf", counting.Schemas.Select(Describe)),
            IntegerSchema => Only("int", Typed("integer")),
            BytesSchema or TextSchema => Only("bytes", Hex()),
            ListSchema list => Only("list", List(Describe(list.Item))),
            TupleSchema tuple => Only("list", Fields(tuple.Fields)),
            MapSchema map => Map(Describe(map.Key), Describe(map.Value)),
            SumSchema sum => Of("anyOf", sum.Cases.Select(option => Constructor(option.Index, Fields(option.Fields)))),
            AnyConstructorSchema any => Constructor(any.Index, List(AnyData())),
            IntegerRule rule => IfPresent(KeywordSchemas.Bound(rule), "int"),
            LengthRule rule => IfPresent(KeywordSchemas.HexLength(rule), "bytes"),
            AmongRule rule => IfPresent(Among(rule.Values.Select(value => value.ToHex())), "bytes"),
            CountRule rule => IfPresent(KeywordSchemas.Range("Items", rule.Min, rule.Max), "list", "map"),
            UniqueRule => IfPresent(new() { ["uniqueItems"] = true }, "list"),
            _ => AnyData(),
        };

    private static JsonObject Only(string name, JsonObject value) => Object([(name, value, true)]);

    private static JsonObject Map(JsonObject key, JsonObject value) =>
        Only("map", List(Object([("k", key, true), ("v", value, true)])));

    private static JsonObject Constructor(ulong? index, JsonObject fields)
    {
        var number = new JsonObject
        {
            ["type"] = "integer",
            ["minimum"] = Number(index ?? 0),
            ["maximum"] = Number(index ?? ulong.MaxValue),
        };
        return Object([("constructor", number, true), ("fields", fields, true)]);
    }

    private static JsonObject IfPresent(JsonObject keywords, params string[] names) =>
        new()
        {
            ["properties"] = new JsonObject(
                names.Select(name => KeyValuePair.Create(name, (JsonNode?)keywords.DeepClone()))
            ),
        };

    private JsonObject Fields(SchemaField[] fields) => Tuple([.. fields.Select(field => Describe(field.Schema))]);
}
