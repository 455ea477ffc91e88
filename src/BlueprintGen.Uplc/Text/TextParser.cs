using System.Globalization;

namespace BlueprintGen.Uplc;

/// <summary>Parses the text form of a program, on a stack of its own.</summary>
internal sealed class TextParser
{
    private readonly Tokens tokens;
    private readonly TextConstantReader constants;
    private readonly TermBuilder builder = new();
    private readonly Stack<Bracket> open = new();
    private readonly Dictionary<string, Stack<int>> binders = [];
    private int lambdas;
    private UplcVersion version;

    private TextParser(string text)
    {
        tokens = new(text);
        constants = new(tokens);
    }

    public static UplcProgram Parse(string text) => new TextParser(text).ReadProgram();

    private UplcProgram ReadProgram()
    {
        tokens.Expect("(");
        tokens.Expect("program");
        version = ReadVersion();
        open.Push(new(")", Terms: 1));
        while (open.TryPop(out var bracket))
        {
            if (bracket.Terms > 0)
            {
                open.Push(bracket with { Terms = bracket.Terms - 1 });
                BeginTerm();
            }
            else
            {
                Close(bracket);
            }
        }

        if (!tokens.AtEnd)
        {
            tokens.Read();
            throw tokens.Malformed("more text follows the program");
        }

        return new(version, builder.Build());
    }

    private UplcVersion ReadVersion()
    {
        var numbers = tokens.Read().Split('.').Select(ParseWord).ToList();
        return numbers is [{ } major, { } minor, { } patch]
            ? new(major, minor, patch)
            : throw tokens.Malformed("expected a version such as 1.1.0");
    }

    private void BeginTerm()
    {
        var word = tokens.Read();
        if (builder.IsFull)
        {
            throw tokens.Malformed("the program is too long");
        }

        switch (word)
        {
            case "[":
                BeginApplications(tokens.ItemsInside);
                break;
            case "(":
                open.Push(BeginForm(tokens.ItemsInside));
                break;
            default:
                RequireName(word);
                var binder = binders.GetValueOrDefault(word) is { Count: > 0 } depths
                    ? depths.Peek()
                    : throw tokens.Malformed($"the variable {word} is free");
                builder.Add(new(TermKind.Variable, lambdas - binder));
                break;
        }
    }

    private void BeginApplications(int terms)
    {
        if (terms < 2)
        {
            throw tokens.Malformed("an application needs a function and an argument");
        }

        for (var i = 1; i < terms; i++)
        {
            builder.Add(new(TermKind.Apply));
        }

        open.Push(new("]", terms));
    }

    private Bracket BeginForm(int items)
    {
        var keyword = tokens.Read();
        switch (keyword)
        {
            case "lam":
                return BeginLambda();
            case "delay" or "force":
                builder.Add(new(keyword == "delay" ? TermKind.Delay : TermKind.Force));
                return new(")", Terms: 1);
            case "con":
                builder.Add(constants.ReadInto(builder.Tables));
                return new(")", Terms: 0);
            case "builtin":
                var name = tokens.Read();
                builder.Add(
                    builder.Tables.Builtin(
                        Builtins.TagOf(name) ?? throw tokens.Malformed("this is no released builtin")
                    )
                );
                return new(")", Terms: 0);
            case "error":
                builder.Add(new(TermKind.Error));
                return new(")", Terms: 0);
            case "constr" or "case" when !version.HasConstrAndCase:
                throw tokens.Malformed($"{keyword} needs version 1.1.0, and this is {version}");
            case "constr":
                var tag = ParseWord(tokens.Read()) ?? throw tokens.Malformed("expected a tag from 0 to 2^64-1");
                builder.AddBranching(TermKind.Constr, tag, items - 2);
                return new(")", items - 2);
            case "case" when items >= 2:
                builder.AddBranching(TermKind.Case, 0, items - 2);
                return new(")", items - 1);
            default:
                throw tokens.Malformed("expected lam, delay, force, con, builtin, error, constr, or case and a term");
        }
    }

    private Bracket BeginLambda()
    {
        var name = tokens.Read();
        RequireName(name);
        binders.TryAdd(name, new());
        binders[name].Push(lambdas);
        lambdas++;
        builder.Add(new(TermKind.Lambda));
        return new(")", Terms: 1, name);
    }

    private void Close(Bracket bracket)
    {
        tokens.Expect(bracket.Closing);
        if (bracket.Binds is not null)
        {
            binders[bracket.Binds].Pop();
            lambdas--;
        }
    }

    private void RequireName(string word)
    {
        var isQuoted = word is ['`', _, .., '`'];
        var isPlain =
            (char.IsLetter(word[0]) || word[0] == '_')
            && word.All(c => char.IsLetterOrDigit(c) || c is '_' or '\'' or '-');
        if (!isQuoted && !isPlain)
        {
            throw tokens.Malformed("expected a term or a name");
        }
    }

    private static ulong? ParseWord(string digits) =>
        ulong.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var value) ? value : null;

    /// <summary>An open bracket: what closes it, how many terms it still holds, and the name that it binds.</summary>
    private readonly record struct Bracket(string Closing, int Terms, string? Binds = null);
}
