namespace BlueprintGen.TestSupport;

/// <summary>A test that lacks what it needs is skipped with the reason. In CI it runs, and fails.</summary>
internal static class Requirements
{
    public static string? Shared =>
        Reason(Repository.HasShared, "Needs the test data in ../shared, beside the checkout.");

    public static string? Node => Reason(OnPath("node") is not null, "Needs Node.js 20 or later on the PATH.");

    public static string? Browser => Node ?? Reason(Chromium is not null, "Needs chromium on the PATH.");

    public static string? Chromium => OnPath("chromium");

    private static string? OnPath(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? $"{program}.exe" : program))
            .FirstOrDefault(File.Exists);

    private static string? Reason(bool isMet, string reason) =>
        isMet || Environment.GetEnvironmentVariable("CI") == "true" ? null : reason;
}

internal sealed class SharedFactAttribute : FactAttribute
{
    public SharedFactAttribute() => Skip = Requirements.Shared;
}

internal sealed class SharedTheoryAttribute : TheoryAttribute
{
    public SharedTheoryAttribute() => Skip = Requirements.Shared;
}

internal sealed class NodeFactAttribute : FactAttribute
{
    public NodeFactAttribute() => Skip = Requirements.Node;
}

internal sealed class NodeTheoryAttribute : TheoryAttribute
{
    public NodeTheoryAttribute() => Skip = Requirements.Node;
}

internal sealed class SharedNodeTheoryAttribute : TheoryAttribute
{
    public SharedNodeTheoryAttribute() => Skip = Requirements.Shared ?? Requirements.Node;
}

internal sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Requirements.Browser;
}
