using BlueprintGen.Generator.Caching;
using BlueprintGen.Generator.Comparing;
using BlueprintGen.Generator.Diagnostics;
using BlueprintGen.Generator.Emitting;
using BlueprintGen.Generator.Pipeline;
using BlueprintGen.Generator.Reading;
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
        var languageIsSupported = context.ParseOptionsProvider.Select(
            static (options, _) => ((CSharpParseOptions)options).LanguageVersion >= LanguageVersion.CSharp12
        );

        var items = context
            .AdditionalTextsProvider.Combine(context.AnalyzerConfigOptionsProvider)
            .Select(static (pair, _) => (Text: pair.Left, File: Describe(pair.Left, pair.Right.GetOptions(pair.Left))));

        var baselinePaths = items
            .Select(static (item, _) => item.File.Baseline)
            .Collect()
            .Select(static (paths, _) => new EquatableArray<string>(paths.OfType<string>()));

        var loaded = items
            .Combine(baselinePaths)
            .Select(
                static (pair, _) =>
                    (pair.Left.Text, File: pair.Left.File with { IsBaseline = pair.Right.Any(pair.Left.File.IsAt) })
            )
            .Where(static item => item.File.IsCandidate)
            .Select(static (item, cancellation) => Load(item.File, item.Text, cancellation));

        var files = loaded.Where(static file => file.HasMetadata || !file.IsBaseline).WithTrackingName("Files");

        var changes = files
            .Where(static file => file.Baseline is not null)
            .Combine(loaded.Where(static file => file.IsBaseline).Collect())
            .Select(
                static (pair, _) =>
                    (File: pair.Left, Baseline: pair.Right.FirstOrDefault(other => other.IsAt(pair.Left.Baseline)))
            )
            .Select(static (pair, cancellation) => BaselineComparer.Compare(pair.File, pair.Baseline, cancellation))
            .WithTrackingName("Changes");

        var bindings = files
            .Combine(languageIsSupported)
            .Select(static (pair, cancellation) => BindingsCompiler.Compile(pair.Left, pair.Right, cancellation))
            .WithTrackingName("Bindings");

        var claims = bindings.Select(static (result, _) => result.Claim).Collect();
        var conflicts = claims.Select(static (all, _) => NamespaceConflicts.Find(all));

        var sources = bindings
            .Combine(claims.Select(static (all, _) => FileNameClashes.Find(all)))
            .Select(static (pair, _) => FileNameClashes.Avoid(pair.Left, pair.Right))
            .Combine(conflicts)
            .Select(
                static (pair, _) =>
                    pair.Right.Any(conflict => conflict.Position.Path == pair.Left.Path) ? default : pair.Left.Files
            )
            .WithTrackingName("Sources");

        context.RegisterSourceOutput(sources, AddSources);
        context.RegisterSourceOutput(bindings.Select(static (result, _) => result.Problems), Report);
        context.RegisterSourceOutput(conflicts, Report);
        context.RegisterSourceOutput(changes, Report);
    }

    private static BlueprintFile Describe(AdditionalText text, AnalyzerConfigOptions options) =>
        new(text.Path, null, Metadata(options, "BlueprintNamespace"), Metadata(options, "BlueprintAccessibility"))
        {
            Baseline = BaselinePath(text, options),
            Names = EscapedMetadata(options, "BlueprintNamesEscaped") ?? Metadata(options, "BlueprintNames"),
        };

    private static string? BaselinePath(AdditionalText text, AnalyzerConfigOptions options)
    {
        if (EscapedMetadata(options, "BlueprintBaselinePath") is { } full)
        {
            return FilePaths.Normalize(full);
        }

        return Metadata(options, "BlueprintBaseline") is { } given ? FilePaths.Beside(text.Path, given) : null;
    }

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
        options.TryGetValue($"build_metadata.AdditionalFiles.{name}", out var value)
        && !string.IsNullOrWhiteSpace(value)
            ? value.Trim()
            : null;

    // The targets percent-encode these, because # and ; would start a comment on the way here.
    private static string? EscapedMetadata(AnalyzerConfigOptions options, string name) =>
        Metadata(options, name) is { } escaped ? Uri.UnescapeDataString(escaped) : null;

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
