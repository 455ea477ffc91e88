namespace BlueprintGen;

/// <summary>
/// Reads the ledger's CBOR in place, so that the original bytes of any part can be kept. A fault is a
/// <see cref="FormatException"/>.
/// </summary>
internal ref struct CborScanner(ReadOnlySpan<byte> data, string subject)
{
    public const ulong SetTag = 258;
    public const ulong EmbeddedTag = 24;
    private const int Indefinite = -1;

    private readonly ReadOnlySpan<byte> data = data;

    public delegate T Reader<out T>(ref CborScanner scanner);

    public int Position { get; private set; }

    public readonly Major NextMajor => CborHead.MajorOf(Next);

    public readonly byte Next => Position < data.Length ? data[Position] : throw Fault("it is cut off");

    /// <summary>Reads a value that must fill the input.</summary>
    public static T ReadWhole<T>(ReadOnlySpan<byte> data, string subject, Reader<T> read)
    {
        var scanner = new CborScanner(data, subject);
        var value = read(ref scanner);
        return scanner.Position == data.Length ? value : throw scanner.Fault("bytes follow its end");
    }

    public readonly FormatException Fault(string problem) => new($"Not {subject}: {problem} (offset {Position}).");

    public readonly ReadOnlySpan<byte> Since(int start) => data[start..Position];

    public ulong ReadUnsigned() => ReadHead(Major.Unsigned, "an unsigned integer");

    public Int128 ReadSigned() =>
        NextMajor == Major.Negative
            ? -1 - (Int128)ReadHead(Major.Negative, "an integer")
            : ReadHead(Major.Unsigned, "an integer");

    public long ReadLong()
    {
        var value = ReadUnsigned();
        return value <= long.MaxValue ? (long)value : throw Fault("a number is too large");
    }

    public ByteString ReadBytes() => ReadString(Major.Bytes, "bytes");

    public ByteString ReadBytes(int length, string what)
    {
        var bytes = ReadBytes();
        return bytes.Length == length
            ? bytes
            : throw Fault($"{what} has {bytes.Length} bytes, where it needs {length}");
    }

    public string ReadText(int longest, string what)
    {
        var text = ReadString(Major.Text, "text");
        return text.Length <= longest && text.ToUtf8OrNull() is { } valid
            ? valid
            : throw Fault($"{what} is not UTF-8 of {longest} bytes at most");
    }

    public bool TryReadNull() => TryRead(CborHead.Null);

    /// <summary>Reads tag 24 and the CBOR that it wraps.</summary>
    public ByteString ReadEmbedded() => TryReadTag(EmbeddedTag) ? ReadBytes() : throw Fault("expected tag 24");

    public ulong ReadTag() => ReadHead(Major.Tag, "a tag");

    public bool TryReadTag(ulong tag)
    {
        if (NextMajor != Major.Tag)
        {
            return false;
        }

        var size = CborHead.Read(data[Position..], out var found);
        if (size == 0 || found != tag)
        {
            return false;
        }

        Position += size;
        return true;
    }

    /// <summary>Enters a list, which Conway may tag as a set. Pass the result to <see cref="More"/>.</summary>
    public int BeginArray()
    {
        TryReadTag(SetTag);
        return Begin(Major.Array, "a list");
    }

    public int BeginMap() => Begin(Major.Map, "a map");

    /// <summary>Whether another item or pair follows. At the end of an indefinite length it passes the break.</summary>
    public bool More(ref int remaining)
    {
        if (remaining == Indefinite)
        {
            remaining = TryReadBreak() ? 0 : Indefinite;
            return remaining == Indefinite;
        }

        if (remaining <= 0)
        {
            return false;
        }

        remaining--;
        return true;
    }

    /// <summary>Reads an item that the list must have.</summary>
    public T Field<T>(ref int remaining, Reader<T> read) =>
        More(ref remaining) ? read(ref this) : throw Fault("a list has too few items");

    public void End(int remaining)
    {
        if (More(ref remaining))
        {
            throw Fault("a list has too many items");
        }
    }

    public List<T> ReadList<T>(Reader<T> read) => ReadAll(BeginArray(), read);

    /// <summary>Reads a map, with <paramref name="read"/> taking a key and its value each time.</summary>
    public List<T> ReadMap<T>(Reader<T> read) => ReadAll(BeginMap(), read);

    /// <summary>Reads a map with numbered keys, and finds where each value lies.</summary>
    public Dictionary<ulong, Range> ReadFields()
    {
        Dictionary<ulong, Range> fields = [];
        for (var remaining = BeginMap(); More(ref remaining); )
        {
            var key = ReadUnsigned();
            var range = Skip();
            if (!fields.TryAdd(key, range))
            {
                throw Fault($"field {key} is repeated");
            }
        }

        return fields;
    }

    /// <summary>Reads a field that <see cref="ReadFields"/> found, or gives <paramref name="absent"/>.</summary>
    public readonly T At<T>(Dictionary<ulong, Range> fields, ulong key, Reader<T> read, T absent)
    {
        if (!fields.TryGetValue(key, out var range))
        {
            return absent;
        }

        var scanner = this with { Position = range.Start.Value };
        return read(ref scanner);
    }

    public ByteString ReadRaw() => new(data[Skip()]);

    /// <summary>Passes over one item of any depth, without recursion.</summary>
    public Range Skip()
    {
        var start = Position;
        Stack<int>? outer = null;
        var remaining = 1;
        while (true)
        {
            if (!More(ref remaining))
            {
                if (outer is null || !outer.TryPop(out remaining))
                {
                    return start..Position;
                }

                continue;
            }

            while (NextMajor == Major.Tag)
            {
                ReadHead(Major.Tag, "a tag");
            }

            var major = NextMajor;
            var isString = major is Major.Bytes or Major.Text;
            var isChunked = isString && (Next & 31) == CborHead.Indefinite;
            if (major is Major.Array or Major.Map || isChunked)
            {
                outer ??= new();
                outer.Push(remaining);
                var count = Begin(major, "a length");
                remaining = major == Major.Map && count > 0 ? (int)Math.Min(int.MaxValue, 2L * count) : count;
            }
            else
            {
                var argument = ReadHead(major, "an item");
                if (isString)
                {
                    Take(argument);
                }
            }
        }
    }

    private ByteString ReadString(Major major, string what)
    {
        if (!TryReadIndefinite(major))
        {
            return new(Take(ReadHead(major, what)));
        }

        List<byte> joined = [];
        while (!TryReadBreak())
        {
            joined.AddRange(Take(ReadHead(major, $"a chunk of {what}")));
        }

        return ByteString.Wrap([.. joined]);
    }

    private List<T> ReadAll<T>(int remaining, Reader<T> read)
    {
        List<T> items = [];
        while (More(ref remaining))
        {
            items.Add(read(ref this));
        }

        return items;
    }

    private int Begin(Major major, string what)
    {
        if (TryReadIndefinite(major))
        {
            return Indefinite;
        }

        var count = ReadHead(major, what);
        return count <= (ulong)(data.Length - Position) ? (int)count : throw Fault("it is cut off");
    }

    private bool TryReadIndefinite(Major major) => TryRead((byte)((byte)major | CborHead.Indefinite));

    public bool TryReadBreak() => TryRead(CborHead.Break);

    private bool TryRead(byte expected)
    {
        var found = Next == expected;
        Position += found ? 1 : 0;
        return found;
    }

    private ulong ReadHead(Major major, string what)
    {
        var size = CborHead.Read(data[Position..], out var argument);
        if (NextMajor != major || size == 0)
        {
            throw Fault($"expected {what}");
        }

        Position += size;
        return argument;
    }

    private ReadOnlySpan<byte> Take(ulong length)
    {
        if (length > (ulong)(data.Length - Position))
        {
            throw Fault("it is cut off");
        }

        var bytes = data.Slice(Position, (int)length);
        Position += bytes.Length;
        return bytes;
    }
}
