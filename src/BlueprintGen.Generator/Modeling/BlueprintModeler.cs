using BlueprintGen.Generator.Diagnostics;
using BlueprintGen.Generator.Reading;

namespace BlueprintGen.Generator.Modeling;

internal static class BlueprintModeler
{
    public static BlueprintModel Model(BlueprintDocument document, ProblemLog log)
    {
        var index = new SchemaIndex(document, log);
        var known = new KnownTypes(index);
        var types = new TypeResolver(index, known, log);
        var (validators, entries) = new ValidatorModeler(index, known, types, new(document, log), log).Model(
            document.Validators
        );
        types.DeclareExtras();
        UncertainPairs.Report(document, index, log);
        var definitions = index.Definitions.Select(schema => (Key: schema.Key!, Type: types[schema.Key!])).ToList();

        var roots = definitions
            .Select(definition => definition.Type)
            .Concat(entries.SelectMany(entry => entry.Parameters.Append(entry.Datum).Append(entry.Redeemer)))
            .Concat(
                validators
                    .SelectMany(validator => validator.Handlers)
                    .SelectMany(handler => new[] { handler.Datum, handler.Redeemer })
            )
            .Concat(validators.SelectMany(validator => validator.Parameters).Select(parameter => parameter.Field.Type))
            .Concat(types.Declarations);
        var components = Graph.Components(roots.OfType<DataType>(), Contents);
        var model = new BlueprintModel(
            document.Title,
            document.Description,
            definitions,
            types.Declarations,
            validators,
            entries
        )
        {
            Types = [.. components.SelectMany(component => component.Nodes)],
        };
        foreach (var (nodes, isCycle) in components)
        {
            if (isCycle)
            {
                model.Recursive.UnionWith(nodes);
            }

            var hasRules = nodes.Exists(type =>
                type is ConstrainedType or DeclaredType { Rules.Count: > 0 }
                || Contents(type).Any(model.Constrained.Contains)
            );
            if (hasRules)
            {
                model.Constrained.UnionWith(nodes);
            }
        }

        return model;
    }

    private static IEnumerable<DataType> Contents(DataType type) =>
        type is DeclaredType declared
            ? declared.Cases.SelectMany(option => option.Fields).Select(field => field.Type)
            : type.Arguments;
}
