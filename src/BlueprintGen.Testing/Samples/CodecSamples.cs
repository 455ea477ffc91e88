namespace BlueprintGen.Testing;

/// <summary>Sample values of generated types, for property tests.</summary>
public static class CodecSamples
{
    /// <summary>
    /// An endless sequence of valid values, which is the same for the same seed. It keeps to the validation keywords,
    /// gives hashes their real lengths, and soon reaches every case and the edges of each range.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// While it is enumerated: no value was found that the schema allows.
    /// </exception>
    public static IEnumerable<T> Samples<T>(this PlutusCodec<T> codec, int seed) =>
        Encodings(codec, seed).Select(cbor => codec.Decode(cbor));

    /// <summary>As <see cref="Samples{T}"/>, for a codec whose type is known only at run time.</summary>
    /// <exception cref="InvalidOperationException">
    /// While it is enumerated: no value was found that the schema allows.
    /// </exception>
    public static IEnumerable<object?> Samples(this PlutusCodec codec, int seed) =>
        Encodings(codec, seed).Select(cbor => codec.DecodeObject(cbor));

    private static IEnumerable<byte[]> Encodings(PlutusCodec codec, int seed)
    {
        ArgumentNullException.ThrowIfNull(codec);
        return Endless();

        IEnumerable<byte[]> Endless()
        {
            var sampler = new Sampler(codec, seed);
            while (true)
            {
                yield return sampler.Next().ToCbor();
            }
        }
    }
}
