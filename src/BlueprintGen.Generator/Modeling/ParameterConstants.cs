using BlueprintGen.Generator.Diagnostics;
using BlueprintGen.Generator.Reading;

namespace BlueprintGen.Generator.Modeling;

/// <summary>Decides whether a parameter goes into its program as Data or as a builtin constant.</summary>
internal sealed class ParameterConstants(SchemaIndex index, ProblemLog log)
{
    private const int LargestType = 256;
    private int budget;

    public Constant Of(IReadOnlyList<Argument> choices, string validator)
    {
        if (index.Producer == Producer.Aiken)
        {
            return Constant.Data;
        }

        budget = LargestType;
        var span = choices[0].Schema.Span;
        var constants = choices
            .Select(choice => index.Follow(choice.Schema).Target)
            .SelectMany(target => target.Kind == SchemaKind.None ? target.AnyOf ?? target.OneOf ?? [target] : [target])
            .Select(option => Spell(option, schema => schema.IsBuiltin))
            .Distinct()
            .ToList();
        if (constants.Count > 1)
        {
            log.Report(
                Descriptors.InvalidDocument,
                span,
                "this parameter's alternatives are different builtin types, and a script takes only one. Give it one type"
            );
        }

        if (budget < 0)
        {
            log.Report(Descriptors.LimitExceeded, span, $"{LargestType} parts in the type of a builtin parameter");
        }

        if (constants[0] != Constant.Data && index.Producer == Producer.ProbablyAiken)
        {
            log.Report(Descriptors.UnknownProducer, span, validator);
            return Constant.Data;
        }

        return constants[0];
    }

    /// <summary>
    /// Scalus writes one schema for a parameter that the script takes as Data and for one that it takes as a plain
    /// value. This is the second reading.
    /// </summary>
    public Constant? Unwrapped(Schema schema)
    {
        budget = LargestType;
        return index.Producer == Producer.Scalus ? Spell(schema, HasBuiltinTwin) : null;
    }

    private static bool HasBuiltinTwin(Schema schema) =>
        schema.IsBuiltin || schema.Kind is SchemaKind.Integer or SchemaKind.Bytes or SchemaKind.Pair;

    private Constant Spell(Schema schema, Func<Schema, bool> isBuiltin)
    {
        var target = index.Follow(schema).Target;
        if (!isBuiltin(target))
        {
            return Constant.Data;
        }

        budget--;
        if (budget < 0)
        {
            return Constant.Data;
        }

        IReadOnlyList<Schema> parts = target.Kind switch
        {
            SchemaKind.List => [target.Items ?? new()],
            SchemaKind.Pair => target.Fields!,
            _ => [],
        };
        return new(target.Kind, [.. parts.Select(part => Spell(part, isBuiltin))]);
    }
}
