using System.Text.Json.Nodes;
using BlueprintGen.Transactions;

namespace BlueprintGen.Tests.Metadata;

/// <summary>Token metadata from real chains, each case with what another reader made of it.</summary>
internal static class RealMetadata
{
    public static List<JsonNode> Read(string file) => Items(Parse(file));

    /// <summary>The cases of "cip25" or "cip68" from every source.</summary>
    public static List<JsonNode> OnChain(string standard) =>
        [
            .. Directory
                .GetFiles(Repository.Shared("providers/metadata"), "onchain-*.json")
                .Order(StringComparer.Ordinal)
                .SelectMany(path => Items(Parse($"metadata/{Path.GetFileName(path)}")[standard])),
        ];

    public static List<JsonNode> BlockfrostReplies(string kind) =>
        [
            .. Read("blockfrost/recorded-replies.json")
                .Where(entry => (string?)entry["kind"] == kind)
                .Select(entry => entry["response"]!),
        ];

    public static List<JsonNode> Items(JsonNode? array) => [.. array?.AsArray().OfType<JsonNode>() ?? []];

    public static Asset AssetOf(JsonNode? unit) => new(Hex(((string)unit!)[..56]), Hex(((string)unit!)[56..]));

    private static JsonNode Parse(string file) =>
        JsonNode.Parse(File.ReadAllText(Repository.Shared($"providers/{file}")))!;
}
