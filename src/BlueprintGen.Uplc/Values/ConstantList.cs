namespace BlueprintGen.Uplc;

/// <summary>A linked list, so that adding or dropping a head copies nothing.</summary>
internal sealed class ConstantList
{
    public ConstantList(ConstantType type) => Type = type;

    private ConstantList(CekValue head, ConstantList tail)
    {
        Type = tail.Type;
        Head = head;
        Tail = tail;
        DataSize = Saturating.Add(head.DataSize, tail.DataSize);
    }

    public ConstantType Type { get; }

    public CekValue Head { get; }

    /// <summary>Null in the empty list.</summary>
    public ConstantList? Tail { get; }

    /// <summary>The size of the Data in the items. Parts can be shared, so a walk could take exponential time.</summary>
    public long DataSize { get; }

    public bool IsEmpty => Tail is null;

    public static ConstantList Of(ConstantType type, ReadOnlySpan<CekValue> items)
    {
        var list = type.EmptyList!;
        for (var i = items.Length - 1; i >= 0; i--)
        {
            list = list.Prepend(items[i]);
        }

        return list;
    }

    public ConstantList Prepend(CekValue head) => new(head, this);

    public int Count()
    {
        var count = 0;
        for (var rest = this; !rest.IsEmpty; rest = rest.Tail!)
        {
            count++;
        }

        return count;
    }

    public IEnumerable<CekValue> Items()
    {
        for (var rest = this; !rest.IsEmpty; rest = rest.Tail!)
        {
            yield return rest.Head;
        }
    }
}
