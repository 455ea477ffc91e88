using System.Globalization;
using BlueprintGen.Generator.Switches;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Testing;

namespace BlueprintGen.Generator.Tests;

public class SwitchTests
{
    private static readonly Compilation Bindings = Generated
        .From(
            Document(
                $"'Side':{AnyOf(Constr("Buy", 0), Constr("Sell", 1))},'U':{AnyOf(Constr("A", 0, Titled("side", Ref("Side")), Titled("n", Int)), Constr("B", 1, Titled("inner", Ref("U"))), Constr("C", 2))}"
            )
        )
        .Compilation;

    [Theory]
    [InlineData("_ = u switch { U.A a => 1, U.B(var inner) => 2, U.C => 3 };")]
    [InlineData("_ = u switch { U.A { N: _ } or U.B => 1, not (U.A or U.B) => 2 };")]
    [InlineData(
        "_ = u switch { U.A(Side.Buy, _) => 1, U.A { Side: Side.Sell } => 2, U.B(U.A or U.B) => 3, U.B(U.C) => 4, U.C => 5 };"
    )]
    [InlineData("_ = u switch { U.A a when a.N > 0 => 0, U.A => 1, U.B => 2, U.C => 3 };")]
    [InlineData("_ = maybe switch { U.A or U.B or U.C => 1, null => 2 };")]
    [InlineData("_ = side switch { Side.Buy => 1, Side.Sell => 2 };")]
    [InlineData("_ = u switch { U.A => 1, _ => 2 };")]
    [InlineData("switch (side) { case Side.Buy: case Side.Sell: break; }")]
    [InlineData("switch (u) { case U.A: break; default: break; }")]
    [InlineData(
        "_ = u.ToPlutusData() switch { PlutusData.Constructor or PlutusData.Map or PlutusData.List => 1, PlutusData.Integer or PlutusData.Bytes => 2 };"
    )]
    public async Task A_switch_that_covers_every_case_needs_no_discard_and_gives_no_warning(string code) =>
        Assert.Empty(await WarningsAsync(code));

    [Theory]
    [InlineData("_ = u switch { U.A => 1 };", "U does not cover B, C.")]
    [InlineData("_ = u switch { U.A a when a.N > 0 => 1, U.B or U.C => 2 };", "U does not cover A.")]
    [InlineData("_ = u switch { U.A(Side.Buy, _) => 1, U.B or U.C => 2 };", "U does not cover A.")]
    [InlineData("_ = u switch { U.A { N.IsZero: true } => 1, U.B or U.C => 2 };", "U does not cover A.")]
    [InlineData("_ = maybe switch { U.A or U.B or U.C => 1 };", "U does not cover null.")]
    [InlineData("_ = side switch { Side.Buy => 1 };", "Side does not cover Sell.")]
    [InlineData("switch (side) { case Side.Sell: break; }", "Side does not cover Buy.")]
    [InlineData("switch (u) { case U.A: case U.B b when b.Inner is U.C: case U.C: break; }", "U does not cover B.")]
    public async Task A_switch_that_misses_a_case_gets_a_warning_that_names_it(string code, string message) =>
        Assert.Contains(await WarningsAsync(code), warning =>
            warning.StartsWith("BPG029", StringComparison.Ordinal)
            && warning.Contains(message, StringComparison.Ordinal)
        );

    [Fact]
    public async Task A_switch_over_another_type_is_left_to_the_compiler() =>
        Assert.StartsWith(
            "CS8524",
            Assert.Single(
                await WarningsAsync(
                    "_ = System.DateTime.Now.Kind switch { System.DateTimeKind.Utc or System.DateTimeKind.Local or System.DateTimeKind.Unspecified => 1 };"
                )
            )
        );

    [Fact]
    public Task The_warning_points_at_the_switch_keyword()
    {
        var test = new CSharpAnalyzerTest<MissingCaseAnalyzer, DefaultVerifier>
        {
            ReferenceAssemblies = new("net8.0"),
            TestCode =
                "class C { int M(BlueprintGen.Credential c) => c {|BPG029:switch|} { BlueprintGen.Credential.Key => 1 }; }",
        };
        test.TestState.AdditionalReferences.AddRange(Compiler.References);
        return test.RunAsync();
    }

    private static async Task<List<string>> WarningsAsync(string code)
    {
        var source = $"using BlueprintGen; using Test; class Use {{ void M(U u, U? maybe, Side side) {{ {code} }} }}";
        var diagnostics = await Bindings
            .AddSyntaxTrees(CSharpSyntaxTree.ParseText(source, Compiler.ParseOptions))
            .WithAnalyzers([new MissingCaseAnalyzer(), new ExhaustiveSwitchSuppressor()])
            .GetAllDiagnosticsAsync();
        return
        [
            .. diagnostics
                .Where(diagnostic => diagnostic is { Severity: >= DiagnosticSeverity.Warning, IsSuppressed: false })
                .Select(diagnostic => $"{diagnostic.Id} {diagnostic.GetMessage(CultureInfo.InvariantCulture)}"),
        ];
    }
}
