using System.Text.Json;

namespace BlueprintGen;

/// <summary>A place in a JSON value, spelled out only if there is an error to report.</summary>
internal sealed class JsonPath
{
    private readonly JsonPath? parent;
    private readonly string? name;
    private readonly int index;

    private JsonPath(JsonPath? parent, string? name, int index)
    {
        this.parent = parent;
        this.name = name;
        this.index = index;
    }

    public static JsonPath Root(string name) => new(null, name, 0);

    public JsonPath Property(string property) => new(this, property, 0);

    public IEnumerable<(JsonElement Item, JsonPath Path)> Items(JsonElement array) =>
        array.ValueKind == JsonValueKind.Array
            ? array.EnumerateArray().Select((item, i) => (item, new JsonPath(this, null, i)))
            : throw Expected("an array");

    public JsonException Expected(string what) => new($"{this}: expected {what}.");

    public override string ToString()
    {
        var steps = new Stack<string>();
        for (var step = this; step is not null; step = step.parent)
        {
            steps.Push(
                step switch
                {
                    { name: null } => $"[{step.index}]",
                    { parent: null } => step.name,
                    _ => $".{step.name}",
                }
            );
        }

        return string.Concat(steps);
    }
}
