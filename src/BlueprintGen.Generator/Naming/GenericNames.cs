using BlueprintGen.Generator.Reading;

namespace BlueprintGen.Generator.Naming;

/// <summary>A type named in a key's arguments, with the word that joins it to what stands before.</summary>
internal sealed record KeyArgument(string Joiner, string Module, string Name);

/// <summary>
/// Spells <c>Interval$Int</c>, <c>Interval&lt;Int&gt;</c> and Plinth's <c>Interval_Int</c> alike, as
/// <c>IntervalOfInt</c>.
/// </summary>
internal sealed class GenericNames(IEnumerable<string> keys)
{
    private const int MostUnderscores = 4;
    private readonly HashSet<string> heads = [.. keys.Select(key => key.Split('$', '<')[0])];

    public static string Join(string name, IEnumerable<KeyArgument> arguments, Func<int, bool> showsModule)
    {
        var words = arguments.Select(
            (argument, i) => $"{argument.Joiner} {(showsModule(i) ? argument.Module : "")} {argument.Name}"
        );
        return Identifiers.Pascal($"{name} {string.Join(" ", words)}") ?? "Type";
    }

    public (string Name, List<KeyArgument> Arguments) Split(string key)
    {
        var (module, name, arguments) = DefinitionKey.Parse(key);
        var parts = name.Split('_');
        var isPlinthGeneric =
            module.Length == 0
            && parts.Length > 1
            && heads.Contains(parts[^1])
            && parts.All(part => part is [var first, ..] && char.IsUpper(first));
        if (isPlinthGeneric)
        {
            // An argument that is no key by itself is a generic with arguments of its own.
            string JoinerAfter(int i) => i == 0 || !heads.Contains(parts[i]) ? "Of" : "And";
            return (parts[0], [.. parts.Skip(1).Select((part, i) => new KeyArgument(JoinerAfter(i), "", part))]);
        }

        return (name, [.. Arguments(arguments)]);
    }

    private IEnumerable<KeyArgument> Arguments(string text)
    {
        var usesUnderscores = text.StartsWith("$", StringComparison.Ordinal);
        var joiner = "Of";
        for (var at = 0; at < text.Length; )
        {
            if (text[at] is '$' or '<' or '>' or ',' or ' ' || (usesUnderscores && text[at] == '_'))
            {
                joiner = text[at] switch
                {
                    '$' or '<' => "Of",
                    ' ' => joiner,
                    _ => "And",
                };
                at++;
                continue;
            }

            var end = EndOfType(text, at, usesUnderscores);
            var type = DefinitionKey.Parse(text.Substring(at, end - at));
            yield return new(joiner, type.Module, type.Name);
            at = end;
        }
    }

    /// <summary>
    /// In the <c>$</c> spelling an underscore both separates arguments and occurs in names. The longest run that is another key wins.
    /// Failing that, a type ends at the first underscore after a capitalised word, since modules are in lower case.
    /// </summary>
    private int EndOfType(string text, int start, bool usesUnderscores)
    {
        var wordStart = start;
        var underscores = 0;
        int? first = null;
        int? matched = null;
        var end = start;
        for (; end < text.Length && text[end] is not ('$' or '<' or '>' or ',') && underscores < MostUnderscores; end++)
        {
            if (text[end] == '/')
            {
                wordStart = end + 1;
            }
            else if (usesUnderscores && text[end] == '_' && char.IsUpper(text[wordStart]))
            {
                first ??= end;
                matched = heads.Contains(text.Substring(start, end - start)) ? end : matched;
                underscores++;
            }
        }

        return heads.Contains(text.Substring(start, end - start)) ? end : matched ?? first ?? end;
    }
}
