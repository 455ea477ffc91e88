namespace BlueprintGen.TestSupport;

/// <summary>A test that lacks what it needs is skipped with the reason. In CI it runs, and fails.</summary>
internal static class Requirements
{
    public static string? Shared =>
        Reason(Repository.HasShared, "Needs the test data in ../shared, beside the checkout.");

    public static string? Node =>
        Reason(
            (Environment.GetEnvironmentVariable("PATH") ?? "")
                .Split(Path.PathSeparator)
                .Any(folder => File.Exists(Path.Combine(folder, OperatingSystem.IsWindows() ? "node.exe" : "node"))),
            "Needs Node.js 20 or later on the PATH."
        );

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
