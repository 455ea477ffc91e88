using BenchmarkDotNet.Attributes;
using BlueprintGen.Generator.Tests.Harness;
using BlueprintGen.Testing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace BlueprintGen.Benchmarks;

/// <summary>A warm generator with nothing cached, against parsing and compiling what it writes.</summary>
public class CorpusBenchmarks
{
    private readonly Compilation empty = Compiler.Compilation();
    private InputFile[] corpus = [];
    private InputFile midgard = null!;
    private string[] output = [];

    [GlobalSetup]
    public void ReadCorpus()
    {
        static InputFile Read(string path) => new("plutus.json", File.ReadAllText(path));
        corpus = [.. Directory.GetFiles(Repository.Shared("corpus"), "*.json").Select(Read)];
        midgard = Read(Repository.Shared("corpus/Anastasia-Labs--midgard.json"));
        output = [.. GenerateMidgard().Results[0].GeneratedSources.Select(source => source.SourceText.ToString())];

        // Enough runs for the JIT to have optimised both.
        for (var i = 0; i < 40; i++)
        {
            _ = (GenerateMidgard(), i < 10 ? CompileMidgard() : 0);
        }
    }

    [Benchmark]
    public GeneratorDriverRunResult GenerateMidgard() => Generate(midgard);

    [Benchmark(Baseline = true)]
    public long CompileMidgard()
    {
        using var image = new MemoryStream();
        var trees = output.Select(source =>
            CSharpSyntaxTree.ParseText(source, Compiler.ParseOptions.WithDocumentationMode(DocumentationMode.None))
        );
        return empty.AddSyntaxTrees(trees).Emit(image).Success
            ? image.Length
            : throw new InvalidOperationException("The output does not compile.");
    }

    [Benchmark]
    public int GenerateWholeCorpus() => corpus.Sum(file => Generate(file).Results[0].GeneratedSources.Length);

    private GeneratorDriverRunResult Generate(InputFile file) =>
        Compiler.Driver(file).RunGenerators(empty).GetRunResult();
}
