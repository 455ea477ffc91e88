using System.Numerics;

namespace BlueprintGen.Uplc;

/// <summary>The builtins of the type <c>value</c> (CIP-153).</summary>
internal static class CoinBuiltins
{
    private const int MaxDataEntries = 40_000;

    public static CekValue Insert(ref Call call)
    {
        var amount = call[2].Integer;
        if (HasValidKeys(ref call))
        {
            return CekValue.Of(call[3].Coins.With(new(call[0].Bytes), new(call[1].Bytes), Checked(ref call, amount)));
        }

        // Inserting zero is deleting, and no entry has such a key.
        return amount.IsZero ? call[3] : throw call.Fail($"a key has more than {CoinMap.MaxKeyLength} bytes");
    }

    public static CekValue Lookup(ref Call call) =>
        CekValue.Of(HasValidKeys(ref call) ? call[2].Coins.AmountOf(new(call[0].Bytes), new(call[1].Bytes)) : 0);

    public static CekValue Union(ref Call call)
    {
        var sum = call[0].Coins;
        foreach (var (policy, name, amount) in call[1].Coins.Entries)
        {
            sum = sum.With(policy, name, Checked(ref call, sum.AmountOf(policy, name) + amount));
        }

        return CekValue.Of(sum);
    }

    public static CekValue Contains(ref Call call)
    {
        var whole = call[0].Coins;
        var part = call[1].Coins;
        if (whole.NegativeCount > 0 || part.NegativeCount > 0)
        {
            throw call.Fail("an amount is negative");
        }

        return CekValue.Of(
            whole.Count >= part.Count
                && part.Entries.All(entry => whole.AmountOf(entry.Policy, entry.Name) >= entry.Amount)
        );
    }

    public static CekValue Scale(ref Call call)
    {
        var scaled = CoinMap.Empty;
        foreach (var (policy, name, amount) in call[1].Coins.Entries)
        {
            scaled = scaled.With(policy, name, Checked(ref call, amount * call[0].Integer));
        }

        return CekValue.Of(scaled);
    }

    public static CekValue ToData(ref Call call)
    {
        if (call[0].Coins.Count > MaxDataEntries)
        {
            throw call.Fail($"it has more than {MaxDataEntries} entries");
        }

        var builder = new DataBuilder();
        builder.Open(ValueKind.DataMap);
        foreach (var (policy, names) in call[0].Coins.Policies)
        {
            builder.AddBytes(policy.ToArray());
            builder.Open(ValueKind.DataMap);
            foreach (var (name, amount) in names)
            {
                builder.AddBytes(name.ToArray());
                builder.AddInteger(CekValue.Of(amount));
            }

            builder.Close();
        }

        builder.Close();
        return builder.Take();
    }

    public static CekValue FromData(ref Call call)
    {
        if (!IsMapOfBytes(call[0], names => IsMapOfBytes(names, amount => amount.Kind == ValueKind.DataInteger)))
        {
            throw call.Fail("the data is not a map of bytes to maps of bytes to integers");
        }

        return CekValue.Of(CoinMap.FromNormalForm(call[0].List, out var problem) ?? throw call.Fail(problem!));
    }

    private static bool IsMapOfBytes(CekValue data, Func<CekValue, bool> isValue) =>
        data.Kind == ValueKind.DataMap
        && data.List.Items().All(entry => entry.Pair.First.Kind == ValueKind.DataBytes && isValue(entry.Pair.Second));

    private static bool HasValidKeys(ref Call call) =>
        Math.Max(call[0].Bytes.Length, call[1].Bytes.Length) <= CoinMap.MaxKeyLength;

    private static BigInteger Checked(ref Call call, BigInteger amount) =>
        CoinMap.IsAmount(amount) ? amount : throw call.Fail("an amount does not fit in 128 bits");
}
