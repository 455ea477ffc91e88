using System.Text;
using System.Text.Json.Nodes;

namespace BlueprintGen.Generator.Tests;

public class FuzzTests
{
    private static readonly string[] Keys =
        "dataType title index fields items keys values left anyOf oneOf allOf not $ref minimum maxLength enum uniqueItems schema purpose parameters compiledCode hash datum".Split(
            ' '
        );

    private static readonly string[] Values =
    [
        .. "null true false 0 1 -1 1.5 128 1e400 18446744073709551616 [] {} [{}] [[]]".Split(' '),
        .. "|integer|bytes|list|map|constructor|#pair|#list|#unit|#string|spend|Some|None|Option|Codec|Match|Value|Blueprint|Equals|a.b.else|01|450101002499"
            .Split('|')
            .Select(text => $"\"{text}\""),
    ];

    [Fact]
    public void A_mutated_blueprint_gives_only_diagnostics_of_its_own_and_code_that_compiles()
    {
        var ours = Directory
            .GetFiles(Repository.PathOf("blueprints"), "*plutus.json", SearchOption.AllDirectories)
            .Order(StringComparer.Ordinal)
            .Select(File.ReadAllText);
        var seeds = ours.Concat(Repository.HasShared ? Corpus.Marks.Keys.Select(Corpus.Read) : [])
            .Where(text => text.Length < 14_000)
            .ToList();
        var random = new Random(57);
        for (var i = 0; i < 200 * Fuzzer.Scale; i++)
        {
            var seed = seeds[random.Next(seeds.Count)];
            var text =
                i % 5 == 0
                    ? Encoding.UTF8.GetString(
                        Fuzzer.Mutate(Encoding.UTF8.GetBytes(seed), Encoding.UTF8.GetBytes(seed), random)
                    )
                    : MutateTree(seed, random);
            var bindings = new Generated(
                new("/plutus.json", text, ("BlueprintBaseline", "old.json")),
                new("/old.json", seed)
            );

            // Compiling costs a hundred times what generating does.
            var faults = bindings
                .Diagnostics.Where(diagnostic =>
                    diagnostic.Id == "BPG012" || !diagnostic.Id.StartsWith("BPG", StringComparison.Ordinal)
                )
                .Concat(i % 8 == 1 ? bindings.Compile() : [])
                .ToList();
            Assert.True(faults.Count == 0, $"Input {i}: {faults.FirstOrDefault()}\n{text}");
        }
    }

    private static string MutateTree(string seed, Random random)
    {
        var root = JsonNode.Parse(seed)!;
        for (var edits = random.Next(1, 6); edits > 0; edits--)
        {
            var nodes = Descendants(root).ToList();
            var (target, donor) = (nodes[random.Next(nodes.Count)], nodes[random.Next(nodes.Count)]);
            var value =
                random.Next(3) == 0
                    ? JsonNode.Parse(Values[random.Next(Values.Length)])
                    : (
                        nodes
                            .Where(node => node.GetValueKind() == target.GetValueKind())
                            .ElementAtOrDefault(random.Next(12))
                        ?? donor
                    ).DeepClone();
            switch (random.Next(4), target)
            {
                case (0, JsonObject members):
                    members[Keys[random.Next(Keys.Length)]] = random.Next(3) == 0 ? new JsonArray(value) : value;
                    break;
                case (1, JsonObject { Count: > 0 } members):
                    members.RemoveAt(random.Next(members.Count));
                    break;
                case (0 or 1, JsonArray items):
                    items.Add(value);
                    break;
                case (_, { Parent: not null }):
                    target.ReplaceWith(value);
                    break;
            }
        }

        return root.ToJsonString(new() { MaxDepth = 1000 });
    }

    private static IEnumerable<JsonNode> Descendants(JsonNode node) =>
        (node is JsonObject members ? members.Select(member => member.Value) : node as JsonArray ?? [])
            .OfType<JsonNode>()
            .SelectMany(Descendants)
            .Prepend(node);
}
