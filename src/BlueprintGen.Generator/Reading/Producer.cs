namespace BlueprintGen.Generator.Reading;

internal enum Producer
{
    Other,
    Aiken,

    /// <summary>No compiler is named, and the file is spelled as early Aiken spelled it.</summary>
    ProbablyAiken,
    Plinth,
    Scalus,
}

internal static class ProducerNames
{
    public static Producer Read(string? compiler) =>
        (compiler ?? "").ToLowerInvariant() switch
        {
            var name when name.Contains("aiken") => Producer.Aiken,
            var name when name.Contains("scalus") => Producer.Scalus,
            var name when name.Contains("plinth") || name.StartsWith("plutus", StringComparison.Ordinal) =>
                Producer.Plinth,
            _ => Producer.Other,
        };
}
