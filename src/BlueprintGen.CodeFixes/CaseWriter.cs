using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Formatting;
using Microsoft.CodeAnalysis.Simplification;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace BlueprintGen.CodeFixes;

/// <summary>
/// Writes arms and sections that throw until they are filled in, in the layout of the switch that gets them.
/// </summary>
internal sealed class CaseWriter(SyntaxNode root)
{
    private readonly SyntaxTrivia lineBreak = root.DescendantTrivia()
        .Where(trivia => trivia.IsKind(SyntaxKind.EndOfLineTrivia))
        .DefaultIfEmpty(LineFeed)
        .First();

    public SyntaxNode Add(SyntaxNode node, string[] patterns) =>
        node switch
        {
            SwitchExpressionSyntax expression => patterns
                .Aggregate(expression, AddArm)
                .WithAdditionalAnnotations(Formatter.Annotation),
            SwitchStatementSyntax statement => statement
                .AddSections([.. patterns.Select(Section)])
                .WithAdditionalAnnotations(Formatter.Annotation),
            _ => node,
        };

    private static ExpressionSyntax Shortened(string code) =>
        ParseExpression(code).WithAdditionalAnnotations(Simplifier.Annotation);

    private static ObjectCreationExpressionSyntax NotImplemented()
    {
        var type = ParseTypeName("global::System.NotImplementedException")
            .WithAdditionalAnnotations(Simplifier.Annotation);
        return ObjectCreationExpression(type, ArgumentList(), initializer: null);
    }

    private SwitchExpressionSyntax AddArm(SwitchExpressionSyntax expression, string pattern)
    {
        var arms = expression.Arms.GetWithSeparators();
        var isOnOneLine = !expression.CloseBraceToken.GetPreviousToken().TrailingTrivia.Any(SyntaxKind.EndOfLineTrivia);
        var ending = isOnOneLine ? Space : lineBreak;
        var arm = SwitchExpressionArm(ConstantPattern(Shortened(pattern)), ThrowExpression(NotImplemented()));
        var lacksLastComma = arms.Count % 2 == 1;
        if (lacksLastComma)
        {
            var last = arms[arms.Count - 1];
            var comma = Token(default, SyntaxKind.CommaToken, last.GetTrailingTrivia());
            arms = arms.Replace(last, last.WithTrailingTrivia()).Add(comma).Add(arm.WithTrailingTrivia(ending));
        }
        else
        {
            arms = arms.Add(arm.WithoutTrailingTrivia()).Add(Token(default, SyntaxKind.CommaToken, TriviaList(ending)));
        }

        return expression.WithArms(SeparatedList<SwitchExpressionArmSyntax>(arms));
    }

    private SwitchSectionSyntax Section(string pattern) =>
        SwitchSection(
            SingletonList<SwitchLabelSyntax>(CaseSwitchLabel(Shortened(pattern)).WithTrailingTrivia(lineBreak)),
            SingletonList<StatementSyntax>(ThrowStatement(NotImplemented()).WithTrailingTrivia(lineBreak))
        );
}
