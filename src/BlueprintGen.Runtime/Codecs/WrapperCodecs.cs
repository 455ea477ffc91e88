namespace BlueprintGen.CompilerServices;

internal sealed class OptionCodec<T>(PlutusCodec<T> some) : PlutusCodec<T?>("Option", some.Constrained)
    where T : class
{
    public override T? Read(ref PlutusReader reader)
    {
        var fields = reader.BeginConstructor();
        var value = fields.Index switch
        {
            0 when fields.Holds(1) => some.Read(ref reader),
            1 when fields.Holds(0) => null,
            _ => reader.Fail<T?>(),
        };
        reader.End(fields);
        return value;
    }

    public override void Write(ref PlutusWriter writer, T? value)
    {
        if (value is null)
        {
            writer.WriteConstructor(1);
            return;
        }

        writer.BeginConstructor(0, 1);
        some.Write(ref writer, value);
        writer.End(1);
    }

    protected override PlutusSchema Describe() => SumSchema.Option(some);
}

// The twin of OptionCodec: for a struct, T? is another type, so one generic class cannot serve both without boxing.
internal sealed class ValueOptionCodec<T>(PlutusCodec<T> some) : PlutusCodec<T?>("Option", some.Constrained)
    where T : struct
{
    public override T? Read(ref PlutusReader reader)
    {
        var fields = reader.BeginConstructor();
        var value = fields.Index switch
        {
            0 when fields.Holds(1) => some.Read(ref reader),
            1 when fields.Holds(0) => null,
            _ => reader.Fail<T?>(),
        };
        reader.End(fields);
        return value;
    }

    public override void Write(ref PlutusWriter writer, T? value)
    {
        if (value is not { } present)
        {
            writer.WriteConstructor(1);
            return;
        }

        writer.BeginConstructor(0, 1);
        some.Write(ref writer, present);
        writer.End(1);
    }

    protected override PlutusSchema Describe() => SumSchema.Option(some);
}

internal sealed class WrappedRedeemerCodec<T>(PlutusCodec<T> redeemer)
    : PlutusCodec<T>(redeemer.Name, redeemer.Constrained)
{
    public override T Read(ref PlutusReader reader)
    {
        var fields = reader.BeginConstructor();
        var value = fields.Index == 1 && fields.Holds(1) ? redeemer.Read(ref reader) : reader.Fail<T>();
        reader.End(fields);
        return value;
    }

    public override void Write(ref PlutusWriter writer, T value)
    {
        writer.BeginConstructor(1, 1);
        redeemer.Write(ref writer, value);
        writer.End(1);
    }

    protected override PlutusSchema Describe() => SumSchema.Wrapper(1, redeemer);
}

internal sealed class ConstrainedCodec<T>(string name, PlutusCodec<T> inner, Func<PlutusSchema[]> rules)
    : PlutusCodec<T>(name, constrained: true)
{
    public override T Read(ref PlutusReader reader) => inner.Read(ref reader);

    public override void Write(ref PlutusWriter writer, T value) => inner.Write(ref writer, value);

    protected override PlutusSchema Describe() => PlutusSchema.AllOf([inner, .. rules()]);
}
