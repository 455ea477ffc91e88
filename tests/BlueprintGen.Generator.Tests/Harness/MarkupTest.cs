using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Testing;
using Microsoft.CodeAnalysis.Text;

namespace BlueprintGen.Generator.Tests.Harness;

/// <summary>Runs the generator under Microsoft.CodeAnalysis.Testing, on reference assemblies that need no download.</summary>
internal sealed class MarkupTest : CSharpSourceGeneratorTest<BlueprintGenerator, DefaultVerifier>
{
    public MarkupTest(params (string Path, string Markup)[] files)
    {
        ReferenceAssemblies = new("net8.0");
        TestBehaviors = TestBehaviors.SkipGeneratedSourcesCheck | TestBehaviors.SkipSuppressionCheck;
        TestState.AdditionalReferences.AddRange(Compiler.References);
        TestState.Sources.Add("");
        foreach (var (path, markup) in files)
        {
            TestFileMarkupParser.GetSpans(
                markup,
                out var text,
                out ImmutableDictionary<string, ImmutableArray<TextSpan>> marks
            );
            var lines = SourceText.From(text).Lines;
            TestState.AdditionalFiles.Add((path, text));
            ExpectedDiagnostics.AddRange(
                marks.SelectMany(mark =>
                    mark.Value.Select(span =>
                        new DiagnosticResult(mark.Key, SeverityOf(mark.Key)).WithSpan(
                            new(path, lines.GetLinePositionSpan(span))
                        )
                    )
                )
            );
        }
    }

    public LanguageVersion Version { get; init; } = LanguageVersion.CSharp12;

    protected override ParseOptions CreateParseOptions() => Compiler.ParseOptions.WithLanguageVersion(Version);

    /// <summary>The severity that the manual promises.</summary>
    private static DiagnosticSeverity SeverityOf(string id) =>
        Enum.Parse<DiagnosticSeverity>(
            File.ReadLines(Repository.PathOf("docs/diagnostics.md"))
                .Single(line => line.StartsWith($"| {id} ", StringComparison.Ordinal))
                .Split('|')[2]
        );
}
