using BlueprintGen.Generator.Diagnostics;

namespace BlueprintGen.Generator.Reading;

internal enum JsonKind
{
    Null,
    True,
    False,
    Number,
    String,
    Array,
    Object,
}

/// <summary>A JSON value that knows where it stands. The span of an array or object is its opening bracket.</summary>
internal sealed class JsonValue(JsonKind kind, SourceSpan span, string? name, SourceSpan nameSpan)
{
    public JsonKind Kind { get; } = kind;

    public SourceSpan Span { get; } = span;

    /// <summary>Its key, if it is a member of an object.</summary>
    public string? Name { get; } = name;

    public SourceSpan NameSpan { get; } = nameSpan;

    /// <summary>A string's value or a number's digits.</summary>
    public string Text { get; init; } = "";

    /// <summary>An array's items or an object's members.</summary>
    public IReadOnlyList<JsonValue> Children { get; init; } = [];

    /// <summary>The member with this key. Some producers write null for what they lack, so null counts as absent.</summary>
    public JsonValue? this[string key]
    {
        get
        {
            for (var i = 0; i < Children.Count; i++)
            {
                if (Children[i].Name == key)
                {
                    return Children[i].Kind == JsonKind.Null ? null : Children[i];
                }
            }

            return null;
        }
    }

    public string? StringAt(string key) => this[key] is { Kind: JsonKind.String } member ? member.Text : null;
}
