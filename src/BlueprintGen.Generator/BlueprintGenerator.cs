using BlueprintGen.Generator.Diagnostics;
using BlueprintGen.Generator.Pipeline;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace BlueprintGen.Generator;

/// <summary>Turns each CIP-57 blueprint among a project's additional files into C#.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class BlueprintGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var languageIsSupported = context.ParseOptionsProvider
            .Select(static (options, _) => ((CSharpParseOptions)options).LanguageVersion >= LanguageVersion.CSharp12);

        var files = context.AdditionalTextsProvider
            .Combine(context.AnalyzerConfigOptionsProvider)
            .Select(static (pair, _) => (Text: pair.Left, File: Describe(pair.Left, pair.Right.GetOptions(pair.Left))))
            .Where(static pair => pair.File.IsCandidate)
            .Select(static (pair, cancellation) => Load(pair.File, pair.Text, cancellation))
            .WithTrackingName("Files");

        var bindings = files
            .Combine(languageIsSupported)
            .Select(static (pair, cancellation) => BindingsCompiler.Compile(pair.Left, pair.Right, cancellation))
            .WithTrackingName("Bindings");

        var conflicts = bindings
            .Select(static (result, _) => result.Claim)
            .Collect()
            .Select(static (claims, _) => NamespaceConflicts.Find(claims));

        var sources = bindings
            .Combine(conflicts)
            .Select(static (pair, _) => pair.Right.Any(conflict => conflict.Position.Path == pair.Left.Path) ? default : pair.Left.Files)
            .WithTrackingName("Sources");

        context.RegisterSourceOutput(sources, AddSources);
        context.RegisterSourceOutput(bindings.Select(static (result, _) => result.Problems), Report);
        context.RegisterSourceOutput(conflicts, Report);
    }

    private static BlueprintFile Describe(AdditionalText text, AnalyzerConfigOptions options) =>
        new(text.Path, null, Metadata(options, "BlueprintNamespace"), Metadata(options, "BlueprintAccessibility"));

    private static BlueprintFile Load(BlueprintFile file, AdditionalText text, CancellationToken cancellation)
    {
        try
        {
            return file with { Text = text.GetText(cancellation)?.ToString() };
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            return file with { Fault = $"{error.GetType().Name}: {error.Message}" };
        }
    }

    private static string? Metadata(AnalyzerConfigOptions options, string name) =>
        options.TryGetValue($"build_metadata.AdditionalFiles.{name}", out var value) && !string.IsNullOrWhiteSpace(value) ? value.Trim() : null;

    private static void AddSources(SourceProductionContext context, EquatableArray<GeneratedFile> files)
    {
        foreach (var file in files)
        {
            context.AddSource(file.Name, file.Text);
        }
    }

    private static void Report(SourceProductionContext context, EquatableArray<Problem> problems)
    {
        foreach (var problem in problems)
        {
            context.ReportDiagnostic(problem.ToDiagnostic());
        }
    }
}
