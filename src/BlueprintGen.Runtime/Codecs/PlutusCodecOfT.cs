using System.Buffers;
using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using BlueprintGen.CompilerServices;

namespace BlueprintGen;

/// <summary>Turns values of one type into the CBOR of Plutus Data and back. Codecs are safe to share between threads.</summary>
/// <typeparam name="T">The type of the values.</typeparam>
public abstract class PlutusCodec<T> : PlutusCodec
{
    private const int ScratchSize = 512;

    /// <summary>For generated code.</summary>
    /// <param name="name">The type's name in error messages.</param>
    /// <param name="constrained">Whether the schema has rules that reading and writing do not check.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [SuppressMessage(
        "ApiDesign",
        "RS0022",
        Justification = "Generated codecs derive from this class, and must override Describe."
    )]
    protected PlutusCodec(string name, bool constrained = false)
        : base(name, constrained) { }

    /// <inheritdoc/>
    public sealed override Type ValueType => typeof(T);

    /// <summary>Encodes a value, by default as the node does.</summary>
    /// <exception cref="PlutusDataException">The value breaks the schema.</exception>
    [SkipLocalsInit]
    public byte[] Encode(T value, CborStyle style = CborStyle.Node)
    {
        var writer = new PlutusWriter(stackalloc byte[ScratchSize], style, Name);
        WriteChecked(ref writer, value);
        var cbor = GC.AllocateUninitializedArray<byte>(writer.Written.Length);
        writer.Written.CopyTo(cbor);
        writer.Dispose();
        return cbor;
    }

    /// <summary>Encodes into <paramref name="destination"/> without allocating, and returns the number of bytes written.</summary>
    /// <exception cref="ArgumentException">The destination is too small.</exception>
    /// <exception cref="PlutusDataException">The value breaks the schema.</exception>
    public int Encode(T value, Span<byte> destination, CborStyle style = CborStyle.Node)
    {
        var size = EncodeOrMeasure(value, destination, style);
        return size <= destination.Length
            ? size
            : throw new ArgumentException(
                $"{Name} needs {size} bytes, and the destination has {destination.Length}.",
                nameof(destination)
            );
    }

    /// <summary>Encodes to the end of <paramref name="destination"/>, which does not advance if the value is refused.</summary>
    /// <exception cref="PlutusDataException">The value breaks the schema.</exception>
    public void Encode(T value, IBufferWriter<byte> destination, CborStyle style = CborStyle.Node)
    {
        ArgumentNullException.ThrowIfNull(destination);
        var writer = new PlutusWriter(destination.GetSpan(), style, Name);
        WriteChecked(ref writer, value);
        if (writer.Overflowed)
        {
            destination.Write(writer.Written);
        }
        else
        {
            destination.Advance(writer.Written.Length);
        }

        writer.Dispose();
    }

    /// <summary>Encodes into <paramref name="destination"/>, or returns false if it is too small.</summary>
    /// <exception cref="PlutusDataException">The value breaks the schema.</exception>
    public bool TryEncode(T value, Span<byte> destination, out int bytesWritten, CborStyle style = CborStyle.Node)
    {
        var size = EncodeOrMeasure(value, destination, style);
        bytesWritten = size <= destination.Length ? size : 0;
        return bytesWritten > 0;
    }

    /// <summary>Decodes a value from any encoding that the ledger accepts.</summary>
    /// <exception cref="PlutusDataException">The bytes are not a value of this type.</exception>
    public T Decode(ReadOnlySpan<byte> cbor) =>
        TryDecode(cbor, out var value) ? value : throw SchemaCheck.Explain(this, cbor);

    /// <summary>Decodes a value, or returns false. Nothing is thrown on the way.</summary>
    public bool TryDecode(ReadOnlySpan<byte> cbor, [MaybeNullWhen(false)] out T value)
    {
        var reader = new PlutusReader(cbor);
        value = Read(ref reader);
        if (reader.Finished && (!Constrained || SchemaCheck.Accepts(this, cbor)))
        {
            return true;
        }

        value = default;
        return false;
    }

    /// <summary>Decodes a value and keeps its bytes, because a datum's hash is that of the bytes as they arrived.</summary>
    /// <exception cref="PlutusDataException">The bytes are not a value of this type.</exception>
    public Encoded<T> Preserve(ReadOnlySpan<byte> cbor) => new(Decode(cbor), new(cbor));

    /// <summary>Encodes a new value, and keeps it together with its bytes and their hash.</summary>
    /// <exception cref="PlutusDataException">The value breaks the schema.</exception>
    public Encoded<T> ToEncoded(T value, CborStyle style = CborStyle.Node) =>
        new(value, ByteString.Wrap(Encode(value, style)));

    /// <summary>The value as untyped Plutus Data.</summary>
    /// <exception cref="PlutusDataException">The value breaks the schema.</exception>
    public PlutusData ToPlutusData(T value) => PlutusData.FromCbor(Encode(value));

    /// <summary>Gives untyped Plutus Data this type.</summary>
    /// <exception cref="PlutusDataException">The data is not a value of this type.</exception>
    public T FromPlutusData(PlutusData data) => Decode(PlutusData.Codec.Encode(data));

    /// <inheritdoc/>
    public sealed override object? DecodeObject(ReadOnlySpan<byte> cbor) => Decode(cbor);

    /// <inheritdoc/>
    public sealed override byte[] EncodeObject(object? value) =>
        value is T || (value is null && default(T) is null)
            ? Encode((T)value!)
            : throw new ArgumentException(
                $"{Name} takes a {typeof(T)}, not {value?.GetType().ToString() ?? "null"}.",
                nameof(value)
            );

    /// <summary>For generated code: reads one value as part of a larger one.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public abstract T Read(ref PlutusReader reader);

    /// <summary>For generated code: writes one value as part of a larger one.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public abstract void Write(ref PlutusWriter writer, T value);

    private int EncodeOrMeasure(T value, Span<byte> destination, CborStyle style)
    {
        var writer = new PlutusWriter(destination, style, Name);
        WriteChecked(ref writer, value);
        writer.Dispose();
        return writer.Written.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteChecked(ref PlutusWriter writer, T value)
    {
        Write(ref writer, value);
        if (writer.Invalid || (Constrained && !SchemaCheck.Accepts(this, writer.Written)))
        {
            throw SchemaCheck.Explain(this, writer.Written);
        }
    }
}
