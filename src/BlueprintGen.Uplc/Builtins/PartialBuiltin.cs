namespace BlueprintGen.Uplc;

/// <summary>
/// A view of a value that is a builtin on its way to a call. The payload counts down what it still needs.
/// </summary>
internal readonly struct PartialBuiltin(CekValue value)
{
    private const int OneArgument = 1 << 8;
    private const int OneForce = 1 << 16;

    public int Tag => (byte)value.Payload;

    public int MissingArguments => (byte)(value.Payload / OneArgument);

    public int MissingForces => (int)(value.Payload >> 16);

    /// <summary>The arguments so far, last first.</summary>
    public ValueStack? Arguments => (ValueStack?)value.Reference;

    public static CekValue Start(int tag, Builtin builtin) =>
        new(ValueKind.Builtin, null, tag + (builtin.Parameters.Length * OneArgument) + (builtin.Forces * OneForce));

    public CekValue Forced() => new(ValueKind.Builtin, value.Reference, value.Payload - OneForce);

    public CekValue With(CekValue argument) =>
        new(ValueKind.Builtin, new ValueStack(argument, Arguments), value.Payload - OneArgument);
}

internal sealed class ValueStack(CekValue top, ValueStack? rest)
{
    public CekValue Top { get; } = top;

    public ValueStack? Rest { get; } = rest;
}
