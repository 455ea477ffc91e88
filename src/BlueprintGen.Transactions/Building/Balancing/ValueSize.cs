using System.Numerics;

namespace BlueprintGen.Transactions;

/// <summary>The bytes of a value as the builder writes it, worked out token by token without writing it.</summary>
internal struct ValueSize
{
    private const int PolicyIdSize = 2 + Blake2b.Size224;

    private ByteString policy;
    private int policies;
    private int names;
    private int entries;

    /// <summary>What the tokens so far add to an amount of ADA.</summary>
    public readonly int Tokens =>
        policies == 0 ? 0 : 1 + CborHead.Size((ulong)policies) + entries + CborHead.Size((ulong)names);

    public static int Of(Value value) => CborHead.Size((ulong)value.Lovelace) + OfTokens(value);

    public static int OfTokens(Value value)
    {
        var size = default(ValueSize);
        foreach (var (asset, quantity) in value.TokenSpan)
        {
            size.Add(asset, quantity);
        }

        return size.Tokens;
    }

    /// <summary>Tokens must come in the order of their policies.</summary>
    public void Add(Asset asset, BigInteger quantity)
    {
        if (asset.PolicyId != policy)
        {
            entries += PolicyIdSize + (policies == 0 ? 0 : CborHead.Size((ulong)names));
            policy = asset.PolicyId;
            policies++;
            names = 0;
        }

        names++;
        entries +=
            CborHead.Size((ulong)asset.Name.Length)
            + asset.Name.Length
            + CborHead.Size(ulong.CreateSaturating(quantity));
    }
}
