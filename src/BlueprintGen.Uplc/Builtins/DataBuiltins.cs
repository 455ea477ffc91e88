namespace BlueprintGen.Uplc;

/// <summary>Making, opening, comparing and serialising Data.</summary>
internal static class DataBuiltins
{
    // A node is at most nine bytes and a word eight, so this many words fit in an array.
    private const long MaxSerialisedSize = int.MaxValue / 10;

    public static CekValue Choose(ref Call call) => call[1 + (call[0].Kind - ValueKind.DataConstr)];

    public static CekValue Constr(ref Call call)
    {
        var tag = call[0].Integer;
        if (call.Dialect.IsVersion11 && (tag.Sign < 0 || tag > ulong.MaxValue))
        {
            throw call.Fail("the tag is not in 0..2^64-1");
        }

        return CekValue.DataConstr(call[0], call[1].List);
    }

    public static CekValue Map(ref Call call) => call[0].As(ValueKind.DataMap);

    public static CekValue List(ref Call call) => call[0].As(ValueKind.DataList);

    public static CekValue Integer(ref Call call) => call[0].As(ValueKind.DataInteger);

    public static CekValue Bytes(ref Call call) => call[0].As(ValueKind.DataBytes);

    public static CekValue UnConstr(ref Call call) =>
        Open(ref call, ValueKind.DataConstr, ValueKind.Pair, "the data is not a constructor");

    public static CekValue UnMap(ref Call call) =>
        Open(ref call, ValueKind.DataMap, ValueKind.List, "the data is not a map");

    public static CekValue UnList(ref Call call) =>
        Open(ref call, ValueKind.DataList, ValueKind.List, "the data is not a list");

    public static CekValue UnInteger(ref Call call) =>
        Open(ref call, ValueKind.DataInteger, ValueKind.Integer, "the data is not an integer");

    public static CekValue UnBytes(ref Call call) =>
        Open(ref call, ValueKind.DataBytes, ValueKind.Bytes, "the data is not bytes");

    public static CekValue Equal(ref Call call) => CekValue.Of(ConstantEquality.Equal(call[0], call[1]));

    public static CekValue Pair(ref Call call) => CekValue.PairOf(ConstantType.DataPair, call[0], call[1]);

    public static CekValue Nil(ref Call call) => CekValue.Of(ConstantType.DataList.EmptyList!);

    public static CekValue NilPair(ref Call call) => CekValue.Of(ConstantType.DataPairList.EmptyList!);

    public static CekValue Serialise(ref Call call) =>
        call[0].DataSize <= MaxSerialisedSize
            ? CekValue.Of(DataCborWriter.Write(call[0]))
            : throw call.Fail("the result is too long for .NET");

    private static CekValue Open(ref Call call, ValueKind expected, ValueKind contents, string problem) =>
        call[0].Kind == expected ? call[0].As(contents) : throw call.Fail(problem);
}
