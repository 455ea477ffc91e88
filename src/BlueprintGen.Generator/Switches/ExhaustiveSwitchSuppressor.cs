using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace BlueprintGen.Generator.Switches;

/// <summary>Withdraws the compiler's call for a discard arm when a switch covers every case of a generated union or enum.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ExhaustiveSwitchSuppressor : DiagnosticSuppressor
{
    private const string Reason = "The switch covers every case of a closed type.";

    /// <inheritdoc/>
    public override ImmutableArray<SuppressionDescriptor> SupportedSuppressions { get; } =
        ImmutableArray.Create(
            new SuppressionDescriptor("BPGS01", "CS8509", Reason),
            new SuppressionDescriptor("BPGS02", "CS8524", Reason),
            new SuppressionDescriptor("BPGS03", "CS8846", Reason)
        );

    /// <inheritdoc/>
    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        foreach (var diagnostic in context.ReportedDiagnostics)
        {
            if (IsAtExhaustiveSwitch(diagnostic, context))
            {
                context.ReportSuppression(
                    Suppression.Create(
                        SupportedSuppressions.First(suppression => suppression.SuppressedDiagnosticId == diagnostic.Id),
                        diagnostic
                    )
                );
            }
        }
    }

    private static bool IsAtExhaustiveSwitch(Diagnostic diagnostic, SuppressionAnalysisContext context)
    {
        if (diagnostic.Location.SourceTree is not { } tree)
        {
            return false;
        }

        var token = tree.GetRoot(context.CancellationToken).FindToken(diagnostic.Location.SourceSpan.Start);
        if (token.Parent is not SwitchExpressionSyntax expression)
        {
            return false;
        }

        var operation = context.GetSemanticModel(tree).GetOperation(expression, context.CancellationToken);
        return SwitchCoverage.Of(operation) is (_, []);
    }
}
