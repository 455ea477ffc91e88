namespace BlueprintGen.Uplc;

/// <summary>Choices, traces, pairs, lists and arrays.</summary>
internal static class StructureBuiltins
{
    public static CekValue IfThenElse(ref Call call) => call[call[0].Bool ? 1 : 2];

    public static CekValue ChooseUnit(ref Call call) => call[1];

    public static CekValue Trace(ref Call call)
    {
        call.Traces.Add((byte[])call[0].Reference!);
        return call[1];
    }

    public static CekValue First(ref Call call) => call[0].Pair.First;

    public static CekValue Second(ref Call call) => call[0].Pair.Second;

    public static CekValue ChooseList(ref Call call) => call[call[0].List.IsEmpty ? 1 : 2];

    public static CekValue Cons(ref Call call)
    {
        var tail = call[1].List;
        return call[0].Type.IsSameAs(tail.Type.First!)
            ? CekValue.Of(tail.Prepend(call[0]))
            : throw call.Fail("the item is not of the list's type");
    }

    public static CekValue Head(ref Call call) => NonEmpty(ref call).Head;

    public static CekValue Tail(ref Call call) => CekValue.Of(NonEmpty(ref call).Tail!);

    public static CekValue IsEmpty(ref Call call) => CekValue.Of(call[0].List.IsEmpty);

    public static CekValue Drop(ref Call call)
    {
        var list = call[1].List;
        for (var count = long.CreateSaturating(call[0].Integer); count > 0 && !list.IsEmpty; count--)
        {
            list = list.Tail!;
        }

        return CekValue.Of(list);
    }

    public static CekValue ArrayLength(ref Call call) => CekValue.Of(call[0].Array.Items.Length);

    public static CekValue ToArray(ref Call call)
    {
        var list = call[0].List;
        return new(
            ValueKind.Array,
            new ConstantArray(ConstantType.Of(ValueKind.Array, list.Type.First!), [.. list.Items()])
        );
    }

    public static CekValue IndexArray(ref Call call)
    {
        var items = call[0].Array.Items;
        return items[call.Index(call[1], items.Length)];
    }

    private static ConstantList NonEmpty(ref Call call) =>
        call[0].List is { IsEmpty: false } list ? list : throw call.Fail("the list is empty");
}
