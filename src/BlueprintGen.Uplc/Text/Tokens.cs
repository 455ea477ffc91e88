namespace BlueprintGen.Uplc;

/// <summary>Splits a program's text into brackets, commas, quoted strings and words, and hands them out in order.</summary>
internal sealed class Tokens
{
    private const string Punctuation = "()[],";
    private readonly string text;
    private readonly List<Token> tokens = [];
    private int next;

    public Tokens(string text)
    {
        this.text = text;
        var open = new Stack<int>();
        var start = SkipSpace(0);
        while (start < text.Length)
        {
            if (text[start] is ')' or ']')
            {
                open.TryPop(out _);
            }
            else if (open.TryPeek(out var parent))
            {
                tokens[parent] = tokens[parent] with { Items = tokens[parent].Items + 1 };
            }

            if (text[start] is '(' or '[')
            {
                open.Push(tokens.Count);
            }

            var end = EndOfToken(start);
            tokens.Add(new(start, end - start, Items: 0));
            start = SkipSpace(end);
        }
    }

    public bool AtEnd => next == tokens.Count;

    /// <summary>How many items stand directly inside the bracket that was read last.</summary>
    public int ItemsInside => tokens[next - 1].Items;

    public bool NextIs(string expected) =>
        !AtEnd && text.AsSpan(tokens[next].Start, tokens[next].Length).SequenceEqual(expected);

    public string Read()
    {
        if (AtEnd)
        {
            throw MalformedAt(text.Length, "the text ends too early");
        }

        var token = tokens[next++];
        return text.Substring(token.Start, token.Length);
    }

    public void Expect(string expected)
    {
        if (Read() != expected)
        {
            throw Malformed($"expected '{expected}'");
        }
    }

    /// <summary>An error at the token that was read last.</summary>
    public FormatException Malformed(string problem) => MalformedAt(tokens[next - 1].Start, problem);

    private FormatException MalformedAt(int offset, string problem)
    {
        var before = text.AsSpan(0, offset);
        var line = before.Count('\n') + 1;
        var column = offset - before.LastIndexOf('\n');
        return new($"Not a Plutus program at offset {offset} (line {line}, column {column}): {problem}.");
    }

    private int EndOfToken(int start)
    {
        var end = start + 1;
        if (text[start] == '"')
        {
            while (end < text.Length && text[end] != '"')
            {
                end += text[end] == '\\' ? 2 : 1;
            }

            return end < text.Length ? end + 1 : throw MalformedAt(start, "a string has no closing quote");
        }

        while (!Punctuation.Contains(text[start]) && end < text.Length && !EndsWord(end))
        {
            end++;
        }

        return end;
    }

    private bool EndsWord(int offset) =>
        char.IsWhiteSpace(text[offset])
        || Punctuation.Contains(text[offset])
        || text[offset] is '"' or '#'
        || Has(offset, "--")
        || Has(offset, "{-");

    private int SkipSpace(int offset)
    {
        while (offset < text.Length)
        {
            if (char.IsWhiteSpace(text[offset]) || text[offset] == '\uFEFF')
            {
                offset++;
            }
            else if (Has(offset, "--"))
            {
                var lineEnd = text.IndexOf('\n', offset);
                offset = lineEnd < 0 ? text.Length : lineEnd;
            }
            else if (Has(offset, "{-"))
            {
                offset = EndOfBlockComment(offset);
            }
            else
            {
                break;
            }
        }

        return offset;
    }

    private int EndOfBlockComment(int start)
    {
        var depth = 1;
        var offset = start + 2;
        while (depth > 0 && offset < text.Length)
        {
            var change = (Has(offset, "{-") ? 1 : 0) - (Has(offset, "-}") ? 1 : 0);
            depth += change;
            offset += change == 0 ? 1 : 2;
        }

        return depth == 0 ? offset : throw MalformedAt(start, "a comment has no end");
    }

    private bool Has(int offset, string mark) => text.AsSpan(offset).StartsWith(mark);

    private readonly record struct Token(int Start, int Length, int Items);
}
