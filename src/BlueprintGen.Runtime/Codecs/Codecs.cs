using System.Numerics;

namespace BlueprintGen.CompilerServices;

/// <summary>The codecs that generated ones are built from.</summary>
public static class Codecs
{
    /// <summary>Integers of any size.</summary>
    public static PlutusCodec<BigInteger> Integer { get; } = new IntegerCodec();

    /// <summary>Bytes of any length.</summary>
    public static PlutusCodec<ByteString> Bytes { get; } = new BytesCodec();

    /// <summary>Text, as its UTF-8 bytes.</summary>
    public static PlutusCodec<string> Text { get; } = new TextCodec();

    /// <summary>False as constructor 0 and true as 1.</summary>
    public static PlutusCodec<bool> Boolean { get; } = new BooleanCodec();

    /// <summary>Constructor 0 without fields.</summary>
    public static PlutusCodec<Unit> Unit { get; } = new UnitCodec();

    /// <summary>Any Plutus Data.</summary>
    public static PlutusCodec<PlutusData> Data { get; } = new DataCodec();

    /// <summary>An output reference whose transaction id is inside a constructor, as in Aiken's old library and before Plutus V3.</summary>
    public static PlutusCodec<OutputReference> WrappedOutputReference { get; } =
        new OutputReferenceCodec(wrapsId: true);

    /// <summary>Lists of one type.</summary>
    public static PlutusCodec<PlutusList<T>> List<T>(PlutusCodec<T> item) => new ListCodec<T>(item);

    /// <summary>Key and value pairs.</summary>
    public static PlutusCodec<PlutusMap<TKey, TValue>> Map<TKey, TValue>(
        PlutusCodec<TKey> key,
        PlutusCodec<TValue> value
    ) => new MapCodec<TKey, TValue>(key, value);

    /// <summary>An Option of a reference type: constructor 0 around the value, or constructor 1 for null.</summary>
    public static PlutusCodec<T?> Option<T>(PlutusCodec<T> some)
        where T : class => new OptionCodec<T>(some);

    /// <summary>An Option of a value type: constructor 0 around the value, or constructor 1 for null.</summary>
    public static PlutusCodec<T?> ValueOption<T>(PlutusCodec<T> some)
        where T : struct => new ValueOptionCodec<T>(some);

    /// <summary>Constructor 1 around the value, which tells an Aiken 1.0 multi-validator that it is spending.</summary>
    public static PlutusCodec<T> WrappedRedeemer<T>(PlutusCodec<T> redeemer) => new WrappedRedeemerCodec<T>(redeemer);

    /// <summary>
    /// <paramref name="codec"/>, held to further rules. They are made on first use, since they may refer back to the
    /// result.
    /// </summary>
    public static PlutusCodec<T> Where<T>(string name, PlutusCodec<T> codec, Func<PlutusSchema[]> rules) =>
        new ConstrainedCodec<T>(name, codec, rules);
}
