using Microsoft.CodeAnalysis;

namespace BlueprintGen.Generator.Tests;

public class IncrementalTests
{
    private readonly InputFile first = Blueprint("First", Int);
    private readonly InputFile second = Blueprint("Second", Int);

    [Fact]
    public void Editing_a_CSharp_file_regenerates_nothing()
    {
        var result = Compiler
            .Driver(first, second)
            .RunGenerators(Compiler.Compilation("class A { }"))
            .RunGenerators(Compiler.Compilation("class B { }"))
            .GetRunResult()
            .Results[0];

        Assert.All(["Files", "Bindings", "Sources"], step =>
            Assert.Equal(
                [IncrementalStepRunReason.Cached, IncrementalStepRunReason.Cached],
                Reasons(result.TrackedSteps[step])
            )
        );
        Assert.All(Reasons(result.TrackedOutputSteps.Values.SelectMany(steps => steps)), reason =>
            Assert.Equal(IncrementalStepRunReason.Cached, reason)
        );
    }

    [Fact]
    public void Editing_one_blueprint_leaves_the_other_cached()
    {
        var compilation = Compiler.Compilation();
        var before = Compiler.Driver(first, second).RunGenerators(compilation);
        var after = before
            .ReplaceAdditionalText(second, Blueprint("Second", Bytes))
            .RunGenerators(compilation)
            .GetRunResult();

        Assert.All(["Bindings", "Sources"], step =>
            Assert.Equal(
                [IncrementalStepRunReason.Cached, IncrementalStepRunReason.Modified],
                Reasons(after.Results[0].TrackedSteps[step])
            )
        );
        Assert.Same(
            before.GetRunResult().Results[0].GeneratedSources[0].SourceText,
            after.Results[0].GeneratedSources[0].SourceText
        );
    }

    [Fact]
    public void Reformatting_a_blueprint_leaves_its_sources_cached()
    {
        var compilation = Compiler.Compilation();
        var result = Compiler
            .Driver(first)
            .RunGenerators(compilation)
            .ReplaceAdditionalText(first, Blueprint("First", $"  {Int}  "))
            .RunGenerators(compilation)
            .GetRunResult()
            .Results[0];

        Assert.Equal([IncrementalStepRunReason.Cached], Reasons(result.TrackedSteps["Sources"]));
    }

    private static InputFile Blueprint(string name, string field) =>
        new($"{name}.plutus.json", Document($"'T':{Record(field)}"), ("BlueprintNamespace", name));

    private static IncrementalStepRunReason[] Reasons(IEnumerable<IncrementalGeneratorRunStep> steps) =>
        [.. steps.SelectMany(step => step.Outputs).Select(output => output.Reason)];
}
