using System.Runtime.CompilerServices;

namespace BlueprintGen.CompilerServices;

/// <summary>One walk of CBOR against a schema. Messages and paths are built only when it is asked to explain.</summary>
internal ref struct SchemaCheck
{
    public PlutusReader Reader;

    private const int LongestPath = 24;
    private readonly ReadOnlySpan<byte> data;
    private List<string>? trail;
    private string? problem;
    private int offset;
    private Dictionary<(PlutusSchema, int), bool>? trials;
    private Dictionary<(PlutusSchema, int), int>? ends;
    private int trialDepth;
    private bool exhausted;
    private bool withConventions;

    private SchemaCheck(ReadOnlySpan<byte> data)
    {
        this.data = data;
        Reader = new(data);
    }

    public readonly bool Explaining => trail is not null && trialDepth == 0;

    public static bool Accepts(PlutusCodec codec, ReadOnlySpan<byte> cbor) => Accepts(codec.Schema, cbor);

    public static bool Accepts(PlutusSchema schema, ReadOnlySpan<byte> cbor, bool withConventions = false)
    {
        var check = new SchemaCheck(cbor) { withConventions = withConventions };
        return check.Visit(schema) && check.Reader.Finished && !check.exhausted;
    }

    /// <summary>Says why <paramref name="codec"/> refused these bytes, or which convention they break.</summary>
    public static PlutusDataException Explain(PlutusCodec codec, ReadOnlySpan<byte> cbor, bool withConventions = false)
    {
        var check = new SchemaCheck(cbor) { trail = [], withConventions = withConventions };
        var fits = check.Visit(codec.Schema);
        if (check.exhausted || (fits && check.Reader.Finished))
        {
            return new(codec.Name, PlutusLimits.Refusal(0), check.offset);
        }

        if (fits)
        {
            return new(
                codec.Name,
                $"expected the end of the input, found {Plural(cbor.Length - check.Reader.Position, "more byte")}",
                check.Reader.Position
            );
        }

        var steps = Enumerable.Reverse(check.trail).ToList();
        var path =
            steps.Count <= LongestPath
                ? steps
                : [.. steps.Take(LongestPath / 2), "…", .. steps.TakeLast(LongestPath / 2)];
        return new(codec.Name + string.Concat(path), check.problem!, check.offset);
    }

    public static string Plural(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    public bool Visit(PlutusSchema schema)
    {
        // Exhaustion is remembered, because a "not" above would turn this failure into a success.
        if (exhausted || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            offset = exhausted ? offset : Reader.Position;
            exhausted = true;
            return false;
        }

        // Where a type's value ends is remembered during trials, or a recursive type would be walked again from every
        // level above it.
        if (trials is null || Explaining || schema is not ReferenceSchema reference)
        {
            return schema.Check(ref this);
        }

        var key = (reference.Target, Reader.Position);
        if (ends is not null && ends.TryGetValue(key, out var end))
        {
            Reader.Position = end;
            return true;
        }

        var fits = schema.Check(ref this);
        if (fits)
        {
            ends ??= [];
            ends[key] = Reader.Position;
        }

        return fits;
    }

    public bool VisitField(SchemaField field)
    {
        if (!withConventions || field.Convention is null)
        {
            return Visit(field.Schema);
        }

        var start = Reader;
        if (!Visit(field.Schema))
        {
            return false;
        }

        Reader = start;
        return Visit(field.Convention);
    }

    /// <summary>Whether the next value fits, without moving or explaining.</summary>
    public bool Try(PlutusSchema schema)
    {
        var start = Reader;
        trialDepth++;
        var fits = Remembered(schema);
        trialDepth--;
        Reader = start;
        return fits;
    }

    /// <summary>Checks a value that has been read once already, and stays put.</summary>
    public bool Revisit(PlutusSchema schema) => Try(schema) || (Explaining && Visit(schema));

    public bool Refuse(int start, string? message)
    {
        if (Explaining)
        {
            problem = message;
            offset = start;
        }

        return false;
    }

    /// <summary>Refuses the item at <paramref name="start"/>, which is malformed or of another kind.</summary>
    public bool Expected(string what, int start) =>
        Refuse(start, Explaining ? $"expected {what}, found {CborDescription.Of(data, start)}" : null);

    /// <summary>Enters the container of the given kind, or refuses what is there.</summary>
    public bool Begin(DataKind kind, out Container container)
    {
        var start = Reader.Position;
        var depth = Reader.Depth + 1;
        container = Enter(ref Reader, kind);
        if (!container.Failed)
        {
            return true;
        }

        // A header that is fine at the top level was refused for its depth.
        var alone = new PlutusReader(data[Math.Min(start, data.Length)..]);
        var isTooDeep = !Enter(ref alone, kind).Failed;
        if (isTooDeep)
        {
            return Refuse(start, PlutusLimits.Refusal(depth));
        }

        var what = kind switch
        {
            DataKind.Constructor => "a constructor",
            DataKind.Map => "a map",
            _ => "a list",
        };
        return Expected(what, start);
    }

    public bool End(Container container)
    {
        var start = Reader.Position;
        Reader.End(container);
        return !Reader.Failed || Expected("the end of the list", Math.Min(start, data.Length));
    }

    /// <summary>Adds a step to the path while a failure unwinds.</summary>
    public readonly bool FailedAt(int position, string? title = null, string suffix = "")
    {
        if (Explaining)
        {
            trail!.Add(title is null ? $"[{position}]{suffix}" : $".{title}");
        }

        return false;
    }

    private static Container Enter(scoped ref PlutusReader reader, DataKind kind) =>
        kind switch
        {
            DataKind.Constructor => reader.BeginConstructor(),
            DataKind.Map => reader.BeginMap(),
            _ => reader.BeginList(),
        };

    // Overlapping alternatives of a recursive schema would otherwise take exponential time.
    private bool Remembered(PlutusSchema schema)
    {
        if (schema is KeywordRule)
        {
            return Visit(schema);
        }

        var key = (schema, Reader.Position);
        trials ??= [];
        if (!trials.TryGetValue(key, out var fits))
        {
            fits = Visit(schema);
            trials[key] = fits;
        }

        return fits;
    }
}
