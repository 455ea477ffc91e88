namespace BlueprintGen.Generator.Modeling;

internal enum DeclaredForm
{
    Record,
    ListRecord,
    Enum,
    Union,
}

/// <summary>Where a schema stands, as the words to name it by if it has no name of its own.</summary>
internal sealed record Place(string Module, string Owner, string Role)
{
    /// <summary>The definition that the schema is.</summary>
    public string? Key { get; init; }

    /// <summary>A name from outside the schema, such as an argument's title.</summary>
    public string? Title { get; init; }

    /// <summary>In a field, a schema's title names the field and not its type.</summary>
    public bool IsField { get; init; }

    public Place Inner(string role) => new(Module, Owner, $"{Role} {role}");
}

internal sealed class Field(string? title, string? description, string? alias, DataType type, Rule? convention = null)
{
    /// <summary>What the names of its types imply beyond their schemas.</summary>
    public Rule? Convention { get; } = convention;

    public string? Title { get; } = title;

    public string? Description { get; } = description;

    /// <summary>The blueprint's name for its type, where C# has only the type behind it.</summary>
    public string? Alias { get; } = alias;

    public DataType Type { get; } = type;
}

internal sealed class Case(ulong index, string? title, string? description, IReadOnlyList<Field> fields)
{
    public ulong Index { get; } = index;

    public string? Title { get; } = title;

    public string? Description { get; } = description;

    public IReadOnlyList<Field> Fields { get; } = fields;
}

/// <summary>
/// A type that gets a C# declaration. Types may refer to each other, so the cases are set after it is made.
/// </summary>
internal sealed class DeclaredType(
    DeclaredForm form,
    Place place,
    string? title,
    string? description,
    IReadOnlyList<Rule> rules
) : DataType
{
    public DeclaredForm Form { get; } = form;

    public Place Place { get; } = place;

    /// <summary>The title of an inline schema, if it names a type at any of its uses.</summary>
    public string? Title { get; set; } = title;

    public string? Description { get; } = description;

    public IReadOnlyList<Rule> Rules { get; } = rules;

    public IReadOnlyList<Case> Cases { get; set; } = [];

    /// <summary>Whether it serves only to fill a field that is <c>PlutusData</c>. Such a type gets its name last.</summary>
    public bool IsExtra { get; init; }

    public override bool IsValueType => Form == DeclaredForm.Enum;
}
