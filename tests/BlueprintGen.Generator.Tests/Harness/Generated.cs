using System.Collections.Immutable;
using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace BlueprintGen.Generator.Tests.Harness;

/// <summary>One run of the generator, whose output can be compiled and run.</summary>
internal sealed class Generated
{
    private Assembly? assembly;

    public Generated(params InputFile[] files)
    {
        Driver = Compiler
            .Driver(files)
            .RunGeneratorsAndUpdateCompilation(Compiler.Compilation(), out var compilation, out var diagnostics);
        (Compilation, Diagnostics) = (compilation, diagnostics);
    }

    public GeneratorDriver Driver { get; }

    public Compilation Compilation { get; }

    public ImmutableArray<Diagnostic> Diagnostics { get; }

    public string[] Ids => [.. Diagnostics.Select(diagnostic => diagnostic.Id)];

    public string[] FileNames =>
        [.. Driver.GetRunResult().Results[0].GeneratedSources.Select(source => source.HintName)];

    public string Text => string.Concat(Compilation.SyntaxTrees);

    public Assembly Assembly => assembly ??= Load();

    public IReadOnlyDictionary<string, PlutusCodec> Definitions =>
        Catalogue<IReadOnlyDictionary<string, PlutusCodec>>("Definitions");

    public IReadOnlyList<BlueprintEntry> Validators => Catalogue<IReadOnlyList<BlueprintEntry>>("Validators");

    /// <summary>The codec of every definition, datum and redeemer.</summary>
    public IEnumerable<PlutusCodec> AllCodecs =>
        Definitions
            .Values.Concat(Validators.SelectMany(entry => new[] { entry.Datum, entry.Redeemer }).OfType<PlutusCodec>())
            .Distinct();

    /// <summary>The public types, less the catalogue, as C# spells them.</summary>
    public string[] TypeNames =>
        [
            .. Assembly
                .ExportedTypes.Where(type => type.Name != "Blueprint")
                .Select(type => type.FullName!.Replace('+', '.'))
                .Order(StringComparer.Ordinal),
        ];

    public static Generated From(string blueprint) => new(new InputFile("plutus.json", blueprint));

    /// <summary>The warnings and errors of the output together with <paramref name="sources"/>.</summary>
    public List<Diagnostic> Compile(params string[] sources) =>
        [.. With(sources).GetDiagnostics().Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)];

    /// <summary>Runs statements that end in a <c>return</c>, with the namespace <c>Test</c> in scope.</summary>
    public object? Run(string statements)
    {
        var source =
            "using System; using System.Linq; using System.Numerics; using System.Text.Json; using BlueprintGen; "
            + $"using Test; static class Probe {{ public static object? Run() {{ {statements} }} }}";
        return Load(source).GetType("Probe")!.GetMethod("Run")!.CreateDelegate<Func<object?>>()();
    }

    /// <summary>
    /// Compiles a user's test file against the bindings and the libraries, and runs its <c>Test.RunAsync</c>.
    /// </summary>
    public Task RunAsync(string source)
    {
        Type[] libraries =
        [
            typeof(Transactions.Transaction),
            typeof(Testing.TestChain),
            typeof(PeterO.Cbor.CBORObject),
            typeof(Assert),
        ];
        var usings =
            "global using System; global using System.Linq; global using System.Threading.Tasks; global using Xunit;";
        var compilation = With([usings, source])
            .AddReferences(libraries.Select(type => MetadataReference.CreateFromFile(type.Assembly.Location)));
        using var image = new MemoryStream();
        var errors = compilation
            .Emit(image)
            .Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)
            .ToList();
        Assert.True(errors.Count == 0, string.Join("\n", errors.Take(10)));
        return Assembly.Load(image.ToArray()).GetType("Test")!.GetMethod("RunAsync")!.CreateDelegate<Func<Task>>()();
    }

    public string Hex(string expression) => Convert.ToHexStringLower((byte[])Run($"return {expression};")!);

    /// <summary>Decodes and encodes again, through a definition's codec.</summary>
    public string RoundTrip(string key, string hex) =>
        Convert.ToHexStringLower(
            Definitions[key].EncodeObject(Definitions[key].DecodeObject(Convert.FromHexString(hex)))
        );

    public string Refusal(string key, string hex) =>
        Assert.Throws<PlutusDataException>(() => Definitions[key].DecodeObject(Convert.FromHexString(hex))).Message;

    private Compilation With(string[] sources) =>
        Compilation.AddSyntaxTrees(sources.Select(source => CSharpSyntaxTree.ParseText(source, Compiler.ParseOptions)));

    private Assembly Load(params string[] sources)
    {
        using MemoryStream image = new(),
            documentation = new();
        var result = With(sources).Emit(image, xmlDocumentationStream: documentation);
        var problems = result
            .Diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)
            .ToList();
        Assert.True(problems.Count == 0, string.Join("\n", problems.Take(10)));
        return Assembly.Load(image.ToArray());
    }

    private T Catalogue<T>(string property) =>
        (T)Assembly.GetTypes().Single(type => type.Name == "Blueprint").GetProperty(property)!.GetValue(null)!;
}
