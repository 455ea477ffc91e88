using System.Numerics;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using BlueprintGen.CompilerServices;
using static BlueprintGen.SchemaParts;

namespace BlueprintGen;

/// <summary>Describes what <see cref="SchemaJsonWriter"/> writes, as one JSON Schema with its definitions.</summary>
internal sealed class JsonSchemaWriter(JsonSerializerOptions options, string referencePrefix, string ruleSuffix = "")
{
    public const string OwnDefinitions = "#/$defs/";

    private readonly Dictionary<(Type Type, PlutusCodec? Codec), string> names = [];
    private readonly HashSet<string> takenNames = [];

    // Filled in turn and not by recursion, since a blueprint can have a very long chain of types.
    private readonly Queue<(string Name, Func<JsonObject> Describe)> pending = [];

    /// <summary>
    /// The definitions of rules for untyped Plutus Data. Two blueprints may give theirs the same names.
    /// </summary>
    public IEnumerable<string> RuleNames =>
        names.Where(entry => entry.Key.Codec is not null).Select(entry => entry.Value);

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

        if (!options.TryGetTypeInfo(type, out var info))
        {
            return null;
        }

        return info.Converter is IHasJsonSchema converter ? converter.Describe(this) : OfCollection(info);
    }

    /// <summary>An item of a collection that is not inside a generated type.</summary>
    public JsonObject OfItem<T>()
    {
        var type = Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T);
        var item = type == typeof(BigInteger) ? Integer() : OfType(type) ?? [];
        var mayBeNull = default(T) is null && item.Count > 0;
        return mayBeNull ? OrNull(item) : item;
    }

    /// <summary>Nothing is known of a part that the app's own converter writes.</summary>
    public JsonObject Part<T>(JsonObject schema) => OwnConverters.For<T>(options) is null ? schema : [];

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
            var wanted = codec is null
                ? Escape(type.FullName!)
                : $"{typeof(PlutusData).FullName}.{Escape(codec.Name)}{ruleSuffix}";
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

    // OpenAPI allows only these letters. No C# name has a hyphen, so two names never become one.
    private static string Escape(string name) =>
        string.Concat(
            name.Replace('+', '.')
                .Select(letter =>
                    char.IsAsciiLetterOrDigit(letter) || letter is '.' or '_' ? $"{letter}" : $"-{(int)letter:x4}"
                )
        );

    private static bool IsDeclared(PlutusSchema schema) =>
        schema is AllOfSchema all
            ? IsDeclared(all.First)
            : schema
                is TupleSchema { Named: true }
                    or SumSchema { Form: SumForm.Record or SumForm.Union or SumForm.Enum };

    /// <summary>What a chain of aliases ends in, and the rules that they add.</summary>
    private static (PlutusSchema Plain, List<PlutusSchema> Rules) Unwrap(PlutusSchema schema)
    {
        List<PlutusSchema> rules = [];
        while (schema is AllOfSchema all)
        {
            rules.AddRange(all.Schemas.Skip(1));
            schema = all.First is ReferenceSchema alias && !IsDeclared(alias.Target) ? alias.Target : all.First;
        }

        return (schema, rules);
    }

    // The serializer's own schema of such a collection leaves its items out. Only it knows whether the whole may be
    // null.
    private JsonObject? OfCollection(JsonTypeInfo info)
    {
        var itemType = info.Type switch
        {
            { IsArray: true } array => array.GetElementType(),
            { GenericTypeArguments: [.., var last], Namespace: { } space }
                when space.StartsWith("System.Collections", StringComparison.Ordinal) => last,
            _ => null,
        };
        var isPlain =
            info.Kind is JsonTypeInfoKind.Enumerable or JsonTypeInfoKind.Dictionary
            && options.ReferenceHandler != ReferenceHandler.Preserve;
        if (!isPlain || itemType is null || OfType(itemType) is not { } item)
        {
            return null;
        }

        return info.Kind == JsonTypeInfoKind.Enumerable
            ? new() { ["type"] = Strings(["array", "null"]), ["items"] = item }
            : new() { ["type"] = Strings(["object", "null"]), ["additionalProperties"] = item };
    }

    private JsonObject Refer(PlutusCodec codec) =>
        IsDeclared(codec.Schema) ? Define(codec.ValueType, null, () => Describe(codec.Schema)) : Describe(codec.Schema);

    private JsonObject Constrain(AllOfSchema all)
    {
        var form = SchemaJsonWriter.FormOf(all);
        var (plain, rules) = Unwrap(all);
        var json = Describe(plain);
        return form is DataSchema
            ? rules.Select(new DetailedSchemas(this).Describe).Aggregate(json, SchemaParts.And)
            : new KeywordSchemas(form).Constrain(json, rules);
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
