namespace BlueprintGen;

/// <summary>Equality by content for <see cref="PlutusData"/> of any depth.</summary>
internal static class DataEquality
{
    public static bool Equal(PlutusData left, PlutusData? right)
    {
        if (right is null || ReferenceEquals(left, right))
        {
            return right is not null;
        }

        var a = new DataWalker(left);
        var b = new DataWalker(right);
        while (a.MoveNext() && b.MoveNext())
        {
            if (!a.Leaving && !SameHead(a.Node, b.Node))
            {
                return false;
            }
        }

        return true;
    }

    public static int Hash(PlutusData value)
    {
        var hash = default(HashCode);
        var walker = new DataWalker(value);
        while (walker.MoveNext())
        {
            if (!walker.Leaving)
            {
                hash.Add(
                    walker.Node switch
                    {
                        PlutusData.Constructor constructor => HashCode.Combine(
                            constructor.Index,
                            constructor.Fields.Count
                        ),
                        PlutusData.Integer integer => integer.Value.GetHashCode(),
                        PlutusData.Bytes bytes => bytes.Value.GetHashCode(),
                        _ => DataWalker.ChildCount(walker.Node),
                    }
                );
            }
        }

        return hash.ToHashCode();
    }

    private static bool SameHead(PlutusData left, PlutusData right) =>
        (left, right) switch
        {
            (PlutusData.Constructor a, PlutusData.Constructor b) => a.Index == b.Index
                && a.Fields.Count == b.Fields.Count,
            (PlutusData.List a, PlutusData.List b) => a.Items.Count == b.Items.Count,
            (PlutusData.Map a, PlutusData.Map b) => a.Pairs.Count == b.Pairs.Count,
            (PlutusData.Integer a, PlutusData.Integer b) => a.Value == b.Value,
            (PlutusData.Bytes a, PlutusData.Bytes b) => a.Value == b.Value,
            _ => ReferenceEquals(left, right),
        };
}
