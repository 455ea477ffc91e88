using BlueprintGen.Generator.Reading;

namespace BlueprintGen.Generator.Modeling;

/// <summary>A distinct script. <see cref="Hex"/> has exactly one CBOR layer.</summary>
internal sealed class ScriptCode(int version, string hex, string hash)
{
    public int Version { get; } = version;

    public string Hex { get; } = hex;

    public string Hash { get; } = hash;
}

/// <summary>How a parameter is put into a program: as Data, or as a builtin constant made of these parts.</summary>
internal sealed record Constant(SchemaKind Kind, IReadOnlyList<Constant> Parts)
{
    public static readonly Constant Data = new(SchemaKind.None, []);

    public bool Equals(Constant? other) => other is not null && Kind == other.Kind && Parts.SequenceEqual(other.Parts);

    public override int GetHashCode() => (int)Kind;
}

/// <summary>
/// <c>Unwrapped</c> is its form in a script that takes typed parameters, where the file cannot show which kind it is.
/// </summary>
internal sealed record Parameter(Field Field, Constant Constant, Constant Unwrapped);

/// <summary>Only a spend handler has a datum.</summary>
internal sealed record Handler(
    Purpose Purpose,
    DataType? Datum,
    DataType Redeemer,
    bool WrapsRedeemer,
    string Title,
    string? Description
)
{
    /// <summary>Whether the blueprint leaves it open that the script is meant for this purpose.</summary>
    public bool IsPresumed { get; init; }
}

internal sealed class Validator(
    string module,
    string name,
    Purpose? ownHandler,
    ScriptCode script,
    IReadOnlyList<Parameter> parameters,
    IReadOnlyList<Handler> handlers
)
{
    public string Module { get; } = module;

    public string Name { get; } = name;

    /// <summary>The handler whose code differs from its siblings', if that is why this validator exists.</summary>
    public Purpose? OwnHandler { get; } = ownHandler;

    public ScriptCode Script { get; } = script;

    public IReadOnlyList<Parameter> Parameters { get; } = parameters;

    public IReadOnlyList<Handler> Handlers { get; } = handlers;

    /// <summary>Whether the code may hold its parameters already, which the file cannot show.</summary>
    public bool MayBeApplied { get; init; }
}

/// <summary>An entry of <c>validators</c> for the catalogue.</summary>
internal sealed record Entry(
    string Title,
    DataType? Datum,
    DataType? Redeemer,
    IReadOnlyList<DataType> Parameters,
    ScriptCode? Script
);

/// <summary>A blueprint with every producer's quirks resolved.</summary>
internal sealed record BlueprintModel(
    string? Title,
    string? Description,
    IReadOnlyList<(string Key, DataType Type)> Definitions,
    IReadOnlyList<DeclaredType> Declarations,
    IReadOnlyList<Validator> Validators,
    IReadOnlyList<Entry> Entries
)
{
    /// <summary>Every type in use.</summary>
    public IReadOnlyList<DataType> Types { get; init; } = [];

    /// <summary>The types that can contain themselves.</summary>
    public HashSet<DataType> Recursive { get; } = [];

    /// <summary>The types with a rule anywhere inside them.</summary>
    public HashSet<DataType> Constrained { get; } = [];

    /// <summary>The redeemers that Aiken 1.0 wraps, each with a validator that does.</summary>
    public Dictionary<DataType, Validator> WrappedRedeemers { get; } =
        Validators
            .SelectMany(validator =>
                validator
                    .Handlers.Where(handler => handler.WrapsRedeemer)
                    .Select(handler => (handler.Redeemer.Plain, validator))
            )
            .GroupBy(use => use.Plain, use => use.validator)
            .ToDictionary(uses => uses.Key, uses => uses.First());
}
