using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace BlueprintGen.CodeFixes;

/// <summary>Adds the cases that a switch over a generated union or enum misses.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class AddMissingCasesFix : CodeFixProvider
{
    private const string Title = "Add the missing cases";

    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = ImmutableArray.Create("BPG029");

    // The batch fixer would drop the fix of a switch inside another.
    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() =>
        FixAllProvider.Create(
            async (context, document, diagnostics) =>
                await FixAsync(document, diagnostics, context.CancellationToken).ConfigureAwait(false)
        );

    /// <inheritdoc/>
    public override Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var action = CodeAction.Create(
            Title,
            cancellation => FixAsync(context.Document, context.Diagnostics, cancellation),
            Title
        );
        context.RegisterCodeFix(action, context.Diagnostics);
        return Task.CompletedTask;
    }

    private static async Task<Document> FixAsync(
        Document document,
        ImmutableArray<Diagnostic> diagnostics,
        CancellationToken cancellation
    )
    {
        var root = (await document.GetSyntaxRootAsync(cancellation).ConfigureAwait(false))!;
        var patterns = diagnostics.ToDictionary(
            diagnostic => root.FindToken(diagnostic.Location.SourceSpan.Start).Parent!,
            diagnostic => diagnostic.Properties["Patterns"]!.Split(' ')
        );
        var writer = new CaseWriter(root);
        return document.WithSyntaxRoot(
            root.ReplaceNodes(patterns.Keys, (original, current) => writer.Add(current, patterns[original]))
        );
    }
}
