using System.Runtime.CompilerServices;

namespace BlueprintGen.CompilerServices;

/// <summary>
/// Reads Plutus Data for generated codecs. It never throws: after the first fault every read gives a default value,
/// and the codec asks once, at the end, whether all went well.
/// </summary>
public ref partial struct PlutusReader
{
    private readonly ReadOnlySpan<byte> data;
    private int position;
    private int depth;

    // Every item takes a byte at least, so all the lengths that a valid input declares add up to less than its size.
    private int itemBudget;

    internal PlutusReader(ReadOnlySpan<byte> data)
    {
        this.data = data;
        itemBudget = data.Length;
    }

    internal readonly bool Failed => position > data.Length;

    internal readonly bool Finished => position == data.Length;

    internal int Position
    {
        readonly get => position;
        set => position = value;
    }

    internal readonly int Depth => depth;

    /// <summary>The next byte, or a break where there is none.</summary>
    internal readonly byte Next => At(data, position, CborHead.Break);

    internal readonly bool AtBreak => At(data, position, 0) == CborHead.Break;

    internal readonly DataKind NextKind =>
        CborHead.MajorOf(Next) switch
        {
            Major.Unsigned or Major.Negative => DataKind.Integer,
            Major.Bytes => DataKind.Bytes,
            Major.Array => DataKind.List,
            Major.Map => DataKind.Map,
            Major.Tag => Next is PositiveBignum or NegativeBignum ? DataKind.Integer : DataKind.Constructor,
            _ => DataKind.None,
        };

    private readonly ReadOnlySpan<byte> Rest => Failed ? default : data[position..];

    /// <summary>Marks the input as not of the expected type.</summary>
    public T Fail<T>()
    {
        position = int.MaxValue;
        return default!;
    }

    /// <summary>Enters a constructor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Container BeginConstructor()
    {
        var at = position;
        if ((uint)at + 2 < (uint)data.Length && data[at] == 0xd8 && (uint)(data[at + 1] - 121) < 7)
        {
            position = at + 2;
            return Begin(Major.Array, (uint)(data[at + 1] - 121));
        }

        return BeginRareConstructor();
    }

    /// <summary>Enters a list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Container BeginList() => Begin(Major.Array, 0);

    /// <summary>Leaves a container whose items have all been read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void End(Container container)
    {
        depth--;
        if (container.Count == Container.IndefiniteCount)
        {
            ReadBreak();
        }

        if (container.InsideIndefinitePair)
        {
            ReadBreak();
        }
    }

    /// <summary>Reads constructor 0 as false and 1 as true.</summary>
    public bool ReadBoolean()
    {
        var fields = BeginConstructor();
        var value = fields.Index <= 1 && fields.Holds(0) ? fields.Index == 1 : Fail<bool>();
        End(fields);
        return value;
    }

    /// <summary>Reads constructor 0 without fields.</summary>
    public Unit ReadUnit()
    {
        var fields = BeginConstructor();
        var value = fields.Index == 0 && fields.Holds(0) ? Unit.Value : Fail<Unit>();
        End(fields);
        return value;
    }

    internal Container BeginMap() => Begin(Major.Map, 0);

    /// <summary>Whether <paramref name="container"/> has an item after the first <paramref name="read"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal readonly bool HasMore(Container container, int read) =>
        container.Count == Container.IndefiniteCount ? Next != CborHead.Break : read < container.Count && !Failed;

    /// <summary>Whether the input is long enough to justify an array of <paramref name="count"/> more items.</summary>
    internal bool Reserve(int count)
    {
        itemBudget -= count;
        return itemBudget >= 0 || Fail<bool>();
    }

    // Taking copies of the fields lets the JIT drop its own bounds check.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static byte At(ReadOnlySpan<byte> input, int at, byte otherwise) =>
        (uint)at < (uint)input.Length ? input[at] : otherwise;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Container Begin(Major major, ulong index)
    {
        var low = Next ^ (uint)major;
        depth++;
        if (!PlutusLimits.Allows(depth) || low > CborHead.Indefinite)
        {
            return FailContainer();
        }

        if (low is < 24 or CborHead.Indefinite)
        {
            position++;
            return new(index, low == CborHead.Indefinite ? Container.IndefiniteCount : (int)low);
        }

        return BeginLong(index);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Container BeginLong(ulong index)
    {
        var count = ReadArgument();
        return !Failed && count <= (ulong)Rest.Length ? new(index, (int)count) : FailContainer();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Container BeginRareConstructor()
    {
        var tag = CborHead.MajorOf(Next) == Major.Tag ? ReadArgument() : 0;
        if (CborHead.CompactIndex(tag) is { } compact)
        {
            return Begin(Major.Array, compact);
        }

        if (tag != CborHead.GeneralConstructorTag || CborHead.MajorOf(Next) != Major.Array)
        {
            return FailContainer();
        }

        var indefinitePair = Next == ((byte)Major.Array | CborHead.Indefinite);
        if (indefinitePair)
        {
            position++;
        }

        var isPair = indefinitePair || ReadArgument() == 2;
        if (!isPair || CborHead.MajorOf(Next) != Major.Unsigned)
        {
            return FailContainer();
        }

        var fields = Begin(Major.Array, ReadArgument());
        return new(fields.Index, fields.Count, indefinitePair);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong ReadArgument()
    {
        var size = CborHead.Read(Rest, out var argument);
        position = size == 0 ? int.MaxValue : position + size;
        return argument;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReadBreak() => position = AtBreak ? position + 1 : int.MaxValue;

    private Container FailContainer()
    {
        position = int.MaxValue;
        return Container.Failure;
    }
}

/// <summary>The five kinds of Plutus Data.</summary>
internal enum DataKind
{
    None,
    Constructor,
    Map,
    List,
    Integer,
    Bytes,
}
