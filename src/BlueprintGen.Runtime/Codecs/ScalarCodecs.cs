using System.Numerics;

namespace BlueprintGen.CompilerServices;

internal sealed class IntegerCodec() : PlutusCodec<BigInteger>("Integer")
{
    public override BigInteger Read(ref PlutusReader reader) => reader.ReadInteger();

    public override void Write(ref PlutusWriter writer, BigInteger value) => writer.WriteInteger(value);

    protected override PlutusSchema Describe() => new IntegerSchema();
}

internal sealed class BytesCodec() : PlutusCodec<ByteString>("Bytes")
{
    public override ByteString Read(ref PlutusReader reader) => reader.ReadBytes();

    public override void Write(ref PlutusWriter writer, ByteString value) => writer.WriteBytes(value);

    protected override PlutusSchema Describe() => new BytesSchema();
}

internal sealed class TextCodec() : PlutusCodec<string>("String")
{
    public override string Read(ref PlutusReader reader) => reader.ReadText();

    public override void Write(ref PlutusWriter writer, string value) => writer.WriteText(value);

    protected override PlutusSchema Describe() => new TextSchema();
}

internal sealed class BooleanCodec() : PlutusCodec<bool>("Bool")
{
    public override bool Read(ref PlutusReader reader) => reader.ReadBoolean();

    public override void Write(ref PlutusWriter writer, bool value) => writer.WriteBoolean(value);

    protected override PlutusSchema Describe() => new SumSchema(SumForm.Boolean, [new(0, "False"), new(1, "True")]);
}

internal sealed class UnitCodec() : PlutusCodec<Unit>("Unit")
{
    public override Unit Read(ref PlutusReader reader) => reader.ReadUnit();

    public override void Write(ref PlutusWriter writer, Unit value) => writer.WriteUnit(value);

    protected override PlutusSchema Describe() => PlutusSchema.Record(0);
}
