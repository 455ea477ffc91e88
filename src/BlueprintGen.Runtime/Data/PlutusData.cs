using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen;

/// <summary>Any value that a datum, redeemer or parameter can hold: a constructor, a map, a list, an integer or bytes.</summary>
[ClosedUnion]
[JsonConverter(typeof(PlutusJsonConverter<PlutusData>))]
public abstract record PlutusData : IPlutusType<PlutusData>
{
    private PlutusData() { }

    /// <summary>Encodes and decodes any Plutus Data.</summary>
    public static PlutusCodec<PlutusData> Codec => Codecs.Data;

    /// <summary>Decodes a value. To hash it as it arrived, use <see cref="PlutusCodec{T}.Preserve"/>.</summary>
    /// <exception cref="PlutusDataException">The ledger would refuse these bytes.</exception>
    public static PlutusData FromCbor(ReadOnlySpan<byte> cbor) => Codec.Decode(cbor);

    /// <summary>Decodes a value, and returns whether it could.</summary>
    public static bool TryFromCbor(ReadOnlySpan<byte> cbor, [NotNullWhen(true)] out PlutusData? value) =>
        Codec.TryDecode(cbor, out value);

    /// <summary>Reads cardano-cli's detailed schema, such as <c>{"constructor": 0, "fields": [{"int": 1}]}</c>.</summary>
    /// <exception cref="FormatException">The text is not in that schema.</exception>
    public static PlutusData FromJson(string json) => DetailedJson.Parse(json);

    /// <summary>Encodes the value, by default as the node does.</summary>
    public byte[] ToCbor(CborStyle style = CborStyle.Node) => Codec.Encode(this, style);

    /// <summary>Writes cardano-cli's detailed schema.</summary>
    public string ToJson() => DetailedJson.Format(this);

    /// <summary>The CBOR diagnostic notation of <see cref="ToCbor"/>, such as <c>121([_ 1, h'ab'])</c>.</summary>
    public string ToDiagnostic(CborStyle style = CborStyle.Node) => DiagnosticNotation.Format(this, style);

    /// <summary>The diagnostic notation.</summary>
    public sealed override string ToString() => ToDiagnostic();

    /// <summary>An <see cref="Integer"/>.</summary>
    public static implicit operator PlutusData(BigInteger value) => new Integer(value);

    /// <summary>An <see cref="Integer"/>.</summary>
    public static implicit operator PlutusData(long value) => new Integer(value);

    /// <summary>A <see cref="Bytes"/>.</summary>
    public static implicit operator PlutusData(ByteString value) => new Bytes(value);

    /// <summary>One case of a sum type, or a record.</summary>
    /// <param name="Index">The number of the constructor, from 0.</param>
    /// <param name="Fields">The fields, in order.</param>
    [JsonConverter(typeof(PlutusJsonConverter<PlutusData, Constructor>))]
    public sealed record Constructor(ulong Index, PlutusList<PlutusData> Fields) : PlutusData
    {
        /// <inheritdoc/>
        public bool Equals(Constructor? other) => DataEquality.Equal(this, other);

        /// <inheritdoc/>
        public override int GetHashCode() => DataEquality.Hash(this);
    }

    /// <summary>Key and value pairs.</summary>
    /// <param name="Pairs">The pairs in order, repeats included.</param>
    [JsonConverter(typeof(PlutusJsonConverter<PlutusData, Map>))]
    public sealed record Map(PlutusMap<PlutusData, PlutusData> Pairs) : PlutusData
    {
        /// <inheritdoc/>
        public bool Equals(Map? other) => DataEquality.Equal(this, other);

        /// <inheritdoc/>
        public override int GetHashCode() => DataEquality.Hash(this);
    }

    /// <summary>A list or a tuple.</summary>
    /// <param name="Items">The items, in order.</param>
    [JsonConverter(typeof(PlutusJsonConverter<PlutusData, List>))]
    public sealed record List(PlutusList<PlutusData> Items) : PlutusData
    {
        /// <inheritdoc/>
        public bool Equals(List? other) => DataEquality.Equal(this, other);

        /// <inheritdoc/>
        public override int GetHashCode() => DataEquality.Hash(this);
    }

    /// <summary>An integer of any size.</summary>
    /// <param name="Value">The integer.</param>
    [JsonConverter(typeof(PlutusJsonConverter<PlutusData, Integer>))]
    public sealed record Integer(BigInteger Value) : PlutusData;

    /// <summary>Bytes of any length.</summary>
    /// <param name="Value">The bytes.</param>
    [JsonConverter(typeof(PlutusJsonConverter<PlutusData, Bytes>))]
    public sealed record Bytes(ByteString Value) : PlutusData;
}
