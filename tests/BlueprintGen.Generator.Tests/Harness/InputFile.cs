using System.Diagnostics.CodeAnalysis;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace BlueprintGen.Generator.Tests.Harness;

/// <summary>An additional file with its MSBuild metadata.</summary>
internal sealed class InputFile(string path, string? text, params (string Name, string Value)[] metadata)
    : AdditionalText
{
    private readonly SourceText? source = text is null ? null : SourceText.From(text);

    public static AnalyzerConfigOptionsProvider OptionsProvider { get; } = new Provider();

    public override string Path { get; } = path;

    public Exception? Fault { get; init; }

    private Options Metadata { get; } =
        new(metadata.ToDictionary(item => $"build_metadata.AdditionalFiles.{item.Name}", item => item.Value));

    public override SourceText? GetText(CancellationToken cancellationToken = default) =>
        Fault is null ? source : throw Fault;

    private sealed class Options(Dictionary<string, string> values) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, [NotNullWhen(true)] out string? value) =>
            values.TryGetValue(key, out value);
    }

    private sealed class Provider : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } = new Options([]);

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => ((InputFile)textFile).Metadata;
    }
}
