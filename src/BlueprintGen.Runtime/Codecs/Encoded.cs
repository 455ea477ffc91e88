namespace BlueprintGen;

/// <summary>A value together with the exact bytes that stand for it. Two are equal when their bytes are.</summary>
/// <typeparam name="T">The type of the value.</typeparam>
public sealed class Encoded<T> : IEquatable<Encoded<T>>
{
    private ByteString hash;

    internal Encoded(T value, ByteString cbor)
    {
        Value = value;
        Cbor = cbor;
    }

    /// <summary>The decoded value.</summary>
    public T Value { get; }

    /// <summary>The original bytes.</summary>
    public ByteString Cbor { get; }

    /// <summary>The datum hash: BLAKE2b-256 of <see cref="Cbor"/>.</summary>
    public ByteString Hash
    {
        get
        {
            if (hash.IsEmpty)
            {
                hash = Blake2b.Hash256(Cbor);
            }

            return hash;
        }
    }

    /// <summary>Whether both have the same bytes.</summary>
    public static bool operator ==(Encoded<T>? left, Encoded<T>? right) => Equals(left, right);

    /// <summary>Whether they differ.</summary>
    public static bool operator !=(Encoded<T>? left, Encoded<T>? right) => !Equals(left, right);

    /// <inheritdoc/>
    public bool Equals(Encoded<T>? other) => other is not null && Cbor == other.Cbor;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Encoded<T>);

    /// <inheritdoc/>
    public override int GetHashCode() => Cbor.GetHashCode();

    /// <summary>The value's own text.</summary>
    public override string ToString() => Value?.ToString() ?? "null";
}
