using BlueprintGen.Generator.Reading;

namespace BlueprintGen.Generator.Modeling;

/// <summary>
/// Recognises Option, Bool, Void and the standard ledger types. Each takes a name together with a shape, never a shape
/// alone.
/// </summary>
internal sealed class KnownTypes(SchemaIndex index)
{
    /// <summary>The schema of the value inside an Option.</summary>
    public Schema? OptionValue(Schema schema) =>
        Constructors(schema) is [{ Index: 0, Fields: [var value] } some, { Index: 1, Fields: [] } none]
        && IsTitledAsOption(schema, some, none)
            ? value
            : null;

    /// <summary>The redeemer inside the constructor 1 that Aiken 1.0 puts around a multi-validator's spend redeemer.</summary>
    public Schema? WrappedRedeemer(Schema schema) =>
        index.Follow(schema) is (var target, false)
        && IsNamed(target, "RedeemerWrapper", "Wrapped Redeemer")
        && Constructors(target) is [{ Index: 1, Fields: [var redeemer] }]
            ? redeemer
            : null;

    public RuntimeType? Recognise(Schema schema) =>
        Constructors(schema) switch
        {
            [{ Index: 0, Fields: [] } no, { Index: 1, Fields: [] } yes] when IsTitledAsBoolean(schema, no, yes) =>
                RuntimeType.Boolean,
            [{ Index: 0, Fields: [], Title: null or "Void" or "Unit" }] when IsNamed(schema, "Void", "Unit") =>
                RuntimeType.Unit,
            not null when schema.Key is { } key => Standard(DefinitionKey.Parse(key), schema),
            _ => null,
        };

    private static bool IsTitledAsOption(Schema schema, Constructor some, Constructor none) =>
        (some.Title, none.Title) is ("Some", "None") or ("Just", "Nothing")
        || (
            IsNamed(schema, "Option", "Optional", "Maybe")
            && HasNoOtherTitle(some, schema)
            && HasNoOtherTitle(none, schema)
        );

    private static bool IsTitledAsBoolean(Schema schema, Constructor no, Constructor yes) =>
        (no.Title, yes.Title) is ("False", "True")
        || (IsNamed(schema, "Bool", "Boolean") && HasNoOtherTitle(no, schema) && HasNoOtherTitle(yes, schema));

    private static bool HasNoOtherTitle(Constructor constructor, Schema schema) =>
        constructor.Title is null || constructor.Title == schema.Title;

    /// <summary>Matches the key's name or the title, with or without generic arguments in any producer's spelling.</summary>
    private static bool IsNamed(Schema schema, params string[] names) =>
        new[] { schema.Title, schema.Key is null ? null : DefinitionKey.Parse(schema.Key).Name }.Any(text =>
            text is not null
            && names.Any(name =>
                text.StartsWith(name, StringComparison.Ordinal)
                && (text.Length == name.Length || text[name.Length] is '_' or '<' or '$')
            )
        );

    // Plinth has no modules, and Aiken 1.1 left the module off its aliases for a while.
    private RuntimeType? Standard(DefinitionKey key, Schema schema) =>
        (key.Module, key.Name) switch
        {
            ("aiken/transaction" or "cardano/transaction", "OutputReference") or ("", "TxOutRef") => OutputReference(
                schema
            ),
            ("aiken/transaction/credential" or "cardano/address" or "", var name) => name switch
            {
                "Credential" or "PaymentCredential" when IsCredential(Constructors(schema)) => RuntimeType.Credential,
                "StakeCredential" or "Referenced" or "StakingCredential" when IsStakeReference(Constructors(schema)) =>
                    RuntimeType.StakeReference,
                "Address"
                    when Constructors(schema) is [{ Index: 0, Fields: [var payment, var stake] }]
                        && IsCredential(ShapeOf(payment))
                        && ShapeOf(stake) is [{ Index: 0, Fields: [var some] }, { Index: 1, Fields: [] }]
                        && IsStakeReference(ShapeOf(some)) => RuntimeType.Address,
                _ => null,
            },
            _ => null,
        };

    private RuntimeType? OutputReference(Schema schema)
    {
        if (Constructors(schema) is not [{ Index: 0, Fields: [var id, var number] }] || !Is(number, SchemaKind.Integer))
        {
            return null;
        }

        if (Is(id, SchemaKind.Bytes))
        {
            return RuntimeType.OutputReference;
        }

        var wrapsId = ShapeOf(id) is [{ Index: 0, Fields: [var hash] }] && Is(hash, SchemaKind.Bytes);
        return wrapsId ? RuntimeType.WrappedOutputReference : null;
    }

    private bool IsCredential(IReadOnlyList<Constructor>? constructors) =>
        constructors is [{ Index: 0, Fields: [var key] } first, { Index: 1, Fields: [var script] }]
        && Is(key, SchemaKind.Bytes)
        && Is(script, SchemaKind.Bytes)
        && first.Title?.Contains("Script") != true;

    private bool IsStakeReference(IReadOnlyList<Constructor>? constructors) =>
        constructors is [{ Index: 0, Fields: [var inline] }, { Index: 1, Fields: { Count: 3 } pointer }]
        && IsCredential(ShapeOf(inline))
        && pointer.All(number => Is(number, SchemaKind.Integer));

    private bool Is(Schema schema, SchemaKind kind) =>
        index.Follow(schema) is (var target, false) && target.Kind == kind;

    private IReadOnlyList<Constructor>? ShapeOf(Schema schema) =>
        index.Follow(schema) is (var target, false) ? Constructors(target) : null;

    private IReadOnlyList<Constructor>? Constructors(Schema schema) =>
        index.AlternativesOf(schema) is { IsExact: true } alternatives ? alternatives.Constructors : null;
}
