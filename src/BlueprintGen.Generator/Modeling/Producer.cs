using BlueprintGen.Generator.Reading;

namespace BlueprintGen.Generator.Modeling;

internal enum Producer
{
    Other,
    Aiken,

    /// <summary>No compiler is named, and the file is spelled as early Aiken spelled it.</summary>
    ProbablyAiken,
    Plinth,
    Scalus,
}

internal static class Producers
{
    public static Producer Of(BlueprintDocument document)
    {
        if (document.Compiler?.ToLowerInvariant() is { } name)
        {
            return name.Contains("aiken") ? Producer.Aiken
                : name.Contains("scalus") ? Producer.Scalus
                : name.Contains("plinth") || name.StartsWith("plutus", StringComparison.Ordinal) ? Producer.Plinth
                : Producer.Other;
        }

        // Aiken never states a purpose. Plinth names no compiler and, unlike OpShin, has definitions.
        var statesPurposes = document.Validators.Any(entry =>
            entry.Redeemer.Concat(entry.Datum).Any(argument => argument.Purposes.Count > 0)
        );
        return document.Description?.StartsWith("Aiken contracts", StringComparison.Ordinal) == true ? Producer.Aiken
            : !statesPurposes
            && document.Title?.Contains('/') == true
            && document.Validators.All(entry => entry.Title.Contains('.'))
                ? Producer.ProbablyAiken
            : document.Definitions.Count > 0
            && document.Definitions.All(definition => definition.Key!.IndexOfAny(['/', '$', '<']) < 0)
                ? Producer.Plinth
            : Producer.Other;
    }
}
