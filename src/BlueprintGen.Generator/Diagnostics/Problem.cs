using BlueprintGen.Generator.Caching;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace BlueprintGen.Generator.Diagnostics;

/// <summary>A range of characters in a blueprint's text.</summary>
internal readonly record struct SourceSpan(int Start, int Length);

/// <summary>A range on one line of a file. Lines and columns count from 0.</summary>
internal sealed record Position(string Path, SourceSpan Span, int Line, int Column);

/// <summary>A diagnostic in a form that can be cached between runs.</summary>
internal sealed record Problem(DiagnosticDescriptor Descriptor, Position Position, EquatableArray<string> Arguments)
{
    public Diagnostic ToDiagnostic()
    {
        var (path, span, line, column) = Position;
        var location = Location.Create(
            path,
            new TextSpan(span.Start, span.Length),
            new(new(line, column), new(line, column + span.Length))
        );
        return Diagnostic.Create(Descriptor, location, [.. Arguments]);
    }
}
