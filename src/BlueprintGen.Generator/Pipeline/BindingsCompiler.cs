using BlueprintGen.Generator.Diagnostics;
using BlueprintGen.Generator.Emitting;
using BlueprintGen.Generator.Modeling;
using BlueprintGen.Generator.Naming;
using BlueprintGen.Generator.Reading;

namespace BlueprintGen.Generator.Pipeline;

/// <summary>Takes one file through reading, modeling, naming and emitting.</summary>
internal static class BindingsCompiler
{
    public static Bindings Compile(BlueprintFile file, bool languageIsSupported, CancellationToken cancellation)
    {
        var log = new ProblemLog(file.Path, file.Text ?? "");
        try
        {
            if (file is { Fault: { } fault, IsMarked: true })
            {
                log.Report(Descriptors.InternalFault, default, fault);
            }
            else if (Generate(file, languageIsSupported, log, cancellation) is { } bindings)
            {
                return bindings;
            }
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            log.Report(Descriptors.InternalFault, default, $"{error.GetType().Name}: {error.Message}");
        }

        return new(file.Path, default, log.ToArray(), null);
    }

    /// <summary>Gives null if the file or its settings do not allow any code.</summary>
    private static Bindings? Generate(
        BlueprintFile file,
        bool languageIsSupported,
        ProblemLog log,
        CancellationToken cancellation
    )
    {
        var document = BlueprintReader.Read(file.Text, file.IsMarked, log);
        if (document is null)
        {
            return null;
        }

        var root = CheckSettings(file, document, languageIsSupported, log);
        if (root is null)
        {
            return null;
        }

        cancellation.ThrowIfCancellationRequested();
        var model = BlueprintModeler.Model(document, log);
        cancellation.ThrowIfCancellationRequested();
        var names = Namer.Name(model, root);
        if (file.Names is { } chosen)
        {
            new ChosenNames(model, names, log).Apply(chosen);
        }

        MemberNamer.Name(model, names);
        var files = BindingsEmitter.Emit(model, names, file.Accessibility?.ToLowerInvariant() ?? "public");
        var claim = new Claim(
            log.Locate(document.TitleSpan),
            root,
            new(names.Namespaces),
            new(names.TopLevelTypes),
            new(files.Select(generated => generated.Name))
        );
        return new(file.Path, new(files), log.ToArray(), claim);
    }

    /// <summary>Gives the root namespace, or null if the settings do not allow any code.</summary>
    private static string? CheckSettings(
        BlueprintFile file,
        BlueprintDocument document,
        bool languageIsSupported,
        ProblemLog log
    )
    {
        if (!languageIsSupported)
        {
            log.Report(Descriptors.OldLanguage, default);
            return null;
        }

        if (file.Accessibility?.ToLowerInvariant() is not (null or "public" or "internal"))
        {
            log.Report(
                Descriptors.InvalidSetting,
                default,
                $"BlueprintAccessibility is '{file.Accessibility}'. Set it to 'public' or 'internal'"
            );
            return null;
        }

        var root = file.Namespace is null
            ? RootNamespace.FromTitle(document.Title)
            : RootNamespace.FromSetting(file.Namespace);
        if (root is null)
        {
            log.Report(
                Descriptors.InvalidSetting,
                document.TitleSpan,
                file.Namespace is null
                    ? "The preamble has no 'title' to make a namespace from. "
                        + "Add one, or set BlueprintNamespace on the file's AdditionalFiles item"
                    : $"BlueprintNamespace is '{file.Namespace}', which is no C# namespace. "
                        + "Set it to names joined by dots, such as 'Acme.Contracts'"
            );
        }

        return root;
    }
}
