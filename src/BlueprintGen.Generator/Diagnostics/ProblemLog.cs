using BlueprintGen.Generator.Caching;
using Microsoft.CodeAnalysis;

namespace BlueprintGen.Generator.Diagnostics;

/// <summary>Collects the problems of one file.</summary>
internal sealed class ProblemLog(string path, string text)
{
    private const int LongestArgument = 2000;
    private readonly HashSet<Problem> problems = [];
    private List<int>? lineStarts;

    public void Report(DiagnosticDescriptor descriptor, SourceSpan span, params string[] arguments) =>
        problems.Add(new(descriptor, Locate(span), new(arguments.Select(OneLine))));

    public Position Locate(SourceSpan span)
    {
        lineStarts ??= FindLineStarts();
        var start = Math.Min(span.Start, text.Length);
        var found = lineStarts.BinarySearch(start);
        var line = found >= 0 ? found : ~found - 1;
        return new(path, new(start, Math.Min(span.Length, text.Length - start)), line, start - lineStarts[line]);
    }

    public EquatableArray<Problem> ToArray() => new(problems.OrderBy(problem => problem.Position.Span.Start));

    /// <summary>The first error with its line, for a message about the file as a whole.</summary>
    public string? FirstError()
    {
        var error = ToArray().FirstOrDefault(problem => problem.Descriptor.DefaultSeverity == DiagnosticSeverity.Error);
        if (error is null)
        {
            return null;
        }

        var message = error.ToDiagnostic().GetMessage(System.Globalization.CultureInfo.InvariantCulture);
        return $"line {error.Position.Line + 1}: {message}";
    }

    // A line break from the blueprint could pass for a second message in the build's log.
    private static string OneLine(string argument) =>
        new([.. argument.Take(LongestArgument).Select(c => char.IsControl(c) || c is '\u2028' or '\u2029' ? ' ' : c)]);

    private List<int> FindLineStarts()
    {
        List<int> starts = [0];
        var rest = text.AsSpan();
        while (rest.IndexOfAny('\r', '\n') is >= 0 and var end)
        {
            var isCrLf = rest[end] == '\r' && end + 1 < rest.Length && rest[end + 1] == '\n';
            rest = rest.Slice(isCrLf ? end + 2 : end + 1);
            starts.Add(text.Length - rest.Length);
        }

        return starts;
    }
}
