namespace BlueprintGen.CompilerServices;

/// <summary>Writes a parameter as a constant term.</summary>
internal static class FlatConstant
{
    public static Action<FlatWriter> OfData(byte[] cbor) =>
        writer =>
        {
            WriteHead(writer, BuiltinType.Data);
            writer.ByteString(cbor);
        };

    /// <summary>A builtin constant, from the form that the same value has inside Data.</summary>
    public static Action<FlatWriter> Of(BuiltinType type, PlutusData value) =>
        writer =>
        {
            WriteHead(writer, type);
            WriteValue(writer, type, value);
        };

    private static void WriteHead(FlatWriter writer, BuiltinType type)
    {
        writer.Bits(FlatProgram.ConstantTag, 4);
        foreach (var tag in Tags(type))
        {
            writer.Bits(0b10000 | (int)tag, 5);
        }

        writer.Bits(0, 1);
    }

    private static FlatType[] Tags(BuiltinType type) =>
        type.Tag switch
        {
            FlatType.List => [FlatType.Application, FlatType.List, .. Tags(type.First!)],
            FlatType.Pair =>
            [
                FlatType.Application,
                FlatType.Application,
                FlatType.Pair,
                .. Tags(type.First!),
                .. Tags(type.Second!),
            ],
            _ => [type.Tag],
        };

    private static void WriteValue(FlatWriter writer, BuiltinType type, PlutusData value)
    {
        switch (type.Tag, value)
        {
            case (FlatType.Data, _):
                writer.ByteString(value.ToCbor());
                break;
            case (FlatType.Integer, PlutusData.Integer integer):
                writer.Integer(integer.Value);
                break;
            case (FlatType.Bytes or FlatType.Text, PlutusData.Bytes bytes):
                writer.ByteString(bytes.Value);
                break;
            case (FlatType.Unit, PlutusData.Constructor { Index: 0, Fields.Count: 0 }):
                break;
            case (FlatType.Boolean, PlutusData.Constructor { Index: 0 or 1, Fields.Count: 0 } boolean):
                writer.Bits((int)boolean.Index, 1);
                break;
            case (FlatType.Pair, PlutusData.List { Items: [var left, var right] }):
                WriteValue(writer, type.First!, left);
                WriteValue(writer, type.Second!, right);
                break;
            case (FlatType.Pair, PlutusData.Constructor { Index: 0, Fields.Count: 2 } pair):
                WriteValue(writer, type, new PlutusData.List(pair.Fields));
                break;
            case (FlatType.List, PlutusData.List list):
                foreach (var item in list.Items)
                {
                    writer.Bits(1, 1);
                    WriteValue(writer, type.First!, item);
                }

                writer.Bits(0, 1);
                break;
            default:
                throw new ArgumentException($"{value} is no builtin {type.Tag}.", nameof(value));
        }
    }
}
