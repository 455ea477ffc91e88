using System.Runtime.InteropServices;

namespace BlueprintGen.Uplc;

/// <summary>Reads a constant of a known type, from flat or from text, on a stack of its own.</summary>
internal abstract class ConstantReader
{
    private static readonly ConstantType CoinEntries = KeyedList(KeyedList(ConstantType.Simple(ValueKind.Integer)));

    private readonly Stack<(ConstantType Type, int Start)> open = new();
    private readonly List<CekValue> items = [];
    private readonly Dictionary<(ValueKind, ConstantType, ConstantType?), ConstantType> types = [];

    public CekValue Read(ConstantType type)
    {
        if (type.First is null && type.Kind != ValueKind.Coins)
        {
            return ReadSimple(type.Kind);
        }

        Begin(type);
        while (open.TryPeek(out var container))
        {
            if (NextPart(container.Type, items.Count - container.Start) is { } part)
            {
                Begin(part);
            }
            else
            {
                Close();
            }
        }

        var value = items[0];
        items.Clear();
        return value;
    }

    protected abstract CekValue ReadSimple(ValueKind kind);

    /// <summary>Reads what stands before an item or at the end of a list, and says whether an item follows.</summary>
    protected abstract bool ReadListMark(int itemsRead);

    /// <summary>Reads what stands before, between or after the parts of a pair.</summary>
    protected abstract void ReadPairMark(int partsRead);

    protected abstract FormatException Malformed(string problem);

    /// <summary>Builds a type from its kinds in prefix order, which must make exactly one type.</summary>
    protected ConstantType TypeFromPrefix(List<ValueKind> kinds)
    {
        if (kinds.Count == 1)
        {
            return ConstantType.Simple(kinds[0]);
        }

        var built = new Stack<ConstantType>();
        for (var i = kinds.Count - 1; i >= 0; i--)
        {
            var type = ConstantType.ParameterCount(kinds[i]) switch
            {
                0 => ConstantType.Simple(kinds[i]),
                1 => Shared(kinds[i], built.Pop()),
                _ => Shared(kinds[i], built.Pop(), built.Pop()),
            };
            built.Push(type);
        }

        return built.Pop();
    }

    private static ConstantType KeyedList(ConstantType value) =>
        ConstantType.Of(ValueKind.List, ConstantType.Of(ValueKind.Pair, ConstantType.Simple(ValueKind.Bytes), value));

    /// <summary>One instance for each type in a program, since the price of <c>mkCons</c> covers no walk of a type.</summary>
    private ConstantType Shared(ValueKind kind, ConstantType first, ConstantType? second = null)
    {
        if (!types.TryGetValue((kind, first, second), out var type))
        {
            type = ConstantType.Of(kind, first, second);
            types[(kind, first, second)] = type;
        }

        return type;
    }

    private void Begin(ConstantType type)
    {
        if (type.First is not null || type.Kind == ValueKind.Coins)
        {
            open.Push((type, items.Count));
        }
        else
        {
            items.Add(ReadSimple(type.Kind));
        }
    }

    private ConstantType? NextPart(ConstantType container, int partsRead)
    {
        switch (container.Kind)
        {
            case ValueKind.Coins:
                return partsRead == 0 ? CoinEntries : null;
            case ValueKind.Pair:
                ReadPairMark(partsRead);
                return partsRead switch
                {
                    0 => container.First,
                    1 => container.Second,
                    _ => null,
                };
            default:
                return ReadListMark(partsRead) ? container.First : null;
        }
    }

    private void Close()
    {
        var (type, start) = open.Pop();
        var parts = CollectionsMarshal.AsSpan(items)[start..];
        var value = type.Kind switch
        {
            ValueKind.List => CekValue.Of(ConstantList.Of(type, parts)),
            ValueKind.Array => new(ValueKind.Array, new ConstantArray(type, parts.ToArray())),
            ValueKind.Pair => CekValue.PairOf(type, parts[0], parts[1]),
            _ => CekValue.Of(
                CoinMap.FromNormalForm(parts[0].List, out var problem) ?? throw Malformed($"in a value, {problem}")
            ),
        };
        CollectionsMarshal.SetCount(items, start);
        items.Add(value);
    }
}
