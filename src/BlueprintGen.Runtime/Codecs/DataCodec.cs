namespace BlueprintGen.CompilerServices;

internal sealed class DataCodec : PlutusCodec<PlutusData>
{
    private readonly ListCodec<PlutusData> lists;
    private readonly MapCodec<PlutusData, PlutusData> maps;

    public DataCodec()
        : base("PlutusData")
    {
        lists = new(this);
        maps = new(this, this);
    }

    public override PlutusData Read(ref PlutusReader reader)
    {
        switch (reader.NextKind)
        {
            case DataKind.Constructor:
                var fields = reader.BeginConstructor();
                return new PlutusData.Constructor(fields.Index, lists.ReadItems(ref reader, fields));
            case DataKind.Map:
                return new PlutusData.Map(maps.Read(ref reader));
            case DataKind.List:
                return new PlutusData.List(lists.Read(ref reader));
            case DataKind.Integer:
                return new PlutusData.Integer(reader.ReadInteger());
            case DataKind.Bytes:
                return new PlutusData.Bytes(reader.ReadBytes());
            default:
                return reader.Fail<PlutusData>();
        }
    }

    public override void Write(ref PlutusWriter writer, PlutusData value)
    {
        switch (value)
        {
            case PlutusData.Constructor constructor:
                writer.BeginConstructor(constructor.Index, constructor.Fields.Count);
                lists.WriteItems(ref writer, constructor.Fields);
                break;
            case PlutusData.Map map:
                maps.Write(ref writer, map.Pairs);
                break;
            case PlutusData.List list:
                lists.Write(ref writer, list.Items);
                break;
            case PlutusData.Integer integer:
                writer.WriteInteger(integer.Value);
                break;
            case PlutusData.Bytes bytes:
                writer.WriteBytes(bytes.Value);
                break;
            default:
                writer.WriteInvalid();
                break;
        }
    }

    protected override PlutusSchema Describe() => DataSchema.Instance;
}
