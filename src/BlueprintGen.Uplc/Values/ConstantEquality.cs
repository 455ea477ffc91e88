using Neo.Cryptography.BLS12_381;

namespace BlueprintGen.Uplc;

/// <summary>Compares constants of one type. It recurses only so far, and puts off whatever lies deeper.</summary>
internal struct ConstantEquality
{
    private const int MaxDepth = 32;
    private Stack<(CekValue Left, CekValue Right)>? deferred;

    public static bool Equal(CekValue left, CekValue right)
    {
        var comparison = default(ConstantEquality);
        var equal = comparison.Compare(left, right, depth: 0);
        while (equal && comparison.deferred is { Count: > 0 } deferred)
        {
            var next = deferred.Pop();
            equal = comparison.Compare(next.Left, next.Right, depth: 0);
        }

        return equal;
    }

    private bool Compare(CekValue left, CekValue right, int depth)
    {
        if (left.Kind != right.Kind)
        {
            return false;
        }

        if (left.Reference == right.Reference)
        {
            return left.Payload == right.Payload;
        }

        if (depth == MaxDepth)
        {
            deferred ??= new();
            deferred.Push((left, right));
            return true;
        }

        return left.Kind switch
        {
            ValueKind.Integer or ValueKind.DataInteger => left.Integer == right.Integer,
            ValueKind.Bytes or ValueKind.DataBytes or ValueKind.String => left.Bytes.SequenceEqual(right.Bytes),
            ValueKind.List or ValueKind.DataList or ValueKind.DataMap => Compare(left.List, right.List, depth + 1),
            ValueKind.Pair or ValueKind.DataConstr => Compare(left.Pair.First, right.Pair.First, depth + 1)
                && Compare(left.Pair.Second, right.Pair.Second, depth + 1),
            ValueKind.Array => Compare(AsList(left.Array), AsList(right.Array), depth + 1),
            _ => EqualOpaque(left, right),
        };
    }

    private bool Compare(ConstantList left, ConstantList right, int depth)
    {
        while (!left.IsEmpty && !right.IsEmpty && Compare(left.Head, right.Head, depth))
        {
            left = left.Tail!;
            right = right.Tail!;
        }

        return left.IsEmpty && right.IsEmpty;
    }

    private static ConstantList AsList(ConstantArray array) =>
        ConstantList.Of(ConstantType.Of(ValueKind.List, array.Type.First!), array.Items);

    private static bool EqualOpaque(CekValue left, CekValue right) =>
        left.Reference switch
        {
            CoinMap coins => coins.Entries.SequenceEqual(right.Coins.Entries),
            G1Projective point => point == (G1Projective)right.Reference!,
            G2Projective point => point == (G2Projective)right.Reference!,
            _ => (Gt)left.Reference! == (Gt)right.Reference!,
        };
}
