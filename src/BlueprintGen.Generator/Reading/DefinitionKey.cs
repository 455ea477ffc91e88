namespace BlueprintGen.Generator.Reading;

/// <summary>The parts of a key such as <c>aiken/interval/Interval$Int</c> or <c>Pairs&lt;Int,Int&gt;</c>.</summary>
internal readonly record struct DefinitionKey(string Module, string Name, string Arguments)
{
    public static DefinitionKey Parse(string key)
    {
        var headEnd = key.IndexOfAny(['$', '<']) is > 0 and var bracket ? bracket : key.Length;
        var nameStart = headEnd == 0 ? 0 : key.LastIndexOfAny(['/', '.'], headEnd - 1) + 1;
        return new(
            key.Substring(0, Math.Max(0, nameStart - 1)),
            key.Substring(nameStart, headEnd - nameStart),
            key.Substring(headEnd)
        );
    }
}
