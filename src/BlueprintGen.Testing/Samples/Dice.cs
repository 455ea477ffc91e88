namespace BlueprintGen.Testing;

/// <summary>
/// Seeded choices. Those for one place are dealt like cards, so each comes up once before any comes up twice.
/// </summary>
internal sealed class Dice(int seed)
{
    private readonly Dictionary<(object Place, int Count), Queue<int>> decks = [];

    public Random Random { get; } = new(seed);

    public T Deal<T>(object place, IReadOnlyList<T> options)
    {
        decks.TryAdd((place, options.Count), new());
        var deck = decks[(place, options.Count)];
        if (deck.Count == 0)
        {
            int[] order = [.. Enumerable.Range(0, options.Count)];
            Random.Shuffle(order);
            Array.ForEach(order, deck.Enqueue);
        }

        return options[deck.Dequeue()];
    }

    public byte[] Bytes(int length)
    {
        var bytes = new byte[length];
        Random.NextBytes(bytes);
        return bytes;
    }
}
