using BlueprintGen.Generator.Diagnostics;

namespace BlueprintGen.Generator.Reading;

/// <summary>Reads schemas and checks them against CIP-57's vocabulary.</summary>
internal sealed class SchemaReader(HashSet<string> definitionKeys, Producer namedCompiler, ProblemLog log)
{
    private const string ReferencePrefix = "#/definitions/";

    /// <summary>
    /// The constructors that lack <c>index</c> or <c>fields</c>. What that means depends on the producer.
    /// </summary>
    public List<Schema> IncompleteConstructors { get; } = [];

    // Aiken encodes a pair as a list of two items, and these two as constructor 0.
    private bool PairsAreConstructors => namedCompiler is Producer.Scalus or Producer.Plinth;

    public Schema Read(JsonValue json, string? key = null, bool isAlternative = false)
    {
        var span = json.Name is null ? json.Span : json.NameSpan;
        try
        {
            return json.Kind switch
            {
                JsonKind.Object => ReadObject(json, span, key, isAlternative),
                JsonKind.True => new() { Span = span, Key = key },
                JsonKind.False => new()
                {
                    Span = span,
                    Key = key,
                    Not = new() { Span = span },
                },
                _ => throw new KeywordFault(json, "a schema must be an object"),
            };
        }
        catch (KeywordFault fault)
        {
            log.Report(Descriptors.InvalidKeyword, fault.Span, fault.Message);
            return Opaque(json, span, key);
        }
    }

    private static Schema Opaque(JsonValue json, SourceSpan span, string? key) =>
        new()
        {
            Span = span,
            Key = key,
            Title = json.StringAt("title"),
            Description = json.StringAt("description"),
        };

    private static SchemaKind? KindOf(string? dataType) =>
        dataType switch
        {
            null => SchemaKind.None,
            "integer" or "#integer" => SchemaKind.Integer,
            "bytes" or "#bytes" => SchemaKind.Bytes,
            "list" or "#list" => SchemaKind.List,
            "map" => SchemaKind.Map,
            "constructor" => SchemaKind.Constructor,
            "#unit" => SchemaKind.Unit,
            "#boolean" => SchemaKind.Boolean,
            "#string" => SchemaKind.String,
            "#pair" => SchemaKind.Pair,
            _ => null,
        };

    private static string? Text(JsonValue? json)
    {
        if (json is not (null or { Kind: JsonKind.String }))
        {
            throw new KeywordFault(json, $"'{json.Name}' must be a string");
        }

        return json?.Text;
    }

    private Schema ReadObject(JsonValue json, SourceSpan span, string? key, bool isAlternative)
    {
        var dataType = Text(json["dataType"]);
        if (KindOf(dataType) is not { } kind)
        {
            log.Report(Descriptors.UnknownDataType, json["dataType"]!.Span, dataType!);
            return Opaque(json, span, key);
        }

        var keywords = KeywordReader.Read(json, kind, dataType);
        var items = json["items"];
        var schema = new Schema
        {
            Span = span,
            Key = key,
            Title = Text(json["title"]),
            Description = Text(json["description"]),
            Reference = json["$ref"] is { } reference ? ReadReference(reference) : null,
            Kind = kind,
            // A #pair with items is Scalus's name for an ordinary tuple.
            IsBuiltin = dataType?[0] == '#' && !(kind == SchemaKind.Pair && items is not null),
            IsAlternative = isAlternative,
            Index = ReadIndex(json, kind),
            Fields =
                kind == SchemaKind.Pair
                    ? ReadPair(json)
                    : ReadArray(items is { Kind: JsonKind.Array } ? items : json["fields"]),
            Items = items is { Kind: JsonKind.Array } ? null : Optional(items),
            Keys = Optional(json["keys"]),
            Values = Optional(json["values"]),
            AnyOf = ReadApplicator(json["anyOf"], isAlternative: true),
            OneOf = ReadApplicator(json["oneOf"], isAlternative: true),
            AllOf = ReadApplicator(json["allOf"], isAlternative: false),
            Not = Optional(json["not"]),
            Keywords = keywords,
        };
        if (kind == SchemaKind.Constructor && (schema.Index is null || schema.Fields is null) && !schema.Applied.Any())
        {
            IncompleteConstructors.Add(schema);
        }

        return schema;
    }

    private ulong? ReadIndex(JsonValue json, SchemaKind kind)
    {
        if (kind == SchemaKind.Pair)
        {
            return PairsAreConstructors ? 0 : null;
        }

        return json["index"] is { } index ? (ulong)KeywordReader.Integer(index, 0, ulong.MaxValue) : null;
    }

    private Schema[] ReadPair(JsonValue json)
    {
        if (json["items"] is not { } items)
        {
            return [Optional(json["left"]) ?? new(), Optional(json["right"]) ?? new()];
        }

        if (!PairsAreConstructors)
        {
            throw new KeywordFault(
                items,
                "a '#pair' with 'items' is constructor 0 to Scalus, and the preamble does not name Scalus as its 'compiler'. "
                    + "Name it there, or write the pair as a 'list' or a 'constructor'"
            );
        }

        var hasSides = (json["left"] ?? json["right"]) is not null;
        if (hasSides || items is not { Kind: JsonKind.Array, Children.Count: 2 })
        {
            throw new KeywordFault(items, "a '#pair' has either two schemas in 'items', or 'left' and 'right'");
        }

        return ReadArray(items)!;
    }

    private Schema? Optional(JsonValue? json) => json is null ? null : Read(json);

    private Schema[]? ReadArray(JsonValue? json, bool isAlternative = false)
    {
        if (json is null)
        {
            return null;
        }

        if (json.Kind != JsonKind.Array)
        {
            throw new KeywordFault(json, $"'{json.Name}' must be an array of schemas");
        }

        return [.. json.Children.Select(item => Read(item, null, isAlternative))];
    }

    private Schema[]? ReadApplicator(JsonValue? json, bool isAlternative)
    {
        var schemas = ReadArray(json, isAlternative);
        if (schemas is not { Length: 0 })
        {
            return schemas;
        }

        log.Report(Descriptors.IncompleteSchema, json!.NameSpan, $"This '{json.Name}' is empty");
        return null;
    }

    /// <summary>
    /// The key that a JSON pointer names. Aiken does not percent-encode it, so the plain spelling is tried first.
    /// </summary>
    private string? ReadReference(JsonValue json)
    {
        var reference = Text(json)!;
        if (!reference.StartsWith(ReferencePrefix, StringComparison.Ordinal))
        {
            log.Report(Descriptors.DanglingReference, json.Span, reference);
            return null;
        }

        var pointer = reference.Substring(ReferencePrefix.Length);
        var key = Unescape(pointer);
        if (!definitionKeys.Contains(key))
        {
            key = Unescape(Uri.UnescapeDataString(pointer));
        }

        if (definitionKeys.Contains(key))
        {
            return key;
        }

        log.Report(Descriptors.DanglingReference, json.Span, key);
        return null;

        static string Unescape(string pointer) => pointer.Replace("~1", "/").Replace("~0", "~");
    }
}
