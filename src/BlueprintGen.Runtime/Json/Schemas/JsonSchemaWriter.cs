using System.Numerics;
using System.Text.Json;
using System.Text.Json.Nodes;
using BlueprintGen.CompilerServices;
using static BlueprintGen.SchemaParts;

namespace BlueprintGen;

/// <summary>Describes what <see cref="SchemaJsonWriter"/> writes, as one JSON Schema with its definitions.</summary>
internal sealed class JsonSchemaWriter(JsonSerializerOptions options, string referencePrefix)
{
    public const string OwnDefinitions = "#/$defs/";

    private readonly Dictionary<(Type Type, PlutusCodec? Codec), string> names = [];
    private readonly HashSet<string> takenNames = [];

    // Filled in turn and not by recursion, since a blueprint can have a very long chain of types.
    private readonly Queue<(string Name, Func<JsonObject> Describe)> pending = [];

    public JsonObject Finish(JsonObject root)
    {
        JsonObject definitions = [];
        while (pending.TryDequeue(out var next))
        {
            definitions[next.Name] = next.Describe();
        }

        if (definitions.Count > 0)
        {
            root["$defs"] = definitions;
        }

        return root;
    }

    /// <summary>Null if the type's form is not ours.</summary>
    public JsonObject? OfType(Type type)
    {
        if (Nullable.GetUnderlyingType(type) is { } inner)
        {
            return OfType(inner) is { } schema ? OrNull(schema) : null;
        }

        return options.TryGetTypeInfo(type, out var info) && info.Converter is IHasJsonSchema converter
            ? converter.Describe(this)
            : null;
    }

    /// <summary>An item of a collection that is not inside a generated type.</summary>
    public JsonObject OfItem<T>()
    {
        var type = Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T);
        var item = type == typeof(BigInteger) ? Integer() : OfType(type) ?? [];
        return type == typeof(T) ? item : OrNull(item);
    }

    public JsonObject Object(
        (string Property, JsonObject Schema)[] required,
        (string Property, JsonObject Schema)[]? optional = null
    ) =>
        SchemaParts.Object([
            .. required.Select(field => (SchemaJsonWriter.NameOf(field.Property, options), field.Schema, true)),
            .. (optional ?? []).Select(field =>
                (SchemaJsonWriter.NameOf(field.Property, options), OrNull(field.Schema), false)
            ),
        ]);

    public JsonObject Describe(PlutusSchema schema)
    {
        System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
        var json = schema switch
        {
            ReferenceSchema reference => Refer(reference.Codec),
            AllOfSchema all => Constrain(all),
            IntegerSchema => Integer(),
            BytesSchema => Hex(),
            TextSchema => Text(),
            ListSchema list => List(Describe(list.Item)),
            MapSchema map => List(Object([("Key", Describe(map.Key)), ("Value", Describe(map.Value))])),
            TupleSchema { Named: true } record => Fields(record.Fields),
            TupleSchema tuple => Tuple([.. tuple.Fields.Select(field => Describe(field.Schema))]),
            SumSchema sum => Sum(sum),
            _ => new DetailedSchemas(this).AnyData(),
        };
        return json.Described(schema.Description);
    }

    public JsonObject Case(SchemaCase option)
    {
        var json = Fields(option.Fields, (SchemaJsonWriter.CaseProperty, Among([option.Name]), true));
        json["title"] = option.Name;
        return json.Described(option.Description);
    }

    /// <summary>A reference to a definition. With a codec, it is that codec's rules for untyped Plutus Data.</summary>
    public JsonObject Define(Type type, PlutusCodec? codec, Func<JsonObject> describe)
    {
        if (!names.TryGetValue((type, codec), out var name))
        {
            var wanted = codec is null ? type.FullName! : $"{typeof(PlutusData).FullName}.{codec.Name}";
            wanted = string.Concat(
                wanted.Select(letter => char.IsAsciiLetterOrDigit(letter) || letter == '.' ? letter : '_')
            );
            name = wanted;
            for (var number = 2; !takenNames.Add(name); number++)
            {
                name = $"{wanted}{number}";
            }

            names[(type, codec)] = name;
            pending.Enqueue((name, describe));
        }

        return new() { ["$ref"] = referencePrefix + name };
    }

    private static bool IsDeclared(PlutusSchema schema) =>
        schema is AllOfSchema all
            ? IsDeclared(all.First)
            : schema
                is TupleSchema { Named: true }
                    or SumSchema { Form: SumForm.Record or SumForm.Union or SumForm.Enum };

    private JsonObject Refer(PlutusCodec codec) =>
        IsDeclared(codec.Schema) ? Define(codec.ValueType, null, () => Describe(codec.Schema)) : Describe(codec.Schema);

    private JsonObject Constrain(AllOfSchema all)
    {
        var form = SchemaJsonWriter.FormOf(all);
        var rules = all.Schemas.Skip(1);
        if (form is DataSchema)
        {
            return rules.Select(new DetailedSchemas(this).Describe).Aggregate(Describe(all.First), SchemaParts.And);
        }

        var json = rules
            .Select(rule => KeywordSchemas.Describe(rule, form).Schema)
            .Aggregate(Describe(all.First), SchemaParts.And);
        return form is IntegerSchema ? KeywordSchemas.NarrowInteger(json, all) : json;
    }

    private JsonObject Sum(SumSchema sum) =>
        sum.Form switch
        {
            SumForm.Boolean => Typed("boolean"),
            SumForm.Enum => Among(sum.Cases.Select(option => option.Name)),
            SumForm.Option => OrNull(Describe(sum.Cases[0].Fields[0].Schema)),
            SumForm.Wrapper => Describe(sum.Cases[0].Fields[0].Schema),
            SumForm.Pair => Tuple([.. sum.Cases[0].Fields.Select(field => Describe(field.Schema))]),
            SumForm.Record => Fields(sum.Cases[0].Fields),
            _ => Of("oneOf", sum.Cases.Select(Case)),
        };

    private JsonObject Fields(SchemaField[] fields, params (string, JsonObject, bool)[] first)
    {
        var properties = SchemaJsonWriter
            .NamesOf(fields, options)
            .Zip(fields, (name, field) =>
                (
                    name,
                    Describe(field.Schema).Described(field.Description),
                    SchemaJsonWriter.FormOf(field.Schema) is not SumSchema { Form: SumForm.Option }
                )
            );
        return SchemaParts.Object([.. first, .. properties]);
    }
}
