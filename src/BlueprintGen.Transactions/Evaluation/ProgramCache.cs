using BlueprintGen.Uplc;

namespace BlueprintGen.Transactions;

/// <summary>Decoded scripts by hash. When their code passes the capacity, those that were used longest ago go.</summary>
internal sealed class ProgramCache(int capacityInBytes)
{
    // So that a flood of tiny scripts is bounded too.
    private const int EntryOverhead = 256;

    private readonly Dictionary<ByteString, LinkedListNode<Entry>> entries = [];
    private readonly LinkedList<Entry> byUse = [];
    private long size;

    /// <summary>One for the process, because each build without an evaluator makes a new one.</summary>
    public static ProgramCache Shared { get; } = new(capacityInBytes: 2 << 20);

    /// <exception cref="FormatException">The script holds no program.</exception>
    public UplcProgram Get(PlutusScript script) => FindOrAdd(script).Value;

    private Lazy<UplcProgram> FindOrAdd(PlutusScript script)
    {
        var hash = script.Hash;
        lock (entries)
        {
            if (entries.TryGetValue(hash, out var node))
            {
                byUse.Remove(node);
            }
            else
            {
                node = new(new(hash, script.Cbor.Length + EntryOverhead, new(() => UplcProgram.FromScript(script))));
                entries[hash] = node;
                size += node.Value.Size;
            }

            byUse.AddFirst(node);
            while (size > capacityInBytes && byUse.Count > 1)
            {
                var oldest = byUse.Last!.Value;
                byUse.RemoveLast();
                entries.Remove(oldest.Hash);
                size -= oldest.Size;
            }

            return node.Value.Program;
        }
    }

    private sealed record Entry(ByteString Hash, int Size, Lazy<UplcProgram> Program);
}
