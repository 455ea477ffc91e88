using System.Globalization;
using System.Text;
using Neo.Cryptography.BLS12_381;

namespace BlueprintGen.Uplc;

/// <summary>Writes a constant's type and value, on a stack of its own.</summary>
internal sealed class ConstantPrinter(int limit)
{
    private readonly StringBuilder text = new();

    // Text, types, values, and the items that are left of a list.
    private readonly Stack<object> pending = new();

    /// <summary>Stops with an ellipsis at <paramref name="limit"/> characters, however large the constant is.</summary>
    public static string Print(CekValue constant, int limit = int.MaxValue)
    {
        var printer = new ConstantPrinter(limit);
        printer.Then(constant.Type, constant.IsData ? " (" : " ", constant, constant.IsData ? ")" : "");
        return printer.Finish();
    }

    public static string Print(ConstantType type)
    {
        var printer = new ConstantPrinter(int.MaxValue);
        printer.Then(type);
        return printer.Finish();
    }

    private string Finish()
    {
        while (text.Length <= limit && pending.TryPop(out var next))
        {
            switch (next)
            {
                case ConstantType type:
                    Then(Parts(type));
                    break;
                case CekValue value:
                    Then(Parts(value));
                    break;
                case IEnumerator<object> items:
                    ThenNextOf(items);
                    break;
                default:
                    text.Append(next);
                    break;
            }
        }

        if (text.Length <= limit)
        {
            return text.ToString();
        }

        var splitsCharacter = char.IsLowSurrogate(text[limit]);
        return text.ToString(0, splitsCharacter ? limit - 1 : limit) + "…";
    }

    private void Then(params object[] parts)
    {
        for (var i = parts.Length - 1; i >= 0; i--)
        {
            pending.Push(parts[i]);
        }
    }

    private void ThenNextOf(IEnumerator<object> items)
    {
        if (items.MoveNext())
        {
            Then(text[^1] == '[' ? "" : ", ", items.Current, items);
        }
    }

    private static object[] Parts(ConstantType type) =>
        type switch
        {
            { First: { } first, Second: { } second } => ["(pair ", first, " ", second, ")"],
            { First: { } first } => [$"({type.Name} ", first, ")"],
            _ => [type.Name],
        };

    private object[] Parts(CekValue value) =>
        value.Kind switch
        {
            ValueKind.Integer => [Number(value)],
            ValueKind.Bytes => ["#", Hex.Format(Shown(value))],
            ValueKind.String => [StringLiteral.Format(Encoding.UTF8.GetString(Shown(value)))],
            ValueKind.Unit => ["()"],
            ValueKind.Bool => [value.Bool ? "True" : "False"],
            ValueKind.List => List(value.List.Items().Cast<object>()),
            ValueKind.Array => List(value.Array.Items.Cast<object>()),
            ValueKind.Pair => ["(", value.Pair.First, ", ", value.Pair.Second, ")"],
            ValueKind.Coins => List(
                value.Coins.Policies.Select(policy => $"(#{policy.Key}, [{Amounts(policy.Value)}])")
            ),
            ValueKind.G1 => ["0x", Hex.Format(BlsPoints.Compress((G1Projective)value.Reference!))],
            ValueKind.G2 => ["0x", Hex.Format(BlsPoints.Compress((G2Projective)value.Reference!))],
            ValueKind.DataConstr => ["Constr ", value.Pair.First, " ", value.Pair.Second],
            ValueKind.DataMap => ["Map ", value.As(ValueKind.List)],
            ValueKind.DataList => ["List ", value.As(ValueKind.List)],
            ValueKind.DataInteger => ["I ", value.As(ValueKind.Integer)],
            ValueKind.DataBytes => ["B ", value.As(ValueKind.Bytes)],
            _ => ["<opaque>"],
        };

    private static object[] List(IEnumerable<object> items) => ["[", items.GetEnumerator(), "]"];

    private static string Amounts(IEnumerable<KeyValuePair<ByteString, System.Numerics.BigInteger>> amounts) =>
        string.Join(", ", amounts.Select(name => FormattableString.Invariant($"(#{name.Key}, {name.Value})")));

    private ReadOnlySpan<byte> Shown(CekValue value) => value.Bytes[..(int)Math.Min(value.Bytes.Length, 4L * limit)];

    private string Number(CekValue value) =>
        value.IntegerSize > limit
            ? $"<{value.Integer.GetBitLength()} bits>"
            : value.Integer.ToString(CultureInfo.InvariantCulture);
}
