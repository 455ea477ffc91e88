using System.Collections.Immutable;
using BlueprintGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace BlueprintGen.Generator.Switches;

/// <summary>Names the cases that a switch over a generated union or enum misses.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class MissingCaseAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        ImmutableArray.Create(Descriptors.MissingCase);

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterOperationAction(Analyze, OperationKind.Switch, OperationKind.SwitchExpression);
    }

    private static void Analyze(OperationAnalysisContext context)
    {
        if (SwitchCoverage.Of(context.Operation) is (var type, { Count: > 0 } missing))
        {
            var keyword = context.Operation.Syntax is SwitchExpressionSyntax expression
                ? expression.SwitchKeyword
                : context.Operation.Syntax.GetFirstToken();
            var names = string.Join(", ", missing.Select(option => option?.Name ?? "null"));
            var forCodeFix = ImmutableDictionary<string, string?>.Empty.Add(
                "Patterns",
                string.Join(" ", missing.Select(PatternOf))
            );
            context.ReportDiagnostic(
                Diagnostic.Create(Descriptors.MissingCase, keyword.GetLocation(), forCodeFix, type.Name, names)
            );
        }
    }

    private static string PatternOf(ISymbol? option) =>
        option is null
            ? "null"
            : $"{option.ContainingType.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat)}.{option.Name}";
}
