using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen;

/// <summary>
/// The ledger's view of one transaction: where each input, policy, withdrawal and output stands. Use it for redeemer
/// pointers, and for the positions that contracts take inside their redeemers. Asking for what is not there throws a
/// <see cref="KeyNotFoundException"/> that names it.
/// </summary>
[JsonConverter(typeof(RefusingJsonConverter))]
public sealed class TransactionLayout
{
    private static readonly Comparer<RewardAddress> LedgerOrder = Comparer<RewardAddress>.Create(
        static (a, b) =>
            (a.NetworkId, a.Credential is Credential.Key, a.Credential.Hash).CompareTo(
                (b.NetworkId, b.Credential is Credential.Key, b.Credential.Hash)
            )
    );

    private readonly OutputReference[] inputs;
    private readonly OutputReference[] referenceInputs;
    private readonly ByteString[] policies;
    private readonly RewardAddress[] withdrawals;
    private readonly Dictionary<OutputHandle, int> outputs = [];
    private readonly Voter[] voters = [];

    /// <summary>
    /// Sorts the parts of a transaction as the ledger does. Each collection must be whole, but may be in any order.
    /// </summary>
    /// <param name="inputs">Every spent UTxO, those at key addresses too. Collateral does not count.</param>
    /// <param name="referenceInputs">Every referenced UTxO, those that only carry a script too.</param>
    /// <param name="policies">The id of every policy that mints or burns, native ones too.</param>
    /// <param name="withdrawals">Every reward address that is withdrawn from.</param>
    /// <param name="outputs">A handle for each output, in the transaction's order.</param>
    /// <exception cref="ArgumentException">One handle is given for two outputs.</exception>
    public TransactionLayout(
        IEnumerable<OutputReference> inputs,
        IEnumerable<OutputReference>? referenceInputs = null,
        IEnumerable<ByteString>? policies = null,
        IEnumerable<RewardAddress>? withdrawals = null,
        IEnumerable<OutputHandle>? outputs = null
    )
    {
        ArgumentNullException.ThrowIfNull(inputs);
        this.inputs = SortedInputs(inputs);
        this.referenceInputs = SortedInputs(referenceInputs ?? []);
        this.policies = Sorted(policies, null);
        this.withdrawals = Sorted(withdrawals, LedgerOrder);
        Outputs = [.. outputs ?? []];
        foreach (var handle in Outputs)
        {
            if (!this.outputs.TryAdd(handle, this.outputs.Count))
            {
                throw new ArgumentException($"The handle \"{handle}\" is given for two outputs.", nameof(outputs));
            }
        }
    }

    /// <summary>The spent UTxOs, in the ledger's order.</summary>
    public IReadOnlyList<OutputReference> Inputs => inputs.AsReadOnly();

    /// <summary>The referenced UTxOs, in the ledger's order.</summary>
    public IReadOnlyList<OutputReference> ReferenceInputs => referenceInputs.AsReadOnly();

    /// <summary>The ids of the policies that mint or burn, in the ledger's order.</summary>
    public IReadOnlyList<ByteString> Policies => policies.AsReadOnly();

    /// <summary>The reward addresses in the ledger's order, which puts scripts before keys.</summary>
    public IReadOnlyList<RewardAddress> Withdrawals => withdrawals.AsReadOnly();

    /// <summary>A handle for each output, in the transaction's order.</summary>
    public IReadOnlyList<OutputHandle> Outputs { get; }

    /// <summary>Who votes, in the ledger's order. Set it to all of the transaction's voters, in any order.</summary>
    public IReadOnlyList<Voter> Voters
    {
        get => voters.AsReadOnly();
        init => voters = Sorted(value, Voter.LedgerOrder);
    }

    /// <summary>The CBOR of each certificate, in the transaction's order, which the ledger keeps.</summary>
    public IReadOnlyList<ByteString> Certificates { get; init; } = [];

    /// <summary>The layout of a transaction that any library made.</summary>
    /// <param name="transaction">The whole transaction, or only its body.</param>
    /// <param name="outputs">Your handles for its first outputs, in order. The others get new ones.</param>
    /// <exception cref="FormatException">The bytes are no transaction.</exception>
    public static TransactionLayout FromCbor(
        ReadOnlySpan<byte> transaction,
        IReadOnlyList<OutputHandle>? outputs = null
    )
    {
        CborScanner.ReadWhole(transaction, "a transaction", static (ref CborScanner whole) => whole.Skip());
        var cbor = new CborScanner(transaction, "a transaction");
        if (cbor.NextMajor != Major.Map)
        {
            cbor.BeginArray();
        }

        var fields = cbor.ReadFields();
        return LedgerCbor.ReadLayout(cbor, fields, outputs);
    }

    /// <summary>The position of a spent UTxO. It is also the index of its spend redeemer.</summary>
    public int InputIndex(OutputReference input) => Find(inputs, input, null, "spend");

    /// <summary>The position of a referenced UTxO among the reference inputs.</summary>
    public int ReferenceInputIndex(OutputReference input) => Find(referenceInputs, input, null, "reference");

    /// <summary>The index of a policy's mint redeemer.</summary>
    public int PolicyIndex(ByteString policyId) => Find(policies, policyId, null, "mint or burn under the policy");

    /// <summary>
    /// The position of a policy in the mint value that a script sees. V1 and V2 see an entry for ADA first.
    /// </summary>
    public int PolicyIndexSeenBy(PlutusVersion version, ByteString policyId) =>
        PolicyIndex(policyId) + (version < PlutusVersion.V3 ? 1 : 0);

    /// <summary>The index of a withdrawal's redeemer.</summary>
    public int WithdrawalIndex(RewardAddress address) => Find(withdrawals, address, LedgerOrder, "withdraw from");

    /// <summary>
    /// The position of a withdrawal in the list that a script sees. V1 and V2 see keys first, unlike V3 and the
    /// redeemer's index.
    /// </summary>
    public int WithdrawalIndexSeenBy(PlutusVersion version, RewardAddress address)
    {
        var index = WithdrawalIndex(address);
        if (version >= PlutusVersion.V3)
        {
            return index;
        }

        return address.Credential is Credential.Key
            ? index - withdrawals.Count(other => other.Credential is Credential.Script)
            : index + withdrawals.Count(other => other.Credential is Credential.Key);
    }

    /// <summary>The index of a voter's redeemer, and its position in the votes that a script sees.</summary>
    public int VoterIndex(Voter voter) => Find(voters, voter, Voter.LedgerOrder, "have a vote of");

    /// <summary>The position of an output.</summary>
    public int OutputIndex(OutputHandle output) =>
        outputs.TryGetValue(output, out var index)
            ? index
            : throw new KeyNotFoundException($"The transaction does not have the output \"{output}\".");

    /// <summary>The handle of the one output that pays to <paramref name="address"/>.</summary>
    /// <exception cref="InvalidOperationException">Several do.</exception>
    public OutputHandle OutputTo(Address address) =>
        Outputs.Where(output => output.Address == address).Take(2).ToList() switch
        {
            [var only] => only,
            [] => throw new KeyNotFoundException($"The transaction does not pay to {address}."),
            _ => throw new InvalidOperationException($"Several outputs pay to {address}. Choose one from Outputs."),
        };

    private static T[] Sorted<T>(IEnumerable<T>? items, IComparer<T>? order)
    {
        T[] sorted = [.. (items ?? []).Distinct()];
        Array.Sort(sorted, order);
        return sorted;
    }

    /// <summary>
    /// Sorts by the start of each id, which needs no pointer to be followed, and then only the few that share one.
    /// </summary>
    private static OutputReference[] SortedInputs(IEnumerable<OutputReference> inputs)
    {
        OutputReference[] sorted = [.. inputs];
        var starts = Array.ConvertAll(sorted, static input =>
        {
            Span<byte> start = stackalloc byte[sizeof(ulong)];
            input.TransactionId.Span[..Math.Min(start.Length, input.TransactionId.Length)].CopyTo(start);
            return System.Buffers.Binary.BinaryPrimitives.ReadUInt64BigEndian(start);
        });
        Array.Sort(starts, sorted);
        var mayRepeat = false;
        for (var first = 0; first < sorted.Length; )
        {
            var count = starts.AsSpan(first).IndexOfAnyExcept(starts[first]) is >= 0 and var end
                ? end
                : sorted.Length - first;
            sorted.AsSpan(first, count).Sort();
            mayRepeat |= count > 1;
            first += count;
        }

        return mayRepeat ? [.. sorted.Where((input, i) => i == 0 || input != sorted[i - 1])] : sorted;
    }

    private static int Find<T>(T[] sorted, T item, IComparer<T>? order, string verb)
    {
        ArgumentNullException.ThrowIfNull(item);
        return Array.BinarySearch(sorted, item, order) is >= 0 and var index
            ? index
            : throw new KeyNotFoundException($"The transaction does not {verb} {item}.");
    }
}
