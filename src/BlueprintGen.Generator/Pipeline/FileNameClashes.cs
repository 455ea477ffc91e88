using BlueprintGen.Generator.Caching;
using BlueprintGen.Generator.Emitting;

namespace BlueprintGen.Generator.Pipeline;

/// <summary>
/// Keeps the files of two blueprints apart. Files are named after their namespaces, and the compiler ignores case in a
/// file's name.
/// </summary>
internal static class FileNameClashes
{
    /// <summary>The paths of the blueprints that want a name which an earlier one has.</summary>
    public static EquatableArray<string> Find(IEnumerable<Claim?> claims)
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        List<string> paths = [];
        foreach (var claim in claims.OfType<Claim>().OrderBy(claim => claim.Position.Path, StringComparer.Ordinal))
        {
            if (taken.Overlaps(claim.FileNames))
            {
                paths.Add(claim.Position.Path);
            }

            taken.UnionWith(claim.FileNames);
        }

        return new(paths);
    }

    public static Bindings Avoid(Bindings bindings, EquatableArray<string> clashes)
    {
        var position = clashes.ToList().IndexOf(bindings.Path);
        if (position < 0)
        {
            return bindings;
        }

        // No namespace starts with a digit.
        GeneratedFile Numbered(GeneratedFile file) => file with { Name = $"{position + 2}.{file.Name}" };
        return bindings with { Files = new(bindings.Files.Select(Numbered)) };
    }
}
