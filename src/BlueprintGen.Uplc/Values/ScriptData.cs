using System.Numerics;

namespace BlueprintGen.Uplc;

/// <summary>
/// Data in the machine's own form, for script contexts. One value can go to many scripts with no conversion.
/// </summary>
internal readonly record struct ScriptData(CekValue Value)
{
    /// <exception cref="FormatException">The ledger would not take the bytes as Plutus Data.</exception>
    public static ScriptData FromCbor(ByteString cbor) => new(new DataCborReader().ReadWhole(cbor.ToArray()));

    public static ScriptData Constr(int index, params ScriptData[] fields) =>
        new(CekValue.DataConstr(CekValue.Of(index), Items(fields)));

    public static ScriptData List(IEnumerable<ScriptData> items) => new(new(ValueKind.DataList, Items([.. items])));

    public static ScriptData Map(IEnumerable<(ScriptData Key, ScriptData Value)> entries)
    {
        CekValue[] pairs =
        [
            .. entries.Select(entry => CekValue.PairOf(ConstantType.DataPair, entry.Key.Value, entry.Value.Value)),
        ];
        return new(new(ValueKind.DataMap, ConstantList.Of(ConstantType.DataPairList, pairs)));
    }

    public static ScriptData Optional(ScriptData? value) => value is { } present ? Constr(0, present) : Constr(1);

    public static implicit operator ScriptData(long value) => new(CekValue.Of(value).As(ValueKind.DataInteger));

    public static implicit operator ScriptData(BigInteger value) => new(CekValue.Of(value).As(ValueKind.DataInteger));

    public static implicit operator ScriptData(ByteString value) => new(new(ValueKind.DataBytes, value.ToArray()));

    public static implicit operator ScriptData(bool value) => Constr(value ? 1 : 0);

    public byte[] ToCbor() => DataCborWriter.Write(Value);

    private static ConstantList Items(ScriptData[] items)
    {
        var list = ConstantType.DataList.EmptyList!;
        for (var i = items.Length - 1; i >= 0; i--)
        {
            list = list.Prepend(items[i].Value);
        }

        return list;
    }
}
