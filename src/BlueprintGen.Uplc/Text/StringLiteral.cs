using System.Globalization;
using System.Text;

namespace BlueprintGen.Uplc;

/// <summary>Quoted strings, with Haskell's escapes.</summary>
internal static class StringLiteral
{
    private const string Letters = "abfnrtv\\\"'";
    private const string Meanings = "\a\b\f\n\r\t\v\\\"'";

    // By code, and DEL last. SOH comes before SO, which begins it.
    private static readonly string[] ControlNames =
        "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP DEL".Split(
            ' '
        );

    /// <summary>The text between the quotes, or null if it has an escape that means nothing.</summary>
    public static string? Parse(ReadOnlySpan<char> quoted)
    {
        var text = new StringBuilder();
        var rest = quoted[1..^1];
        while (rest.IndexOf('\\') is >= 0 and var backslash)
        {
            text.Append(rest[..backslash]);
            var (meaning, length) = ReadEscape(rest[(backslash + 1)..]);
            if (meaning is null)
            {
                return null;
            }

            text.Append(meaning);
            rest = rest[(backslash + 1 + length)..];
        }

        return text.Append(rest).ToString();
    }

    public static string Format(string value)
    {
        var text = new StringBuilder("\"");
        var followsNumber = false;
        foreach (var character in value)
        {
            // A digit after a numeric escape would be read as part of it.
            followsNumber = char.IsControl(character) || (followsNumber && char.IsAsciiDigit(character));
            if (character is '\n' or '\t' or '\\' or '"')
            {
                text.Append('\\').Append(Letters[Meanings.IndexOf(character)]);
                followsNumber = false;
            }
            else if (followsNumber)
            {
                text.Append(CultureInfo.InvariantCulture, $"\\{(int)character}");
            }
            else
            {
                text.Append(character);
            }
        }

        return text.Append('"').ToString();
    }

    private static (string? Meaning, int Length) ReadEscape(ReadOnlySpan<char> escape) =>
        escape switch
        {
            [] => default,
            ['&', ..] => ("", 1),
            [var letter, ..] when Letters.Contains(letter) => (Meanings[Letters.IndexOf(letter)].ToString(), 1),
            ['x', ..] => ReadCode(escape, start: 1, radix: 16),
            ['o', ..] => ReadCode(escape, start: 1, radix: 8),
            [>= '0' and <= '9', ..] => ReadCode(escape, start: 0, radix: 10),
            ['^', >= '@' and <= '_' and var letter, ..] => (((char)(letter - '@')).ToString(), 2),
            _ => ReadControlName(escape),
        };

    private static (string? Meaning, int Length) ReadCode(ReadOnlySpan<char> escape, int start, int radix)
    {
        const int MaxCode = 0x10ffff;
        var digits = "0123456789abcdef".AsSpan(0, radix);
        var code = 0;
        var end = start;
        while (
            end < escape.Length
            && code <= MaxCode
            && digits.IndexOf(char.ToLowerInvariant(escape[end])) is >= 0 and var digit
        )
        {
            code = (code * radix) + digit;
            end++;
        }

        // Haskell's Text replaces a surrogate.
        var rune = Rune.IsValid(code) ? new Rune(code) : Rune.ReplacementChar;
        return end > start && code <= MaxCode ? (rune.ToString(), end) : default;
    }

    private static (string? Meaning, int Length) ReadControlName(ReadOnlySpan<char> escape)
    {
        for (var code = 0; code < ControlNames.Length; code++)
        {
            if (escape.StartsWith(ControlNames[code]))
            {
                var character = code <= ' ' ? (char)code : '\x7f';
                return (character.ToString(), ControlNames[code].Length);
            }
        }

        return default;
    }
}
