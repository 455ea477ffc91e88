using BlueprintGen.Generator.Reading;

namespace BlueprintGen.Generator.Modeling;

internal static class Producers
{
    public static Producer Of(BlueprintDocument document)
    {
        if (document.Compiler is { } name)
        {
            return ProducerNames.Read(name);
        }

        if (document.Description?.StartsWith("Aiken contracts", StringComparison.Ordinal) == true)
        {
            return Producer.Aiken;
        }

        // Aiken never states a purpose. Plinth names no compiler and, unlike OpShin, has definitions.
        var statesPurposes = document.Validators.Any(entry =>
            entry.Redeemer.Concat(entry.Datum).Any(argument => argument.Purposes.Count > 0)
        );
        var hasAikenTitles =
            document.Title?.Contains('/') == true && document.Validators.All(entry => entry.Title.Contains('.'));
        if (hasAikenTitles && !statesPurposes)
        {
            return Producer.ProbablyAiken;
        }

        var hasPlinthKeys =
            document.Definitions.Count > 0
            && document.Definitions.All(definition => definition.Key!.IndexOfAny(['/', '$', '<']) < 0);
        return hasPlinthKeys ? Producer.Plinth : Producer.Other;
    }
}
