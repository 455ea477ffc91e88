using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace BlueprintGen.CompilerServices;

public ref partial struct PlutusReader
{
    // The ledger takes these two tags in their one-byte form only.
    internal const byte PositiveBignum = 0xc2;
    internal const byte NegativeBignum = 0xc3;

    /// <summary>Reads an integer of any size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public BigInteger ReadInteger()
    {
        var first = Next;
        if (first < 24)
        {
            position++;
            return new BigInteger((int)first);
        }

        return ReadLongerInteger();
    }

    /// <summary>Reads bytes, joining their chunks.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public ByteString ReadBytes()
    {
        var input = data;
        var at = position;
        if ((uint)at + 1 < (uint)input.Length)
        {
            // The length is in the first byte, or in the one after it.
            var low = input[at] ^ (int)Major.Bytes;
            var (start, length) = low == 24 ? (at + 2, input[at + 1]) : (at + 1, low);
            if (low <= 24 && length <= CborHead.ChunkSize && length <= input.Length - start)
            {
                position = start + length;
                if (length == 0)
                {
                    return default;
                }

                var bytes = new byte[length];
                ShortBytes.Copy(input.Slice(start, length), bytes);
                return ByteString.Wrap(bytes);
            }
        }

        return ReadRareBytes();
    }

    /// <summary>Reads bytes that must be UTF-8.</summary>
    public string ReadText()
    {
        var bytes = BorrowBytes(out var rented);
        var text = System.Text.Unicode.Utf8.IsValid(bytes) ? ByteString.StrictUtf8.GetString(bytes) : Fail<string>();
        Return(rented);
        return text;
    }

    internal static void Return(byte[]? rented)
    {
        if (rented is not null)
        {
            ArrayPool<byte>.Shared.Return(rented);
        }
    }

    /// <summary>Reads bytes without allocating. Pass <paramref name="rented"/> to <see cref="Return"/> afterwards.</summary>
    internal ReadOnlySpan<byte> BorrowBytes(scoped out byte[]? rented)
    {
        rented = null;
        if (TryReadPiece(out var piece))
        {
            return piece;
        }

        var start = this;
        var length = SkipChunks();
        if (Failed)
        {
            return default;
        }

        rented = ArrayPool<byte>.Shared.Rent(length);
        start.CopyChunks(rented);
        return rented.AsSpan(0, length);
    }

    /// <summary>Passes over bytes and returns their length.</summary>
    internal int SkipBytes() => TryReadPiece(out var piece) ? piece.Length : SkipChunks();

    internal void SkipInteger()
    {
        if (Next is PositiveBignum or NegativeBignum)
        {
            position++;
            SkipBytes();
        }
        else if (Next < (byte)Major.Bytes)
        {
            ReadArgument();
        }
        else
        {
            Fail<ulong>();
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private ByteString ReadRareBytes()
    {
        var bytes = new ByteString(BorrowBytes(out var rented));
        Return(rented);
        return bytes;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private BigInteger ReadLongerInteger()
    {
        if (Next >= (byte)Major.Negative)
        {
            return ReadRareInteger();
        }

        var value = ReadArgument();
        return value <= int.MaxValue ? new BigInteger((int)value) : new BigInteger(value);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private BigInteger ReadRareInteger()
    {
        var first = Next;
        if (CborHead.MajorOf(first) == Major.Negative)
        {
            var argument = ReadArgument();
            return argument <= long.MaxValue ? new BigInteger(~(long)argument) : (BigInteger)(-1 - (Int128)argument);
        }

        if (first is not (PositiveBignum or NegativeBignum))
        {
            return Fail<BigInteger>();
        }

        position++;
        var magnitude = new BigInteger(BorrowBytes(out var rented), isUnsigned: true, isBigEndian: true);
        Return(rented);
        return first == PositiveBignum ? magnitude : ~magnitude;
    }

    /// <summary>Reads a definite byte string of 64 bytes at most, and stays put at anything else.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryReadPiece(out ReadOnlySpan<byte> piece)
    {
        var rest = Rest;
        var size = CborHead.Read(rest, out var length);
        if (
            size == 0
            || CborHead.MajorOf(rest[0]) != Major.Bytes
            || length > CborHead.ChunkSize
            || size + (int)length > rest.Length
        )
        {
            piece = default;
            return false;
        }

        piece = rest.Slice(size, (int)length);
        position += size + (int)length;
        return true;
    }

    private int SkipChunks()
    {
        if (Next != ((byte)Major.Bytes | CborHead.Indefinite))
        {
            return Fail<int>();
        }

        position++;
        var length = 0;
        while (TryReadPiece(out var piece))
        {
            length += piece.Length;
        }

        ReadBreak();
        return length;
    }

    private void CopyChunks(scoped Span<byte> destination)
    {
        position++;
        while (TryReadPiece(out var piece))
        {
            piece.CopyTo(destination);
            destination = destination[piece.Length..];
        }
    }
}
