using BlueprintGen.Generator.Diagnostics;
using BlueprintGen.Generator.Reading;

namespace BlueprintGen.Generator.Modeling;

/// <summary>
/// Warns of each <c>#pair</c> that becomes Data in a file that does not tell how its compiler encodes one.
/// </summary>
internal static class UncertainPairs
{
    public static void Report(BlueprintDocument document, SchemaIndex index, ProblemLog log)
    {
        if (index.Producer is Producer.Aiken or Producer.ProbablyAiken)
        {
            return;
        }

        var arguments = document.Validators.SelectMany(entry => entry.Datum.Concat(entry.Redeemer));
        var parameters = document.Validators.SelectMany(entry => entry.Parameters).SelectMany(choices => choices);
        var dataParameters = parameters.Where(parameter => !index.Follow(parameter.Schema).Target.IsBuiltin);
        var pending = new Stack<Schema>(arguments.Concat(dataParameters).Select(argument => argument.Schema));
        HashSet<Schema> seen = [];
        while (pending.Count > 0)
        {
            var schema = pending.Pop();
            var isFirstVisit = seen.Add(schema);
            if (!isFirstVisit)
            {
                continue;
            }

            if (schema is { Kind: SchemaKind.Pair, Index: null })
            {
                log.Report(Descriptors.UncertainPair, schema.Span);
            }

            Schema[] target = schema.Reference is { } key ? [index[key]] : [];
            foreach (var next in schema.Parts.Concat(schema.Applied).Concat(target))
            {
                pending.Push(next);
            }
        }
    }
}
