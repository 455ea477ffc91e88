using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace BlueprintGen.CompilerServices;

/// <summary>
/// Writes Plutus Data for generated codecs. It starts in the buffer it is given, and moves to a pooled one if that
/// fills.
/// </summary>
// Integers and bytes are not inlined: copies of them for every field would use up the JIT's budget and slow the rest.
public ref struct PlutusWriter
{
    private readonly string typeName;
    private readonly CborStyle style;
    private Span<byte> buffer;
    private byte[]? rented;
    private int position;
    private int depth;

    internal PlutusWriter(Span<byte> buffer, CborStyle style, string typeName)
    {
        this.buffer = buffer;
        this.style = style;
        this.typeName = typeName;
    }

    /// <summary>Whether something was written that the type does not allow. The schema then says what and where.</summary>
    internal bool Invalid { get; private set; }

    internal readonly bool Overflowed => rented is not null;

    internal readonly ReadOnlySpan<byte> Written => buffer[..position];

    /// <summary>Starts a constructor. Write its fields, then call <see cref="End"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BeginConstructor(ulong index, int fieldCount)
    {
        if (index >= 7 || fieldCount >= 24 || depth >= PlutusLimits.UncheckedDepth)
        {
            BeginRareConstructor(index, fieldCount);
            return;
        }

        depth++;
        var head = Advance(3);
        head[2] = (byte)(
            (int)Major.Array
            | (fieldCount == 0 || (style & CborStyle.DefiniteLists) != 0 ? fieldCount : CborHead.Indefinite)
        );
        head[1] = (byte)(121 + index);
        head[0] = 0xd8;
    }

    /// <summary>Writes a constructor without fields.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteConstructor(ulong index)
    {
        BeginConstructor(index, 0);
        End(0);
    }

    /// <summary>Starts a list. Write its items, then call <see cref="End"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BeginList(int count) => Begin(Major.Array, count, (style & CborStyle.DefiniteLists) == 0);

    /// <summary>Ends a constructor or a list that was started with <paramref name="count"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void End(int count) => Finish(count, (style & CborStyle.DefiniteLists) == 0);

    /// <summary>Writes an integer of any size.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void WriteInteger(BigInteger value)
    {
        if (value.Sign >= 0 && value <= ulong.MaxValue)
        {
            WriteHead(Major.Unsigned, (ulong)value);
        }
        else
        {
            WriteRareInteger(value);
        }
    }

    /// <summary>Writes bytes, in chunks if there are more than 64.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void WriteBytes(ByteString value) => WriteSpan(value.Span);

    /// <summary>Writes text as its UTF-8 bytes.</summary>
    public void WriteText(string value)
    {
        if (value is null)
        {
            WriteInvalid();
            return;
        }

        var utf8 = ArrayPool<byte>.Shared.Rent(ByteString.StrictUtf8.GetMaxByteCount(value.Length));
        var status = System.Text.Unicode.Utf8.FromUtf16(
            value,
            utf8,
            out _,
            out var length,
            replaceInvalidSequences: false
        );
        if (status == OperationStatus.Done)
        {
            WriteSpan(utf8.AsSpan(0, length));
        }
        else
        {
            Invalid = true;
            WriteByte(CborHead.Undefined);
        }

        ArrayPool<byte>.Shared.Return(utf8);
    }

    /// <summary>Writes false as constructor 0 and true as 1.</summary>
    public void WriteBoolean(bool value) => WriteConstructor(value ? 1u : 0u);

    /// <summary>Writes constructor 0 without fields.</summary>
    public void WriteUnit(Unit value) => WriteConstructor(0);

    /// <summary>Stands in for a null where the type allows none. The encoding then fails and names the field.</summary>
    public void WriteInvalid()
    {
        Invalid = true;
        WriteByte(CborHead.Null);
    }

    /// <summary>Stands in for a number that is no member of its enum. The encoding then fails and names the field.</summary>
    public void WriteInvalid(ulong index)
    {
        Invalid = true;
        WriteConstructor(index);
    }

    internal void BeginMap(int count) => Begin(Major.Map, count, (style & CborStyle.IndefiniteMaps) != 0);

    internal void EndMap(int count) => Finish(count, (style & CborStyle.IndefiniteMaps) != 0);

    internal readonly void Dispose() => PlutusReader.Return(rented);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Begin(Major major, int count, bool indefinite)
    {
        depth++;
        if (!PlutusLimits.Allows(depth))
        {
            ThrowTooDeep();
        }

        if (count == 0 || indefinite)
        {
            WriteByte((byte)((uint)major | (count == 0 ? 0u : CborHead.Indefinite)));
        }
        else
        {
            WriteHead(major, (ulong)count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Finish(int count, bool indefinite)
    {
        depth--;
        if (count != 0 && indefinite)
        {
            WriteByte(CborHead.Break);
        }
    }

    private readonly void ThrowTooDeep() =>
        throw new PlutusDataException(typeName, PlutusLimits.Refusal(depth), position);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void BeginRareConstructor(ulong index, int fieldCount)
    {
        WriteHead(
            Major.Tag,
            index <= CborHead.LastCompactIndex ? CborHead.CompactTag(index) : CborHead.GeneralConstructorTag
        );
        if (index > CborHead.LastCompactIndex)
        {
            WriteHead(Major.Array, 2);
            WriteHead(Major.Unsigned, index);
        }

        BeginList(fieldCount);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteRareInteger(BigInteger value)
    {
        if (value.Sign < 0 && value >= long.MinValue)
        {
            WriteHead(Major.Negative, (ulong)~(long)value);
            return;
        }

        // Two's complement has -1 - n in its inverted bits, which saves the allocation that negating would make.
        var negative = value.Sign < 0;
        var size = value.GetByteCount();
        var pooled = size > 80 ? ArrayPool<byte>.Shared.Rent(size) : null;
        var magnitude = (pooled ?? stackalloc byte[80])[..size];
        value.TryWriteBytes(magnitude, out _, isBigEndian: true);
        for (var i = 0; negative && i < size; i++)
        {
            magnitude[i] = (byte)~magnitude[i];
        }

        magnitude = magnitude.TrimStart((byte)0);
        if (magnitude.Length == sizeof(ulong))
        {
            WriteHead(
                negative ? Major.Negative : Major.Unsigned,
                System.Buffers.Binary.BinaryPrimitives.ReadUInt64BigEndian(magnitude)
            );
        }
        else
        {
            WriteByte(negative ? PlutusReader.NegativeBignum : PlutusReader.PositiveBignum);
            WriteSpan(magnitude);
        }

        PlutusReader.Return(pooled);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteSpan(scoped ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length <= CborHead.ChunkSize)
        {
            WritePiece(bytes);
        }
        else
        {
            WriteChunks(bytes);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteChunks(scoped ReadOnlySpan<byte> bytes)
    {
        WriteByte((byte)Major.Bytes | CborHead.Indefinite);
        for (var start = 0; start < bytes.Length; start += CborHead.ChunkSize)
        {
            WritePiece(bytes.Slice(start, Math.Min(CborHead.ChunkSize, bytes.Length - start)));
        }

        WriteByte(CborHead.Break);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WritePiece(scoped ReadOnlySpan<byte> piece)
    {
        var headSize = piece.Length < 24 ? 1 : 2;
        var target = Advance(headSize + piece.Length);
        target[headSize - 1] = (byte)piece.Length;
        target[0] = (byte)((int)Major.Bytes | Math.Min(piece.Length, 24));
        ShortBytes.Copy(piece, target[headSize..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteHead(Major major, ulong argument)
    {
        if (buffer.Length - position < CborHead.MaxSize)
        {
            Ensure(CborHead.Size(argument));
        }

        position += CborHead.Write(buffer[position..], major, argument);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteByte(byte value)
    {
        var at = position;
        var target = buffer;
        if ((uint)at < (uint)target.Length)
        {
            target[at] = value;
            position = at + 1;
        }
        else
        {
            Advance(1)[0] = value;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Advance(int size)
    {
        var at = position;
        if (buffer.Length - at < size)
        {
            Ensure(size);
        }

        position = at + size;
        return buffer.Slice(at, size);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Ensure(int size)
    {
        if (buffer.Length - position >= size)
        {
            return;
        }

        var larger = ArrayPool<byte>.Shared.Rent(
            (int)Math.Min(Array.MaxLength, Math.Max(16 * 1024, 4L * (position + size)))
        );
        Written.CopyTo(larger);
        PlutusReader.Return(rented);
        rented = larger;
        buffer = larger;
    }
}
