using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Nodes;
using BlueprintGen.CompilerServices;

namespace BlueprintGen;

/// <summary>A codec whose type is known only at run time, as in a blueprint's catalogue.</summary>
public abstract class PlutusCodec
{
    private PlutusSchema? schema;

    private protected PlutusCodec(string name, bool constrained)
    {
        Name = name;
        Constrained = constrained;
    }

    /// <summary>The C# type of the values.</summary>
    public abstract Type ValueType { get; }

    /// <summary>Where the path in an error starts.</summary>
    internal string Name { get; }

    /// <summary>
    /// Whether the schema asks for more than the C# type ensures, so that the bytes need a pass of their own.
    /// </summary>
    internal bool Constrained { get; }

    internal PlutusSchema Schema => schema ??= Describe();

    /// <summary>Decodes a value of <see cref="ValueType"/>. An absent Option is null.</summary>
    /// <exception cref="PlutusDataException">The bytes are not a value of this type.</exception>
    public abstract object? DecodeObject(ReadOnlySpan<byte> cbor);

    /// <summary>Encodes a value of <see cref="ValueType"/> as the node does.</summary>
    /// <exception cref="ArgumentException">The value has another type.</exception>
    /// <exception cref="PlutusDataException">The value breaks the schema.</exception>
    public abstract byte[] EncodeObject(object? value);

    /// <summary>
    /// The JSON Schema (2020-12) of the type's JSON form, with the blueprint's descriptions and validation keywords.
    /// </summary>
    /// <param name="options">The options that it is serialized with, for their naming policy.</param>
    public JsonObject GetJsonSchema(JsonSerializerOptions? options = null)
    {
        var writer = new JsonSchemaWriter(options ?? new(), JsonSchemaWriter.OwnDefinitions);
        var json = writer.Finish(writer.Describe(Schema));
        json["$schema"] = "https://json-schema.org/draft/2020-12/schema";
        return json;
    }

    /// <summary>
    /// For generated code: the schema that explains faults, enforces validation keywords and shapes JSON.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected abstract PlutusSchema Describe();
}
