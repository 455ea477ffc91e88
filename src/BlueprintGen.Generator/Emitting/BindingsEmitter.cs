using BlueprintGen.Generator.Modeling;
using BlueprintGen.Generator.Naming;

namespace BlueprintGen.Generator.Emitting;

/// <summary>Writes one file for each namespace.</summary>
internal static class BindingsEmitter
{
    public static List<GeneratedFile> Emit(BlueprintModel model, NameTable names, string accessibility)
    {
        var syntax = new Syntax(names, inCodecNamespace: false);
        var types = model
            .Declarations.OrderBy(type => names.Types[type].Name, StringComparer.Ordinal)
            .ToLookup(type => names.Types[type].Namespace);
        var validators = model
            .Validators.OrderBy(validator => names.Validators[validator].Name, StringComparer.Ordinal)
            .ToLookup(validator => names.Validators[validator].Namespace);
        var fileNames = new Scope([], StringComparer.OrdinalIgnoreCase);
        List<GeneratedFile> files = [];
        foreach (var @namespace in names.Namespaces)
        {
            var code = new CodeWriter(@namespace);
            foreach (var type in types[@namespace])
            {
                code.Gap();
                new TypeEmitter(code, type, names, syntax, accessibility, model).Emit();
            }

            foreach (var validator in validators[@namespace])
            {
                code.Gap();
                new ValidatorEmitter(code, validator, names, syntax).Emit(accessibility);
            }

            if (@namespace == names.Root)
            {
                code.Gap();
                CatalogueEmitter.Emit(code, model, syntax, accessibility);
            }

            if (@namespace == names.CodecNamespace)
            {
                new CodecEmitter(code, model, names).Emit();
            }

            files.Add(new($"{fileNames.Take(@namespace)}.g.cs", code.Finish()));
        }

        return files;
    }
}
