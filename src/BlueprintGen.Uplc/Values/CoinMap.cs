using System.Collections.Immutable;
using System.Numerics;
using Amounts = System.Collections.Immutable.ImmutableSortedDictionary<
    BlueprintGen.ByteString,
    System.Numerics.BigInteger
>;

namespace BlueprintGen.Uplc;

/// <summary>
/// The builtin type <c>value</c>: amounts by policy and name, in order, with no zero and no empty policy.
/// </summary>
/// <param name="Policies">The amounts.</param>
/// <param name="Sizes">How many policies have each number of names, for the largest of them.</param>
/// <param name="Count">The number of amounts.</param>
/// <param name="NegativeCount">How many of them are negative.</param>
internal sealed record CoinMap(
    ImmutableSortedDictionary<ByteString, Amounts> Policies,
    ImmutableSortedDictionary<int, int> Sizes,
    int Count,
    int NegativeCount
)
{
    public const int MaxKeyLength = 32;

    public static CoinMap Empty { get; } =
        new(
            ImmutableSortedDictionary<ByteString, Amounts>.Empty,
            ImmutableSortedDictionary.Create<int, int>(new Descending()),
            0,
            0
        );

    /// <summary>The size by which a look-up is costed.</summary>
    public long Depth => BitLength(Policies.Count) + BitLength(Sizes.Keys.FirstOrDefault());

    public IEnumerable<(ByteString Policy, ByteString Name, BigInteger Amount)> Entries =>
        Policies.SelectMany(policy => policy.Value.Select(name => (policy.Key, name.Key, name.Value)));

    public static bool IsAmount(BigInteger amount) => amount.GetBitLength() <= 127;

    /// <summary>
    /// Reads pairs of a policy and its pairs of a name and an amount, which must be in normal form already.
    /// </summary>
    public static CoinMap? FromNormalForm(ConstantList policies, out string? problem)
    {
        problem = KeyProblem(policies, "policies");
        var map = Empty;
        for (var rest = policies; problem is null && !rest.IsEmpty; rest = rest.Tail!)
        {
            var names = rest.Head.Pair.Second.List;
            problem = KeyProblem(names, "names") ?? AmountProblem(names);
            var policy = new ByteString(problem is null ? rest.Head.Pair.First.Bytes : []);
            foreach (var entry in problem is null ? names.Items() : [])
            {
                map = map.With(policy, new(entry.Pair.First.Bytes), entry.Pair.Second.Integer);
            }
        }

        return problem is null ? map : null;
    }

    public BigInteger AmountOf(ByteString policy, ByteString name) =>
        Policies.TryGetValue(policy, out var names) ? names.GetValueOrDefault(name) : 0;

    /// <summary>Sets one amount. Zero removes it.</summary>
    public CoinMap With(ByteString policy, ByteString name, BigInteger amount)
    {
        var before = Policies.GetValueOrDefault(policy, Amounts.Empty);
        var after = amount.IsZero ? before.Remove(name) : before.SetItem(name, amount);
        var wasNegative = before.GetValueOrDefault(name).Sign < 0 ? 1 : 0;
        var isNegative = amount.Sign < 0 ? 1 : 0;
        return new(
            after.IsEmpty ? Policies.Remove(policy) : Policies.SetItem(policy, after),
            Tally(Tally(Sizes, before.Count, -1), after.Count, 1),
            Count - before.Count + after.Count,
            NegativeCount - wasNegative + isNegative
        );
    }

    private static string? KeyProblem(ConstantList entries, string what)
    {
        for (var rest = entries; !rest.IsEmpty; rest = rest.Tail!)
        {
            var key = rest.Head.Pair.First.Bytes;
            if (key.Length > MaxKeyLength)
            {
                return $"one of the {what} has more than {MaxKeyLength} bytes";
            }

            if (!rest.Tail!.IsEmpty && key.SequenceCompareTo(rest.Tail.Head.Pair.First.Bytes) >= 0)
            {
                return $"the {what} are not in strictly ascending order";
            }
        }

        return null;
    }

    private static string? AmountProblem(ConstantList names)
    {
        if (names.IsEmpty)
        {
            return "a policy has no names";
        }

        var amounts = names.Items().Select(entry => entry.Pair.Second.Integer);
        return amounts.All(amount => !amount.IsZero && IsAmount(amount))
            ? null
            : "an amount is zero or does not fit in 128 bits";
    }

    private static ImmutableSortedDictionary<int, int> Tally(
        ImmutableSortedDictionary<int, int> sizes,
        int size,
        int change
    )
    {
        var count = sizes.GetValueOrDefault(size) + change;
        return size == 0 || count == 0 ? sizes.Remove(size) : sizes.SetItem(size, count);
    }

    private static int BitLength(int count) => 32 - BitOperations.LeadingZeroCount((uint)count);

    private sealed class Descending : IComparer<int>
    {
        public int Compare(int x, int y) => y.CompareTo(x);
    }
}
