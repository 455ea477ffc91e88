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
            .Select(line =>
                line.Split('`') is { Length: > 1 } parts && parts.Length % 2 == 1 && !line.Contains("``")
                    ? string.Concat(parts.Select((part, i) => i % 2 == 1 ? $"<c>{part}</c>" : part))
                    : line
            );
        return string.Join("\n", lines);
    }

    public static string Code(string text) => $"<c>{Escape(text, ' ')}</c>";

    /// <summary>A field's or parameter's description, with its alias and whether it has rules.</summary>
    public static string Of(Field field, string fallback) =>
        (Of(field.Description) ?? (field.Title is null ? fallback : $"The blueprint's {Code(field.Title)}."))
        + (field.Alias is null ? "" : $" Its type there is {Code(field.Alias)}.")
        + (
            field.Type is ConstrainedType
                ? " The schema limits its values, which is checked on encoding and decoding."
                : ""
        );

    private static string Escape(string text, char lineBreak)
    {
        var xml = new StringBuilder(text.Length);
        for (var i = 0; i < text.Length; i++)
        {
            var c = text[i];
            _ = c switch
            {
                '&' => xml.Append("&amp;"),
                '<' => xml.Append("&lt;"),
                '>' => xml.Append("&gt;"),
                >= ' ' and <= '~' => xml.Append(c),
                '\n' or '\r' or '\v' or '\f' or '\u0085' or '\u2028' or '\u2029' => xml.Append(lineBreak),
                _ when char.IsSurrogatePair(text, i) => xml.Append(c).Append(text[++i]),

                // XML has no place for these, and the bidirectional ones can make code look like a comment.
                _ when c >= '\ufffe'
                        || CharUnicodeInfo.GetUnicodeCategory(c)
                            is UnicodeCategory.Control
                                or UnicodeCategory.Format
                                or UnicodeCategory.Surrogate => xml.Append(' '),
                _ => xml.Append(c),
            };
        }

        return xml.ToString();
    }
}
