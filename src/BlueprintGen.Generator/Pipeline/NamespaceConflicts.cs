using BlueprintGen.Generator.Caching;
using BlueprintGen.Generator.Diagnostics;
using BlueprintGen.Generator.Naming;

namespace BlueprintGen.Generator.Pipeline;

/// <summary>
/// Finds blueprints whose code would collide. The first by path keeps its code, so the IDE still has types.
/// </summary>
internal static class NamespaceConflicts
{
    public static EquatableArray<Problem> Find(IEnumerable<Claim?> claims)
    {
        var problems = new List<Problem>();

        var namespaces = new Dictionary<string, Claim>();
        var prefixes = new Dictionary<string, Claim>();
        var types = new Dictionary<string, Claim>();
        foreach (var claim in claims.OfType<Claim>().OrderBy(claim => claim.Position.Path, StringComparer.Ordinal))
        {
            var ownPrefixes = claim.Namespaces.SelectMany(NameTable.Prefixes).Distinct().ToList();
            var conflict = First(claim.Namespaces, namespaces)
                ?? First(ownPrefixes, types)
                ?? First(claim.Types, prefixes);
            if (conflict is var (name, other))
            {
                problems.Add(new(Descriptors.NamespaceConflict, claim.Position, new([name, other.Position.Path])));
                continue;
            }

            Take(claim.Namespaces, namespaces, claim);
            Take(ownPrefixes, prefixes, claim);
            Take(claim.Types, types, claim);
        }

        return new(problems);
    }

    private static (string, Claim)? First(IEnumerable<string> names, Dictionary<string, Claim> taken) =>
        names.FirstOrDefault(taken.ContainsKey) is { } name ? (name, taken[name]) : null;

    private static void Take(IEnumerable<string> names, Dictionary<string, Claim> taken, Claim claim)
    {
        foreach (var name in names)
        {
            taken[name] = claim;
        }
    }
}
