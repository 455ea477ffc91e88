namespace BlueprintGen.Uplc;

internal sealed class ConstantArray(ConstantType type, CekValue[] items)
{
    public ConstantType Type { get; } = type;

    public CekValue[] Items { get; } = items;
}
