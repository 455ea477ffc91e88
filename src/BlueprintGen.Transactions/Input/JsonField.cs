using System.Globalization;
using System.Numerics;
using System.Text.Json;

namespace BlueprintGen.Transactions;

/// <summary>
/// A value in JSON from outside, which names its place when it is missing or malformed. Numbers may be written as
/// strings.
/// </summary>
internal readonly struct JsonField(JsonElement element, JsonPath path)
{
    public JsonValueKind Kind => element.ValueKind;

    public bool IsPresent => Kind is not (JsonValueKind.Undefined or JsonValueKind.Null);

    public string Text => Kind == JsonValueKind.String ? element.GetString()! : throw Expected("a string");

    public string Raw => Kind == JsonValueKind.Undefined ? "" : element.GetRawText();

    public BigInteger Integer => IsMissing ? throw Expected("a whole number") : DetailedJson.ReadInteger(element, path);

    public long Long =>
        Integer is var value && value >= long.MinValue && value <= long.MaxValue
            ? (long)value
            : throw Expected("a number of 64 bits at most");

    public int Int =>
        Long is >= int.MinValue and <= int.MaxValue and var value
            ? (int)value
            : throw Expected("a number of 32 bits at most");

    public decimal Decimal =>
        Kind is JsonValueKind.Number or JsonValueKind.String
        && decimal.TryParse(element.ToString(), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            ? value
            : throw Expected("a decimal number");

    public ByteString Bytes => IsMissing ? throw Expected("hex") : DetailedJson.ReadBytes(element, path);

    public IEnumerable<JsonField> Items => path.Items(element).Select(item => new JsonField(item.Item, item.Path));

    public IEnumerable<(string Name, JsonField Value)> Members
    {
        get
        {
            var self = this;
            return Kind == JsonValueKind.Object
                ? element.EnumerateObject().Select(member => (member.Name, self[member.Name]))
                : throw Expected("an object");
        }
    }

    /// <summary>This field, or null if it is absent or JSON's null.</summary>
    public JsonField? Optional => IsPresent ? this : null;

    private bool IsMissing => Kind == JsonValueKind.Undefined;

    public JsonField this[string name] =>
        new(
            Kind == JsonValueKind.Object && element.TryGetProperty(name, out var member) ? member : default,
            path.Property(name)
        );

    /// <summary>
    /// Any fault in the text, or in what <paramref name="read"/> asks of it, is a <see cref="FormatException"/>.
    /// </summary>
    public static T Read<T>(string json, string subject, Func<JsonField, T> read, int maxDepth = 64)
    {
        ArgumentNullException.ThrowIfNull(json);
        try
        {
            using var document = JsonDocument.Parse(
                json.TrimStart('\ufeff'),
                new()
                {
                    MaxDepth = maxDepth,
                    AllowTrailingCommas = true,
                    CommentHandling = JsonCommentHandling.Skip,
                }
            );
            return read(new(document.RootElement, JsonPath.Root("$")));
        }
        catch (Exception error)
            when (error is JsonException or InvalidOperationException or OverflowException or ArgumentException)
        {
            throw new FormatException($"Not {subject}: {error.Message}", error);
        }
    }

    public T Parse<T>(Func<string, T> parse)
    {
        try
        {
            return parse(Text);
        }
        catch (Exception error) when (error is FormatException or ArgumentException)
        {
            throw new JsonException($"{path}: {error.Message}", error);
        }
    }

    public JsonException Expected(string what) =>
        IsMissing ? new($"{path} is missing: expected {what}.") : path.Expected(what);
}
