using BlueprintGen.Uplc;

namespace BlueprintGen.Transactions;

/// <summary>Decoded scripts by hash. When their code passes the capacity, those that were used longest ago go.</summary>
internal sealed class ProgramCache(int capacityInBytes)
{
    // So that a flood of tiny scripts is bounded too.
    private const int EntryOverhead = 256;

    // Real code takes about ten times its size. A crafted constant can take thousands, and is then counted by its memory.
    private const int MostMemoryPerByte = 64;

    private readonly Dictionary<ByteString, LinkedListNode<Entry>> entries = [];
    private readonly LinkedList<Entry> byUse = [];
    private long size;

    /// <summary>One for the process, because each build without an evaluator makes a new one.</summary>
    public static ProgramCache Shared { get; } = new(capacityInBytes: 2 << 20);

    /// <exception cref="FormatException">The node would not decode the script.</exception>
    public UplcProgram Get(PlutusScript script)
    {
        if (Find(script.Hash) is { } known)
        {
            return known;
        }

        var before = GC.GetAllocatedBytesForCurrentThread();
        var program = UplcProgram.Decode(script);
        var memory = GC.GetAllocatedBytesForCurrentThread() - before;
        Add(new(script.Hash, Math.Max(script.Cbor.Length + EntryOverhead, memory / MostMemoryPerByte), program));
        return program;
    }

    private UplcProgram? Find(ByteString hash)
    {
        lock (entries)
        {
            if (entries.TryGetValue(hash, out var node))
            {
                byUse.Remove(node);
                byUse.AddFirst(node);
            }

            return node?.Value.Program;
        }
    }

    private void Add(Entry entry)
    {
        lock (entries)
        {
            if (entries.ContainsKey(entry.Hash))
            {
                return;
            }

            entries[entry.Hash] = byUse.AddFirst(entry);
            size += entry.Size;
            while (size > capacityInBytes && byUse.Count > 1)
            {
                var oldest = byUse.Last!.Value;
                byUse.RemoveLast();
                entries.Remove(oldest.Hash);
                size -= oldest.Size;
            }
        }
    }

    private sealed record Entry(ByteString Hash, long Size, UplcProgram Program);
}
