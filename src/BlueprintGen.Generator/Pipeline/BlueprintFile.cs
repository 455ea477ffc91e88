namespace BlueprintGen.Generator.Pipeline;

/// <summary>An additional file that may be a blueprint, with its MSBuild metadata. Its text is null if it could not be read.</summary>
internal sealed record BlueprintFile(string Path, string? Text, string? Namespace, string? Accessibility)
{
    /// <summary>What the host threw when asked for the text.</summary>
    public string? Fault { get; init; }

    public bool HasMetadata => Namespace is not null || Accessibility is not null;

    /// <summary>Whether the user has said that it is a blueprint, so that anything else is an error.</summary>
    public bool IsMarked => HasMetadata || Name.Equals("plutus.json", StringComparison.OrdinalIgnoreCase) || Name.EndsWith(".plutus.json", StringComparison.OrdinalIgnoreCase);

    public bool IsCandidate => HasMetadata || Name.EndsWith(".json", StringComparison.OrdinalIgnoreCase);

    private string Name => Path.Substring(Path.LastIndexOfAny(['/', '\\']) + 1);
}
