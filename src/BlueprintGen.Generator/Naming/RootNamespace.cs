namespace BlueprintGen.Generator.Naming;

internal static class RootNamespace
{
    private const int Longest = 100;

    public static string? FromTitle(string? title)
    {
        var parts = (title ?? "")
            .Substring(0, Math.Min(Longest, title?.Length ?? 0))
            .Split('/')
            .Select(Identifiers.Pascal)
            .OfType<string>()
            .ToList();

        // Types in these would be taken for the framework's or the runtime's own.
        if (parts is ["System", ..] or ["BlueprintGen"] or ["BlueprintGen", "CompilerServices", ..])
        {
            parts[0] += "Module";
        }

        return parts.Count == 0 ? null : string.Join(".", parts);
    }

    public static string? FromSetting(string setting) =>
        setting.Length <= 2 * Longest && setting.Split('.').All(Identifiers.IsValid) ? setting : null;
}
