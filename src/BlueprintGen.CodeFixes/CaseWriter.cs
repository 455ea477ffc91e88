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
            SwitchExpressionSyntax expression => AddArms(expression, patterns),
            SwitchStatementSyntax statement => AddSections(statement, patterns),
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

    // An #endif belongs to the closing brace, so a case added just before that would exist in only some builds.
    private static SyntaxNode BelowDirectives(SyntaxNode node, SyntaxNode firstAdded)
    {
        var brace = node.GetLastToken();
        var trivia = brace.LeadingTrivia.ToList();
        var count = trivia.FindLastIndex(piece => piece.IsDirective) + 1;
        if (count == 0)
        {
            return node;
        }

        var start = firstAdded.GetFirstToken();
        return node.ReplaceTokens([start, brace], (token, _) =>
            token.WithLeadingTrivia(token == start ? trivia.Take(count) : trivia.Skip(count))
        );
    }

    private SyntaxNode AddArms(SwitchExpressionSyntax expression, string[] patterns)
    {
        var longer = patterns.Aggregate(expression, AddArm);
        return BelowDirectives(longer, longer.Arms[expression.Arms.Count])
            .WithAdditionalAnnotations(Formatter.Annotation);
    }

    private SyntaxNode AddSections(SwitchStatementSyntax statement, string[] patterns)
    {
        var longer = statement.AddSections([.. patterns.Select(Section)]);
        return BelowDirectives(longer, longer.Sections[statement.Sections.Count])
            .WithAdditionalAnnotations(Formatter.Annotation);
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
