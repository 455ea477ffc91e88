namespace BlueprintGen.CompilerServices;

internal sealed class ListSchema(PlutusSchema item) : PlutusSchema
{
    public PlutusSchema Item { get; } = item;

    public static bool CheckItems(ref SchemaCheck check, Container list, PlutusSchema item)
    {
        for (var i = 0; check.Reader.HasMore(list, i); i++)
        {
            if (!check.Visit(item))
            {
                return check.FailedAt(i);
            }
        }

        return check.End(list);
    }

    internal override bool Check(ref SchemaCheck check) =>
        check.Begin(DataKind.List, out var list) && CheckItems(ref check, list, Item);
}

internal sealed class MapSchema(PlutusSchema key, PlutusSchema value) : PlutusSchema
{
    public PlutusSchema Key { get; } = key;

    public PlutusSchema Value { get; } = value;

    internal override bool Check(ref SchemaCheck check)
    {
        if (!check.Begin(DataKind.Map, out var map))
        {
            return false;
        }

        for (var i = 0; check.Reader.HasMore(map, i); i++)
        {
            if (!check.Visit(Key))
            {
                return check.FailedAt(i, suffix: ".key");
            }

            if (!check.Visit(Value))
            {
                return check.FailedAt(i, suffix: ".value");
            }
        }

        return check.End(map);
    }
}

internal sealed class TupleSchema(SchemaField[] fields, bool named) : PlutusSchema
{
    public SchemaField[] Fields { get; } = fields;

    public bool Named { get; } = named;

    /// <summary>
    /// Checks a fixed number of fields. A transparent container, such as an Option, adds no step to the path.
    /// </summary>
    public static bool CheckFields(
        ref SchemaCheck check,
        Container container,
        int start,
        SchemaField[] fields,
        string noun,
        bool transparent = false
    )
    {
        if (!container.Holds(fields.Length))
        {
            return WrongCount(ref check, start, fields, noun, container.Count);
        }

        for (var i = 0; i < fields.Length; i++)
        {
            if (container.Count == Container.IndefiniteCount && check.Reader.AtBreak)
            {
                return WrongCount(ref check, start, fields, noun, i);
            }

            if (!check.VisitField(fields[i]))
            {
                return !transparent && check.FailedAt(i, fields[i].Title);
            }
        }

        return check.Reader.HasMore(container, fields.Length)
            ? WrongCount(ref check, start, fields, noun, null)
            : check.End(container);
    }

    internal override bool Check(ref SchemaCheck check)
    {
        var start = check.Reader.Position;
        return check.Begin(DataKind.List, out var list) && CheckFields(ref check, list, start, Fields, "item");
    }

    private static bool WrongCount(ref SchemaCheck check, int start, SchemaField[] fields, string noun, int? found) =>
        check.Refuse(
            start,
            check.Explaining
                ? $"expected {SchemaCheck.Plural(fields.Length, noun)}, found {(object?)found ?? "more"}"
                : null
        );
}

/// <summary>What a set of constructors stands for in C# and in JSON.</summary>
internal enum SumForm
{
    Record,
    Enum,
    Union,
    Option,
    Boolean,
    Wrapper,
    Pair,
}

internal sealed class SumSchema(SumForm form, SchemaCase[] cases) : PlutusSchema
{
    public SumForm Form { get; } = form;

    public SchemaCase[] Cases { get; } = cases;

    public static SumSchema Option(PlutusSchema some) =>
        new(SumForm.Option, [new(0, "Some", new SchemaField(null, "", some)), new(1, "None")]);

    public static SumSchema Wrapper(ulong index, PlutusSchema inner) =>
        new(SumForm.Wrapper, [new(index, "", new SchemaField(null, "", inner))]);

    public SchemaCase? Find(ulong index)
    {
        foreach (var candidate in Cases)
        {
            if (candidate.Index == index)
            {
                return candidate;
            }
        }

        return null;
    }

    internal override bool Check(ref SchemaCheck check)
    {
        var start = check.Reader.Position;
        if (!check.Begin(DataKind.Constructor, out var fields))
        {
            return false;
        }

        if (Find(fields.Index) is not { } found)
        {
            return check.Explaining && check.Expected($"constructor {string.Join(" or ", Cases.Select(Label))}", start);
        }

        var transparent = Form is SumForm.Option or SumForm.Wrapper;
        return TupleSchema.CheckFields(ref check, fields, start, found.Fields, "field", transparent);
    }

    private static string Label(SchemaCase option) =>
        option.Name.Length == 0 ? $"{option.Index}" : $"{option.Index} ({option.Name})";
}

internal sealed class AnyConstructorSchema(ulong? index) : PlutusSchema
{
    public ulong? Index => index;

    internal override bool Check(ref SchemaCheck check)
    {
        var start = check.Reader.Position;
        if (!check.Begin(DataKind.Constructor, out var fields))
        {
            return false;
        }

        if (index is not null && fields.Index != index)
        {
            return check.Explaining && check.Expected($"constructor {index}", start);
        }

        return ListSchema.CheckItems(ref check, fields, DataSchema.Instance);
    }
}
