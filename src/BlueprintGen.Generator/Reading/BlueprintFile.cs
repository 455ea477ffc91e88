namespace BlueprintGen.Generator.Reading;

/// <summary>
/// An additional file that may be a blueprint, with its MSBuild metadata. Its text is null if it could not be read.
/// </summary>
internal sealed record BlueprintFile(string Path, string? Text, string? Namespace, string? Accessibility)
{
    /// <summary>What the host threw when asked for the text.</summary>
    public string? Fault { get; init; }

    /// <summary>The normalized path of the deployed blueprint to compare it with.</summary>
    public string? Baseline { get; init; }

    /// <summary>The names that the user chose for types and validators.</summary>
    public string? Names { get; init; }

    /// <summary>
    /// Whether some blueprint is compared with this one. It then gives code only if it has metadata of its own.
    /// </summary>
    public bool IsBaseline { get; init; }

    public bool HasMetadata => (Namespace ?? Accessibility ?? Baseline ?? Names) is not null;

    /// <summary>Whether the user has said that it is a blueprint, so that anything else is an error.</summary>
    public bool IsMarked =>
        HasMetadata
        || Name.Equals("plutus.json", StringComparison.OrdinalIgnoreCase)
        || Name.EndsWith(".plutus.json", StringComparison.OrdinalIgnoreCase);

    public bool IsCandidate => HasMetadata || IsBaseline || Name.EndsWith(".json", StringComparison.OrdinalIgnoreCase);

    // On Windows and macOS the project may spell one path in two cases.
    public bool IsAt(string? normalizedPath) =>
        FilePaths.Normalize(Path).Equals(normalizedPath, StringComparison.OrdinalIgnoreCase);

    private string Name => Path.Substring(Path.LastIndexOfAny(['/', '\\']) + 1);
}
