namespace BlueprintGen.CompilerServices;

internal sealed class ListCodec<T>(PlutusCodec<T> item) : PlutusCodec<PlutusList<T>>("List", item.Constrained)
{
    public override PlutusList<T> Read(ref PlutusReader reader) => ReadItems(ref reader, reader.BeginList());

    public override void Write(ref PlutusWriter writer, PlutusList<T> value)
    {
        writer.BeginList(value.Count);
        WriteItems(ref writer, value);
    }

    public PlutusList<T> ReadItems(ref PlutusReader reader, Container list) =>
        new(ItemReader.ReadAll(ref reader, list, item));

    public void WriteItems(ref PlutusWriter writer, PlutusList<T> items)
    {
        foreach (var value in items.Span)
        {
            item.Write(ref writer, value);
        }

        writer.End(items.Count);
    }

    protected override PlutusSchema Describe() => PlutusSchema.List(item);
}

internal sealed class MapCodec<TKey, TValue>(PlutusCodec<TKey> keys, PlutusCodec<TValue> values)
    : PlutusCodec<PlutusMap<TKey, TValue>>("Map", keys.Constrained || values.Constrained)
{
    public override PlutusMap<TKey, TValue> Read(ref PlutusReader reader) =>
        new(ItemReader.ReadAll(ref reader, reader.BeginMap(), keys, values));

    public override void Write(ref PlutusWriter writer, PlutusMap<TKey, TValue> value)
    {
        writer.BeginMap(value.Count);
        foreach (ref readonly var pair in value.Pairs.Span)
        {
            keys.Write(ref writer, pair.Key);
            values.Write(ref writer, pair.Value);
        }

        writer.EndMap(value.Count);
    }

    protected override PlutusSchema Describe() => PlutusSchema.Map(keys, values);
}
