namespace BlueprintGen.Generator.Naming;

/// <summary>Hands out names that are unique among themselves.</summary>
internal sealed class Scope(IEnumerable<string> reserved, StringComparer? comparer = null)
{
    private readonly HashSet<string> taken = new(reserved, comparer);
    private readonly Dictionary<string, int> lastNumbers = [];

    public Scope()
        : this([]) { }

    public bool Contains(string name) => taken.Contains(name);

    /// <summary>Takes the name, with a number from 2 after it if it must.</summary>
    public string Take(string name, Func<string, bool>? allowed = null)
    {
        if (TryTake(name, allowed))
        {
            return name;
        }

        var number = lastNumbers.TryGetValue(name, out var last) ? last + 1 : 2;
        while (!TryTake($"{name}{number}", allowed))
        {
            number++;
        }

        lastNumbers[name] = number;
        return $"{name}{number}";
    }

    public bool TryTake(string name, Func<string, bool>? allowed = null) =>
        allowed?.Invoke(name) != false && taken.Add(name);

    /// <summary>
    /// Names that are free are given first, so that a renamed one never displaces another. One that is reserved gains
    /// the suffix.
    /// </summary>
    public string[] TakeAll(IReadOnlyList<string> wanted, string suffix)
    {
        var isReserved = wanted.Select(taken.Contains).ToList();
        var names = wanted.Select(name => TryTake(name) ? name : null).ToList();
        return [.. names.Select((name, i) => name ?? Take(isReserved[i] ? wanted[i] + suffix : wanted[i]))];
    }
}
