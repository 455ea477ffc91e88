using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen;

/// <summary>The type with one value: Aiken's <c>Void</c> and Plinth's <c>()</c>. It is constructor 0 without fields.</summary>
[JsonConverter(typeof(PlutusJsonConverter<Unit>))]
public readonly record struct Unit : IPlutusType<Unit>
{
    /// <summary>The one value.</summary>
    public static Unit Value => default;

    static PlutusCodec<Unit> IPlutusType<Unit>.Codec => Codecs.Unit;

    /// <summary>Constructor 0 without fields.</summary>
    public static implicit operator PlutusData(Unit value) => new PlutusData.Constructor(0, []);

    /// <summary>Gives <c>()</c>.</summary>
    public override string ToString() => "()";
}
