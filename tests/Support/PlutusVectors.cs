using System.Text.Json.Nodes;

namespace BlueprintGen.TestSupport;

/// <summary>The evaluation data in ../shared/plutus.</summary>
internal static class PlutusVectors
{
    public static JsonNode Read(string file) => JsonNode.Parse(File.ReadAllText(Repository.Shared($"plutus/{file}")))!;

    public static IEnumerable<JsonNode> Lines(string file) =>
        File.ReadLines(Repository.Shared($"plutus/{file}")).Select(line => JsonNode.Parse(line)!);

    public static long[] CostModel(string name, Enum version) =>
        [.. CostModels.Value![name]![$"Plutus{version}"]!.AsArray().Select(cost => (long)cost!)];

    public static byte[] Bytes(this JsonNode? hex) => Convert.FromHexString((string)hex!);

    // Parsed for each thread, because a JsonNode fills itself in as it is read.
    private static ThreadLocal<JsonNode> CostModels { get; } = new(() => Read("cost-models/cost-models.json"));
}
