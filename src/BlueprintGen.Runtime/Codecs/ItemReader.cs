using System.Buffers;
using System.Runtime.CompilerServices;

namespace BlueprintGen.CompilerServices;

/// <summary>Reads the items of a container into an array of exactly their number, and allocates nothing else.</summary>
internal static class ItemReader
{
    private const int StackItems = 8;

    private interface ISource<T>
    {
        T Read(ref PlutusReader reader);
    }

    public static T[] ReadAll<T>(ref PlutusReader reader, Container list, PlutusCodec<T> item) =>
        Collect<T, Items<T>>(ref reader, list, new(item));

    public static (TKey, TValue)[] ReadAll<TKey, TValue>(
        ref PlutusReader reader,
        Container map,
        PlutusCodec<TKey> key,
        PlutusCodec<TValue> value
    ) => Collect<(TKey, TValue), Pairs<TKey, TValue>>(ref reader, map, new(key, value));

    private static T[] Collect<T, TSource>(ref PlutusReader reader, Container container, TSource source)
        where TSource : struct, ISource<T>
    {
        T[] items = [];
        if (container.Count == Container.IndefiniteCount)
        {
            items = CollectIndefinite<T, TSource>(ref reader, container, source);
        }
        else if (container.Count > 0 && reader.Reserve(container.Count))
        {
            items = new T[container.Count];
            for (var i = 0; i < items.Length && !reader.Failed; i++)
            {
                items[i] = source.Read(ref reader);
            }
        }

        reader.End(container);
        return items;
    }

    private static T[] CollectIndefinite<T, TSource>(ref PlutusReader reader, Container container, TSource source)
        where TSource : struct, ISource<T>
    {
        var onStack = default(StackBuffer<T>);
        Span<T> buffer = onStack;
        T[]? rented = null;
        var count = 0;
        while (reader.HasMore(container, count))
        {
            if (count == buffer.Length)
            {
                var larger = ArrayPool<T>.Shared.Rent((int)Math.Min(Array.MaxLength, 2L * count));
                buffer.CopyTo(larger);
                Return(rented, count);
                rented = larger;
                buffer = larger;
            }

            buffer[count++] = source.Read(ref reader);
        }

        var items = reader.Failed ? [] : buffer[..count].ToArray();
        Return(rented, count);
        return items;
    }

    private static void Return<T>(T[]? rented, int used)
    {
        if (rented is not null)
        {
            rented.AsSpan(0, used).Clear();
            ArrayPool<T>.Shared.Return(rented);
        }
    }

    private readonly struct Items<T>(PlutusCodec<T> item) : ISource<T>
    {
        public T Read(ref PlutusReader reader) => item.Read(ref reader);
    }

    private readonly struct Pairs<TKey, TValue>(PlutusCodec<TKey> key, PlutusCodec<TValue> value)
        : ISource<(TKey, TValue)>
    {
        public (TKey, TValue) Read(ref PlutusReader reader) => (key.Read(ref reader), value.Read(ref reader));
    }

    [InlineArray(StackItems)]
    private struct StackBuffer<T>
    {
        private T first;
    }
}
