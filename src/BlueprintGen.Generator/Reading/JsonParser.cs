using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using BlueprintGen.Generator.Diagnostics;

namespace BlueprintGen.Generator.Reading;

/// <summary>Why a text is not JSON that we take.</summary>
internal sealed class JsonFault(SourceSpan span, string message, bool isLimit = false) : Exception(message)
{
    public SourceSpan Span { get; } = span;

    public bool IsLimit { get; } = isLimit;
}

/// <summary>Builds <see cref="JsonValue"/> trees. It takes comments and trailing commas, and refuses a repeated key.</summary>
internal sealed class JsonParser
{
    private static readonly JsonReaderOptions Options = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = Limits.JsonDepth + 1,
    };

    private readonly string text;
    private readonly byte[] utf8;
    private int bytesCounted;
    private int charsCounted;

    public JsonParser(string text)
    {
        this.text = WithoutZeroBytes(text);

        // A space for the byte-order mark keeps every position.
        utf8 = Encoding.UTF8.GetBytes(
            this.text.StartsWith("\ufeff", StringComparison.Ordinal) ? " " + this.text.Substring(1) : this.text
        );
    }

    /// <summary>The top-level keys met so far, which show whether a broken file was meant as a blueprint.</summary>
    public HashSet<string> TopLevelKeys { get; } = [];

    public JsonValue Parse()
    {
        var reader = new Utf8JsonReader(utf8, Options);
        try
        {
            reader.Read();
            var root = ReadValue(ref reader, null, default);
            reader.Read();
            return root;
        }
        catch (JsonException error)
        {
            throw Explain(error);
        }
        catch (InvalidOperationException)
        {
            throw new JsonFault(
                SpanOf(ref reader),
                "this string holds half of a surrogate pair. Remove the stray \\u escape"
            );
        }
    }

    /// <summary>UTF-16 without a byte-order mark arrives with a zero beside each character. If it is all ASCII, nothing was lost.</summary>
    private static string WithoutZeroBytes(string text)
    {
        var zeroAt = text.Length < 2 ? -1 : text.IndexOf('\0', 0, 2);
        return zeroAt >= 0 && text.Select((c, i) => i % 2 == zeroAt ? c == 0 : c < 0x80).All(fits => fits)
            ? text.Replace("\0", "")
            : text;
    }

    private JsonValue ReadValue(ref Utf8JsonReader reader, string? name, SourceSpan nameSpan)
    {
        var span = SpanOf(ref reader);
        return reader.TokenType switch
        {
            JsonTokenType.StartObject or JsonTokenType.StartArray when reader.CurrentDepth >= Limits.JsonDepth =>
                throw new JsonFault(span, $"{Limits.JsonDepth} levels of nesting", isLimit: true),
            JsonTokenType.StartObject => new(JsonKind.Object, span, name, nameSpan)
            {
                Children = ReadMembers(ref reader),
            },
            JsonTokenType.StartArray => new(JsonKind.Array, span, name, nameSpan) { Children = ReadItems(ref reader) },
            JsonTokenType.String => new(JsonKind.String, span, name, nameSpan) { Text = reader.GetString()! },
            JsonTokenType.Number => new(JsonKind.Number, span, name, nameSpan)
            {
                Text = text.Substring(span.Start, span.Length),
            },
            JsonTokenType.True => new(JsonKind.True, span, name, nameSpan),
            JsonTokenType.False => new(JsonKind.False, span, name, nameSpan),
            _ => new(JsonKind.Null, span, name, nameSpan),
        };
    }

    private List<JsonValue> ReadItems(ref Utf8JsonReader reader)
    {
        List<JsonValue> items = [];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            items.Add(ReadValue(ref reader, null, default));
        }

        return items;
    }

    private List<JsonValue> ReadMembers(ref Utf8JsonReader reader)
    {
        List<JsonValue> members = [];
        var keys = reader.CurrentDepth == 0 ? TopLevelKeys : null;
        while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
        {
            var key = reader.GetString()!;
            var span = SpanOf(ref reader);
            if (keys is null && members.Count > 8)
            {
                keys = [.. members.Select(member => member.Name!)];
            }

            var isRepeated = keys?.Contains(key) ?? Contains(members, key);
            if (isRepeated)
            {
                throw new JsonFault(
                    span,
                    $"the key '{key}' is repeated, and it is not clear which value is meant. Remove one of them"
                );
            }

            keys?.Add(key);
            reader.Read();
            members.Add(ReadValue(ref reader, key, span));
        }

        return members;

        static bool Contains(List<JsonValue> members, string key)
        {
            foreach (var member in members)
            {
                if (member.Name == key)
                {
                    return true;
                }
            }

            return false;
        }
    }

    private SourceSpan SpanOf(ref Utf8JsonReader reader)
    {
        var quotes = reader.TokenType is JsonTokenType.String or JsonTokenType.PropertyName ? 2 : 0;
        var start = CharOffset((int)reader.TokenStartIndex);
        return new(start, CharOffset((int)reader.TokenStartIndex + reader.ValueSpan.Length + quotes) - start);
    }

    private int CharOffset(int byteOffset)
    {
        if (utf8.Length == text.Length)
        {
            return byteOffset;
        }

        if (byteOffset < bytesCounted)
        {
            bytesCounted = 0;
            charsCounted = 0;
        }

        charsCounted += Encoding.UTF8.GetCharCount(utf8, bytesCounted, byteOffset - bytesCounted);
        bytesCounted = byteOffset;
        return charsCounted;
    }

    private JsonFault Explain(JsonException error)
    {
        if (string.IsNullOrWhiteSpace(text.TrimStart('\ufeff')))
        {
            return new(default, "the file is empty. Compile the contract again");
        }

        if (Regex.Match(text, "^(<{7}|={7}|>{7})", RegexOptions.Multiline) is { Success: true } marker)
        {
            return new(
                new(marker.Index, marker.Length),
                "it holds merge conflict markers. Resolve the conflict, or compile the contract again"
            );
        }

        if (IsCutOff())
        {
            return new(
                new(text.TrimEnd().Length, 0),
                "the file is cut off before the end of the JSON. Compile the contract again"
            );
        }

        var lineStart = 0;
        for (var line = 0; line < error.LineNumber; line++)
        {
            lineStart = Array.IndexOf(utf8, (byte)'\n', lineStart) + 1;
        }

        var offset = CharOffset((int)Math.Min(utf8.Length, lineStart + (error.BytePositionInLine ?? 0)));
        var span = new SourceSpan(offset, 1);
        if (text.Contains('\0'))
        {
            return new(span, "it holds zero bytes, so it may be UTF-16 without a byte-order mark. Save it as UTF-8");
        }

        var reason = Regex.Replace(error.Message, @"\.? LineNumber: .*$", "");
        return new(span, $"it is not valid JSON. {reason}. Correct it, or compile the contract again");
    }

    /// <summary>A cut-off text is one that would be fine if more were to follow.</summary>
    private bool IsCutOff()
    {
        var reader = new Utf8JsonReader(utf8.AsSpan().TrimEndOfLines(), isFinalBlock: false, new(Options));
        try
        {
            while (reader.Read()) { }

            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }
}

file static class SpanExtensions
{
    public static Span<byte> TrimEndOfLines(this Span<byte> bytes)
    {
        while (bytes.Length > 0 && bytes[bytes.Length - 1] is (byte)'\r' or (byte)'\n')
        {
            bytes = bytes.Slice(0, bytes.Length - 1);
        }

        return bytes;
    }
}
