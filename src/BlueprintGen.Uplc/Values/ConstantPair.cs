namespace BlueprintGen.Uplc;

internal sealed class ConstantPair(ConstantType type, CekValue first, CekValue second)
{
    public ConstantType Type { get; } = type;

    public CekValue First { get; } = first;

    public CekValue Second { get; } = second;
}
