namespace BlueprintGen.Generator.Tests.Harness;

/// <summary>The real blueprints in the shared test data.</summary>
internal static class Corpus
{
    private static readonly Lazy<Dictionary<string, string>> Manifest = new(() =>
        File.ReadLines(Repository.Shared("corpus/MANIFEST.tsv"))
            .Skip(1)
            .Select(line => line.Split('\t'))
            .ToDictionary(row => row[0], row => row[^1])
    );

    /// <summary>Each file's mark: <c>ok</c>, <c>warning:causes</c> or <c>error:cause</c>.</summary>
    public static IReadOnlyDictionary<string, string> Marks => Manifest.Value;

    public static IEnumerable<string> ValidFiles =>
        Marks.Where(file => !file.Value.StartsWith("error", StringComparison.Ordinal)).Select(file => file.Key);

    public static string Read(string file) => File.ReadAllText(Repository.Shared($"corpus/{file}"));

    public static Generated Generate(string file) => Generated.From(Read(file));
}
