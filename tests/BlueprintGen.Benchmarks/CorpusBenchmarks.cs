using BlueprintGen.Benchmarks.Measuring;
using BlueprintGen.Generator.Tests.Harness;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace BlueprintGen.Benchmarks;

/// <summary>A warm generator with nothing cached, against parsing and compiling what it writes.</summary>
internal static class CorpusBenchmarks
{
    private static readonly Compilation Empty = Compiler.Compilation();

    public static void Run()
    {
        var midgard = new InputFile(
            "plutus.json",
            File.ReadAllText(Repository.Shared("corpus/Anastasia-Labs--midgard.json"))
        );
        var output = Generate(midgard).GeneratedSources.Select(source => source.SourceText.ToString()).ToList();
        var results = Contest.Run(
            TimeSpan.FromSeconds(20),
            Contender.Of(() => Generate(midgard)),
            Contender.Of(() => Compile(output))
        );
        Table.Begin("Blueprint", "Generating", "Compiling the output", "Ratio");
        Table.Row(
            "Midgard",
            Table.Time(results[0].Nanoseconds),
            Table.Time(results[1].Nanoseconds),
            Table.Number(results[0].TimesAsLongAs(results[1]))
        );
    }

    public static GeneratorRunResult Generate(InputFile file) =>
        Compiler.Driver(file).RunGenerators(Empty).GetRunResult().Results[0];

    private static long Compile(List<string> sources)
    {
        using var image = new MemoryStream();
        var options = Compiler.ParseOptions.WithDocumentationMode(DocumentationMode.None);
        var trees = sources.Select(source => CSharpSyntaxTree.ParseText(source, options));
        var result = Empty.AddSyntaxTrees(trees).Emit(image);
        return result.Success ? image.Length : throw new InvalidOperationException("The output does not compile.");
    }
}
