using BlueprintGen.CodeFixes;
using BlueprintGen.Generator.Switches;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Testing;

namespace BlueprintGen.Generator.Tests;

/// <summary>
/// The test framework applies each fix alone, and then all at once for the document, the project and the solution.
/// </summary>
public class CodeFixTests
{
    private static readonly Generated Bindings = Generated.From(
        Document(
            $"'Side':{AnyOf(Constr("Buy", 0), Constr("Sell", 1))},'Step':{AnyOf(Constr("Open", 0, Titled("side", Ref("Side"))), Constr("Hold", 1), Constr("Close", 2))}"
        )
    );

    [Fact]
    public Task An_expression_gets_an_arm_for_each_missing_case() =>
        VerifyAsync(
            """
            _ = step {|BPG029:switch|}
            {
                Step.Hold => 1, // Nothing moves.
            };
            """,
            """
            _ = step switch
            {
                Step.Hold => 1, // Nothing moves.
                Step.Open => throw new NotImplementedException(),
                Step.Close => throw new NotImplementedException(),
            };
            """
        );

    [Fact]
    public Task An_expression_on_one_line_stays_there_and_gets_null_if_it_can_be() =>
        VerifyAsync(
            "_ = side {|BPG029:switch|} { Side.Buy => 1 };",
            "_ = side switch { Side.Buy => 1, Side.Sell => throw new NotImplementedException(), null => throw "
                + "new NotImplementedException() };"
        );

    [Fact]
    public Task A_statement_gets_a_section_for_each_missing_case() =>
        VerifyAsync(
            """
            {|BPG029:switch|} (step)
            {
                case Step.Open { Side: Side.Buy }:
                case Step.Hold:
                    break;
            }
            """,
            """
            switch (step)
            {
                case Step.Open { Side: Side.Buy }:
                case Step.Hold:
                    break;
                case Step.Open:
                    throw new NotImplementedException();
                case Step.Close:
                    throw new NotImplementedException();
            }
            """
        );

    [Fact]
    public Task Fixing_all_reaches_a_switch_inside_another() =>
        VerifyAsync(
            """
            _ = step {|BPG029:switch|}
            {
                Step.Open open => open.Side {|BPG029:switch|}
                {
                    Side.Sell => 1
                },
                Step.Hold => 2
            };
            """,
            """
            _ = step switch
            {
                Step.Open open => open.Side switch
                {
                    Side.Sell => 1,
                    Side.Buy => throw new NotImplementedException()
                },
                Step.Hold => 2,
                Step.Close => throw new NotImplementedException()
            };
            """
        );

    [Fact]
    public Task An_empty_statement_gets_every_case() =>
        VerifyAsync(
            "{|BPG029:switch|} (side) { }",
            """
            switch (side)
            {
                case Side.Buy:
                    throw new NotImplementedException();
                case Side.Sell:
                    throw new NotImplementedException();
            }
            """
        );

    [Fact]
    public Task An_arm_with_a_guard_and_a_comment_keeps_both() =>
        VerifyAsync(
            """
            _ = step {|BPG029:switch|}
            {
                Step.Open or Step.Close => 0,
                Step.Hold when side is null => 1 // No side yet.
                // More to come.
            };
            """,
            """
            _ = step switch
            {
                Step.Open or Step.Close => 0,
                Step.Hold when side is null => 1, // No side yet.
                Step.Hold => throw new NotImplementedException()
                // More to come.
            };
            """
        );

    [Fact]
    public Task New_cases_stay_out_of_a_conditional_block() =>
        VerifyAsync(
            """
            _ = step {|BPG029:switch|}
            {
                Step.Open => 0,
            #if !RELEASE
                Step.Hold => 1,
            #endif
            };
            """,
            """
            _ = step switch
            {
                Step.Open => 0,
            #if !RELEASE
                Step.Hold => 1,
            #endif
                Step.Close => throw new NotImplementedException(),
            };
            """
        );

    [Fact]
    public Task New_sections_stay_out_of_a_conditional_block() =>
        VerifyAsync(
            """
            {|BPG029:switch|} (step)
            {
            #if RELEASE
                case Step.Open { Side: Side.Buy }:
                    break;
            #else
                case Step.Hold:
                    break;
            #endif
            }
            """,
            """
            switch (step)
            {
            #if RELEASE
                case Step.Open { Side: Side.Buy }:
                    break;
            #else
                case Step.Hold:
                    break;
            #endif
                case Step.Open:
                    throw new NotImplementedException();
                case Step.Close:
                    throw new NotImplementedException();
            }
            """
        );

    [Fact]
    public Task New_cases_follow_a_block_that_this_build_leaves_out() =>
        VerifyAsync(
            """
            _ = step {|BPG029:switch|}
            {
                Step.Open => 0,
            #if RELEASE
                Step.Hold when side is null => 1,
            #endif
            };
            """,
            """
            _ = step switch
            {
                Step.Open => 0,
            #if RELEASE
                Step.Hold when side is null => 1,
            #endif
                Step.Hold => throw new NotImplementedException(),
                Step.Close => throw new NotImplementedException(),
            };
            """
        );

    [Fact]
    public Task A_statement_on_one_line_is_spread_out() =>
        VerifyAsync(
            "{|BPG029:switch|} (side) { case Side.Buy: break; }",
            """
            switch (side)
            {
                case Side.Buy: break;
                case Side.Sell:
                    throw new NotImplementedException();
            }
            """
        );

    [Fact]
    public Task A_variable_with_the_types_name_does_not_hide_it() =>
        VerifyAsync(
            "var Side = 1;\n_ = side!.Value {|BPG029:switch|} { Test.Side.Buy => Side };",
            "var Side = 1;\n_ = side!.Value switch { Test.Side.Buy => Side, Test.Side.Sell => throw new NotImplementedException() };"
        );

    [Fact]
    public void The_generator_needs_no_workspace_assembly() =>
        Assert.DoesNotContain(typeof(BlueprintGenerator).Assembly.GetReferencedAssemblies(), assembly =>
            assembly.Name!.Contains("Workspaces")
        );

    private static Task VerifyAsync(string before, string after)
    {
        var test = new CSharpCodeFixTest<MissingCaseAnalyzer, AddMissingCasesFix, DefaultVerifier>
        {
            ReferenceAssemblies = new("net8.0"),
        };
        test.TestState.AdditionalReferences.AddRange(Compiler.References);
        foreach (var (state, body) in new[] { (test.TestState, before), (test.FixedState, after) })
        {
            var indented = body.Replace("\n", "\n        ").Replace("\n        #", "\n#");
            state.Sources.Add(
                "#nullable enable\nusing System;\nusing Test;\n\nclass "
                    + $"Use\n{{\n    void M(Step step, Side? side)\n    {{\n        {indented}\n    }}\n}}\n"
            );
            state.Sources.AddRange(
                Bindings.Compilation.SyntaxTrees.Select((tree, i) => ($"Bindings{i}.g.cs", tree.GetText()))
            );
        }

        return test.RunAsync();
    }
}
