using System.Globalization;
using System.Text;
using BlueprintGen.Generator.Modeling;

namespace BlueprintGen.Generator.Emitting;

/// <summary>Makes a blueprint's text safe for a documentation comment, where it must stay text.</summary>
internal static class DocText
{
    /// <summary>A description as XML, with Markdown's code spans kept. Null if there is nothing in it.</summary>
    public static string? Of(string? description)
    {
        if (string.IsNullOrWhiteSpace(description))
        {
            return null;
        }

        var lines = Escape(description!.Replace("\r\n", "\n"), '\n')
            .Trim()
            .Split('\n')
            .Select(line => line.Trim())
            .Select(MarkCodeSpans);
        return string.Join("\n", lines);
    }

    public static string Code(string text) => $"<c>{Escape(text, ' ')}</c>";

    /// <summary>A field's or parameter's description, with its alias and whether it has rules.</summary>
    public static string Of(Field field, string fallback)
    {
        var text = Of(field.Description) ?? (field.Title is null ? fallback : $"The blueprint's {Code(field.Title)}.");
        if (field.Alias is not null)
        {
            text += $" Its type there is {Code(field.Alias)}.";
        }

        if (field.Type is ConstrainedType)
        {
            text += " The schema limits its values, which is checked on encoding and decoding.";
        }

        return text;
    }

    private static string MarkCodeSpans(string line)
    {
        var parts = line.Split('`');
        var hasPairedTicks = parts.Length > 1 && parts.Length % 2 == 1 && !line.Contains("``");
        return hasPairedTicks ? string.Concat(parts.Select((part, i) => i % 2 == 1 ? $"<c>{part}</c>" : part)) : line;
    }

    private static string Escape(string text, char lineBreak)
    {
        var xml = new StringBuilder(text.Length);
        for (var i = 0; i < text.Length; i++)
        {
            var c = text[i];
            switch (c)
            {
                case '&':
                    xml.Append("&amp;");
                    break;
                case '<':
                    xml.Append("&lt;");
                    break;
                case '>':
                    xml.Append("&gt;");
                    break;
                case >= ' ' and <= '~':
                    xml.Append(c);
                    break;
                case '\n' or '\r' or '\v' or '\f' or '\u0085' or '\u2028' or '\u2029':
                    xml.Append(lineBreak);
                    break;
                case var _ when char.IsSurrogatePair(text, i):
                    xml.Append(text, i, 2);
                    i++;
                    break;
                default:
                    xml.Append(IsUnsafe(c) ? ' ' : c);
                    break;
            }
        }

        return xml.ToString();
    }

    // XML has no place for these, and the bidirectional ones can make code look like a comment.
    private static bool IsUnsafe(char c) =>
        c >= '\ufffe'
        || CharUnicodeInfo.GetUnicodeCategory(c)
            is UnicodeCategory.Control
                or UnicodeCategory.Format
                or UnicodeCategory.Surrogate;
}
