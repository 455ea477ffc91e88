namespace BlueprintGen;

/// <summary>A type that has a codec of its own, as every generated record and union does.</summary>
/// <typeparam name="TSelf">The type itself.</typeparam>
public interface IPlutusType<TSelf>
{
    /// <summary>Encodes and decodes the type.</summary>
    static abstract PlutusCodec<TSelf> Codec { get; }
}
