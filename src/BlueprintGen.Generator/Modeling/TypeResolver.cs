using BlueprintGen.Generator.Diagnostics;
using BlueprintGen.Generator.Reading;

namespace BlueprintGen.Generator.Modeling;

/// <summary>
/// Gives every schema its type. It recurses only within one schema, never along references, which may be chained
/// without limit.
/// </summary>
internal sealed class TypeResolver
{
    // Aliases are spelled out in C#, so a few lines of blueprint could otherwise ask for a type name of any size.
    private const int DeepestType = 32;
    private const int LargestType = 1000;

    private static readonly HashSet<string> PrimitiveNames =
    [
        "Int",
        "Integer",
        "ByteArray",
        "BuiltinByteString",
        "Data",
        "BuiltinData",
        "Bool",
        "Void",
        "String",
    ];

    private readonly SchemaIndex index;
    private readonly KnownTypes known;
    private readonly RuleBuilder rules;
    private readonly Conventions conventions;
    private readonly ProblemLog log;
    private readonly SchemaSignatures signatures = new();
    private readonly Dictionary<DataType, int> numbers = [];
    private readonly Dictionary<string, DataType> composites = [];
    private readonly Dictionary<int, List<DeclaredType>> inline = [];
    private readonly Dictionary<string, DataType> definitions = [];
    private readonly Queue<(DeclaredType Type, IReadOnlyList<Constructor> Constructors)> unfilled = [];
    private readonly Queue<(Schema Schema, Place Place)> mixedUnions = [];
    private bool declaresExtras;

    public TypeResolver(SchemaIndex index, KnownTypes known, ProblemLog log)
    {
        this.index = index;
        this.known = known;
        this.log = log;
        rules = new(index);
        conventions = new(index, known);
        var components = Graph.Components(index.Definitions, schema => SpelledOutReferences(schema, PlaceOf(schema)));
        foreach (var component in components)
        {
            foreach (var schema in component.Nodes)
            {
                definitions[schema.Key!] = component.IsCycle
                    ? Untyped(schema, PlaceOf(schema), "This type contains itself with no constructor in between")
                    : TypeOf(schema, PlaceOf(schema));
            }
        }

        FillDeclarations();
    }

    public List<DeclaredType> Declarations { get; } = [];

    public DataType this[string key] => definitions[key];

    /// <summary>The name of the definition that a schema refers to, if C# will not show it.</summary>
    public string? AliasOf(Schema schema)
    {
        if (schema.Reference is not { } key)
        {
            return null;
        }

        var isDeclaredByKey = (definitions[key] as DeclaredType)?.Place.Key == key;
        if (isDeclaredByKey)
        {
            return null;
        }

        var (_, name, arguments) = DefinitionKey.Parse(key);
        return arguments.Length == 0 && !PrimitiveNames.Contains(name) ? key : null;
    }

    public DataType Resolve(Schema schema, Place place)
    {
        var type = TypeOf(schema, place);
        FillDeclarations();
        return type;
    }

    /// <summary>
    /// Declares the records inside unions that are <c>PlutusData</c>, so that a user can fill such a field. It comes
    /// last, so that no other type's name depends on them.
    /// </summary>
    public void DeclareExtras()
    {
        declaresExtras = true;
        while (mixedUnions.Count > 0)
        {
            var (union, place) = mixedUnions.Dequeue();
            foreach (var choice in union.AnyOf ?? union.OneOf ?? [])
            {
                Resolve(choice, place.Inner($"Case{choice.Index}"));
            }
        }
    }

    private static Place PlaceOf(Schema definition)
    {
        var key = DefinitionKey.Parse(definition.Key!);
        return new(key.Module, key.Name, "") { Key = definition.Key };
    }

    private static bool IsListRecord(Schema schema, Place place) =>
        schema is { Kind: SchemaKind.List, Fields: { Count: > 0 } items }
        && items.All(item => item.Title is not null)
        && (place.Key is not null || place.Title is not null || (!place.IsField && schema.Title is not null));

    /// <summary>
    /// The value of an Option that can be <c>T?</c>. C# has no <c>T??</c>, so an Option around an Option cannot.
    /// </summary>
    private Schema? NullableValue(Schema schema) =>
        known.OptionValue(schema) is { } value && known.OptionValue(index.Follow(value).Target) is null ? value : null;

    /// <summary>The definitions whose types are needed to spell this one in C#.</summary>
    private IEnumerable<Schema> SpelledOutReferences(Schema schema, Place place)
    {
        if (index.Forward(schema) is { } next)
        {
            return schema.Reference is null ? SpelledOutReferences(next, place) : [next];
        }

        return SpelledOutParts(schema, place)
            .SelectMany(part => SpelledOutReferences(part, InnerPlace(schema, place, "")));
    }

    private IEnumerable<Schema> SpelledOutParts(Schema schema, Place place)
    {
        if (schema.Kind is SchemaKind.List or SchemaKind.Map or SchemaKind.Pair)
        {
            return IsListRecord(schema, place) ? [] : schema.Parts;
        }

        return NullableValue(schema) is { } value ? [value] : [];
    }

    private static Place InnerPlace(Schema schema, Place place, string role) =>
        place.Inner(role) with
        {
            IsField = schema.Kind != SchemaKind.Map && schema.Items is null,
        };

    private DataType TypeOf(Schema outer, Place place)
    {
        var schema = outer;
        var extra = rules.Beyond(schema).ToList();
        while (schema.Reference is null && index.Forward(schema) is { } next)
        {
            schema = next;
            extra.AddRange(rules.Beyond(schema));
        }

        var type = schema.Reference is { } key ? definitions[key] : Structure(schema, place);
        if (type is null)
        {
            return Declare(outer, schema, place, extra);
        }

        type = extra.Count == 0 ? type : new ConstrainedType(type, extra, NameOf(place));
        return type.Depth > DeepestType || type.Size > LargestType
            ? Untyped(outer, place, "This type is nested too deeply to spell in C#")
            : type;
    }

    private static string NameOf(Place place) => (place.Role.Length == 0 ? place.Owner : place.Role).Trim();

    /// <summary>The type of a schema that needs no declaration.</summary>
    private DataType? Structure(Schema schema, Place place)
    {
        if (RuleBuilder.ScalarOf(schema.Kind) is { } scalar)
        {
            return scalar;
        }

        if (IsListRecord(schema, place))
        {
            return null;
        }

        if (schema.Kind is SchemaKind.List or SchemaKind.Pair or SchemaKind.Map)
        {
            return Intern(
                schema switch
                {
                    { Fields: { } items } => new TupleType(
                        [.. items.Select((item, i) => Part(item, $"Item{i + 1}"))],
                        schema.Index
                    ),
                    { Kind: SchemaKind.Map } => new MapType(Part(schema.Keys, "Key"), Part(schema.Values, "Value")),
                    _ => new ListType(Part(schema.Items, "Item")),
                }
            );
        }

        var alternatives = index.AlternativesOf(schema);
        if (alternatives.Constructors is null)
        {
            mixedUnions.Enqueue((schema, place));

            // An incomplete constructor has had its warning.
            var reason =
                schema.Kind == SchemaKind.Constructor
                    ? null
                    : "These alternatives are not all constructors with different indices";
            return alternatives.IncludesAnything ? RuntimeType.Data : Untyped(schema, place, reason);
        }

        return NullableValue(schema) is { } value ? Intern(new OptionType(Part(value, ""))) : known.Recognise(schema);

        DataType Part(Schema? part, string role) =>
            part is null ? RuntimeType.Data : TypeOf(part, InnerPlace(schema, place, role));
    }

    private ConstrainedType Untyped(Schema schema, Place place, string? reason)
    {
        if (reason is not null)
        {
            log.Report(Descriptors.UntypedSchema, schema.Span, reason);
        }

        return new(RuntimeType.Data, [rules.Whole(schema)], NameOf(place));
    }

    private DataType Intern(DataType type)
    {
        var form = $"{type.GetType().Name}{(type as TupleType)?.Index}";
        var signature = $"{form}:{string.Join(",", type.Arguments.Select(Number))}";
        if (composites.TryGetValue(signature, out var same))
        {
            return same;
        }

        composites[signature] = type;
        return type;
    }

    private int Number(DataType type)
    {
        if (!numbers.TryGetValue(type, out var number))
        {
            number = numbers.Count;
            numbers[type] = number;
        }

        return number;
    }

    /// <summary>The types declared so far for inline schemas that are identical to this one.</summary>
    private List<DeclaredType> TwinsOf(Schema schema)
    {
        var signature = signatures.Of(schema);
        if (!inline.TryGetValue(signature, out var twins))
        {
            twins = [];
            inline[signature] = twins;
        }

        return twins;
    }

    private static DeclaredForm FormOf(Schema schema, IReadOnlyList<Constructor> constructors)
    {
        if (schema.Kind == SchemaKind.List)
        {
            return DeclaredForm.ListRecord;
        }

        if (constructors.Count == 1)
        {
            return DeclaredForm.Record;
        }

        return constructors.All(constructor => constructor.Fields.Count == 0) ? DeclaredForm.Enum : DeclaredForm.Union;
    }

    private DeclaredType Declare(Schema outer, Schema schema, Place place, List<Rule> extra)
    {
        var alternatives =
            schema.Kind == SchemaKind.List
                ? new([new(0, schema.Fields!, null, null, schema.Span)], false, true)
                : index.AlternativesOf(schema);
        var constructors = alternatives.Constructors!;
        var lone = constructors.Count == 1 ? constructors[0] : null;
        var title = (place.IsField ? null : outer.Title)
            ?? (schema == outer ? null : schema.Title)
            ?? place.Title
            ?? (schema.Kind == SchemaKind.Constructor ? null : lone?.Title);
        var twins = place.Key is null ? TwinsOf(outer) : [];

        // Different titles make different types, and a use without one takes whichever there is.
        if (twins.Find(twin => title is null || twin.Title is null || twin.Title == title) is { } same)
        {
            if (same.IsExtra == declaresExtras)
            {
                same.Title ??= title;
            }

            return same;
        }

        var description = place.IsField ? null : outer.Description ?? schema.Description ?? lone?.Description;
        var type = new DeclaredType(
            FormOf(schema, constructors),
            place,
            place.Key is null ? title : null,
            description,
            alternatives.IsExact ? extra : [.. extra, rules.Whole(schema)]
        )
        {
            IsExtra = declaresExtras,
        };
        twins.Add(type);
        Declarations.Add(type);
        unfilled.Enqueue((type, constructors));
        return type;
    }

    private void FillDeclarations()
    {
        while (unfilled.Count > 0)
        {
            var (type, constructors) = unfilled.Dequeue();
            type.Cases = [.. constructors.Select(constructor => CaseOf(type, constructor, constructors.Count > 1))];
        }
    }

    private Case CaseOf(DeclaredType type, Constructor constructor, bool hasSiblings)
    {
        var owner = (hasSiblings ? constructor.Title : null) ?? type.Title ?? NameOf(type.Place);
        return new(
            constructor.Index,
            constructor.Title,
            constructor.Description,
            [.. constructor.Fields.Select(FieldOf)]
        );

        Field FieldOf(Schema field, int position)
        {
            var role = field.Title ?? (constructor.Fields.Count == 1 ? "Value" : $"Item{position + 1}");
            var place = new Place(type.Place.Module, owner, role) { IsField = true };
            return new(field.Title, field.Description, AliasOf(field), TypeOf(field, place), conventions.Of(field));
        }
    }
}
