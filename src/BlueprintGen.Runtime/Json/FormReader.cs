using System.Numerics;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen;

/// <summary>A place in the JSON form of one of our types. It follows the serializer's naming options.</summary>
internal readonly struct FormReader(JsonElement json, JsonPath path, JsonSerializerOptions options)
{
    public JsonValueKind Kind => json.ValueKind;

    public FormReader? Optional => Kind is JsonValueKind.Undefined or JsonValueKind.Null ? null : this;

    public string Text => Kind == JsonValueKind.String ? json.GetString()! : throw Expected("a string");

    public BigInteger Integer => DetailedJson.ReadInteger(json, path);

    public long Long =>
        Integer is var value && value >= long.MinValue && value <= long.MaxValue
            ? (long)value
            : throw Expected("a number of 64 bits at most");

    public ByteString Bytes => DetailedJson.ReadBytes(json, path);

    public List<FormReader> Items
    {
        get
        {
            var given = options;
            return [.. path.Items(json).Select(item => new FormReader(item.Item, item.Path, given))];
        }
    }

    public List<(string Name, FormReader Value)> Members
    {
        get
        {
            var (at, given) = (path, options);
            return Kind == JsonValueKind.Object
                ?
                [
                    .. json.EnumerateObject()
                        .Select(member => (member.Name, new FormReader(member.Value, at.Property(member.Name), given))),
                ]
                : throw Expected("an object");
        }
    }

    public FormReader this[string property]
    {
        get
        {
            var self = this;
            var name = SchemaJsonWriter.NameOf(property, options);
            return Members.FindAll(member => self.IsNamed(member.Name, property)) switch
            {
                [] => new(default, path.Property(name), options),
                [var only] => only.Value,
                _ => throw Expected($"\"{name}\" once"),
            };
        }
    }

    /// <summary>A misspelt property must not pass for an absent one.</summary>
    public void AllowOnly(params string[] properties)
    {
        var (self, given) = (this, options);
        foreach (var (name, _) in Members.Where(member => !properties.Any(known => self.IsNamed(member.Name, known))))
        {
            var names = properties.Select(property => SchemaJsonWriter.NameOf(property, given));
            throw Expected($"only [{string.Join(", ", names)}], found \"{name}\"");
        }
    }

    /// <summary>
    /// For a form that, like an ordinary object, ignores what it does not know unless the options say otherwise.
    /// </summary>
    public void AllowOnlyIfStrict(params string[] properties)
    {
        if (options.UnmappedMemberHandling == JsonUnmappedMemberHandling.Disallow)
        {
            AllowOnly(options.ReferenceHandler is null ? properties : [.. properties, "$id"]);
        }
    }

    public bool HasOwnConverter<T>() => OwnConverters.For<T>(options) is not null;

    /// <summary>Reads with the app's own converter, if it has one.</summary>
    public T Part<T>(Func<FormReader, T> read)
    {
        if (Optional is null || OwnConverters.For<T>(options) is not { } converter)
        {
            return read(this);
        }

        var reader = new Utf8JsonReader(
            Encoding.UTF8.GetBytes(json.GetRawText()),
            new JsonReaderOptions
            {
                MaxDepth = options.MaxDepth,
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
            }
        );
        reader.Read();
        return converter.Read(ref reader, typeof(T), options) ?? throw Expected($"a {typeof(T).Name}");
    }

    public T Parse<T>(Func<string, T> parse)
    {
        var text = Text;
        return Make(() => parse(text));
    }

    /// <summary>Gives a value's own refusal this place.</summary>
    public T Make<T>(Func<T> make)
    {
        try
        {
            return make();
        }
        catch (Exception error)
            when (error
                    is FormatException
                        or ArgumentException
                        or OverflowException
                        or PlutusDataException
                        or InvalidOperationException
                        or InsufficientExecutionStackException
            )
        {
            throw new JsonException($"{path}: {error.Message}", error);
        }
    }

    public T Plutus<T>(PlutusCodec<T> codec) =>
        codec.FromPlutusData(new SchemaJsonReader(options).Read(codec.Schema, json, path));

    public JsonException Expected(string what) => path.Expected(what);

    private bool IsNamed(string found, string property) =>
        found.Equals(
            SchemaJsonWriter.NameOf(property, options),
            options.PropertyNameCaseInsensitive ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal
        );
}
