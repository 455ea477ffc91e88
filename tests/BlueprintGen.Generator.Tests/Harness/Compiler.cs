using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace BlueprintGen.Generator.Tests.Harness;

/// <summary>The strictest project that a user can have: C# 12 on net8.0, nullable, documented, with every warning wave on.</summary>
internal static class Compiler
{
    public static readonly CSharpParseOptions ParseOptions = new(LanguageVersion.CSharp12, DocumentationMode.Diagnose);

    public static readonly MetadataReference[] References =
    [
        .. Net80.References.All,
        MetadataReference.CreateFromFile(typeof(PlutusData).Assembly.Location),
    ];

    public static GeneratorDriver Driver(params InputFile[] files) =>
        CSharpGeneratorDriver.Create(
            [new BlueprintGenerator().AsSourceGenerator()],
            files,
            ParseOptions,
            InputFile.OptionsProvider,
            new(IncrementalGeneratorOutputKind.None, trackIncrementalGeneratorSteps: true)
        );

    public static CSharpCompilation Compilation(params string[] sources) =>
        CSharpCompilation.Create(
            $"Bindings{Guid.NewGuid():N}",
            sources.Select(source => CSharpSyntaxTree.ParseText(source, ParseOptions)),
            References,
            new(
                OutputKind.DynamicallyLinkedLibrary,
                nullableContextOptions: NullableContextOptions.Enable,
                warningLevel: 9999,
                checkOverflow: true
            )
        );
}
