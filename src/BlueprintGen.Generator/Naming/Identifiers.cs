using System.Globalization;
using System.Text;

namespace BlueprintGen.Generator.Naming;

/// <summary>Makes C# identifiers from any text. Only letters, digits and marks get through.</summary>
internal static class Identifiers
{
    // Metadata allows 1,023 bytes for a full name, and a letter can take three.
    private const int Longest = 150;

    private static readonly HashSet<string> Keywords =
    [
        .. (
            "abstract as base bool break byte case catch char checked class const continue decimal default delegate "
            + "do double else enum event explicit extern false finally fixed float for foreach goto if implicit in int "
            + "interface internal is lock long namespace new null object operator out override params private "
            + "protected public readonly ref return sbyte sealed short sizeof stackalloc static string struct switch "
            + "this throw true try typeof uint ulong unchecked unsafe ushort using virtual void volatile while "
            + "__arglist __makeref __reftype __refvalue"
        ).Split(' '),
    ];

    /// <summary>PascalCase, or null if the text has no letter or digit.</summary>
    public static string? Pascal(string? text) =>
        Words(text) switch
        {
            "" => null,
            var name when !IsLetter(name[0]) => $"_{name}",
            var name => name,
        };

    /// <summary>PascalCase that may start with a digit, for the later part of a name.</summary>
    public static string Words(string? text)
    {
        var name = new StringBuilder();
        var startsWord = true;
        foreach (var c in text ?? "")
        {
            if (IsPart(c) && name.Length < Longest)
            {
                name.Append(startsWord ? char.ToUpperInvariant(c) : c);
            }

            startsWord = !IsPart(c);
        }

        return name.ToString();
    }

    /// <summary>camelCase of a PascalCase name. A leading acronym is lowered whole.</summary>
    public static string Camel(string pascal)
    {
        var upper = pascal.TakeWhile(char.IsUpper).Count();
        var wordFollowsAcronym = upper > 1 && upper < pascal.Length && char.IsLower(pascal[upper]);
        var lowered = wordFollowsAcronym ? upper - 1 : upper;
        return pascal.Substring(0, lowered).ToLowerInvariant() + pascal.Substring(lowered);
    }

    public static string Escape(string name) => Keywords.Contains(name) ? $"@{name}" : name;

    public static bool IsValid(string name) =>
        name.Length is > 0 and <= Longest
        && (IsLetter(name[0]) || name[0] == '_')
        && name.All(c => IsPart(c) || c == '_')
        && !Keywords.Contains(name);

    private static bool IsLetter(char c) => char.IsLetter(c);

    private static bool IsPart(char c) =>
        char.IsLetterOrDigit(c)
        || (
            c > 0x7f
            && CharUnicodeInfo.GetUnicodeCategory(c)
                is UnicodeCategory.NonSpacingMark
                    or UnicodeCategory.SpacingCombiningMark
        );
}
