using System.Globalization;
using System.Text;

namespace BlueprintGen.Transactions;

/// <summary>Makes strangers' text safe for a terminal or a log.</summary>
internal static class Printable
{
    /// <summary>Puts text in quotes that it cannot close, so that it cannot pass for the words around it.</summary>
    public static string Quoted(string text)
    {
        var escaped = text.Replace(@"\", @"\\", StringComparison.Ordinal)
            .Replace("\"", "\\\"", StringComparison.Ordinal);
        return $"\"{escaped}\"";
    }

    /// <summary>Escapes whatever could move the cursor, hide text or reorder it, and cuts what is too long.</summary>
    public static string Of(string text, int limit = 1000)
    {
        var safe = new StringBuilder();
        foreach (var rune in text.EnumerateRunes())
        {
            if (safe.Length >= limit)
            {
                return safe.Append('…').ToString();
            }

            var isHidden =
                Rune.GetUnicodeCategory(rune)
                is UnicodeCategory.Control
                    or UnicodeCategory.Format
                    or UnicodeCategory.LineSeparator
                    or UnicodeCategory.ParagraphSeparator;
            safe.Append(isHidden ? $"\\u{rune.Value:x4}" : rune.ToString());
        }

        return safe.ToString();
    }
}
