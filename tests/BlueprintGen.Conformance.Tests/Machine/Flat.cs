using System.Numerics;
using System.Text;

namespace BlueprintGen.Conformance.Tests.Machine;

/// <summary>Writes terms in flat, from the specification, as text of ones and zeros. A bar stands for padding.</summary>
internal static class Flat
{
    public const string Error = "0110";

    public static string UnitValue => Constant([3], "");

    public static string Variable(int index) => "0000" + Natural(index);

    public static string Delay(string term) => "0001" + term;

    public static string Lambda(string body) => "0010" + body;

    public static string Apply(string function, params string[] arguments) =>
        arguments.Aggregate(function, (applied, argument) => "0011" + applied + argument);

    public static string Force(string term) => "0101" + term;

    public static string Builtin(int tag) => "0111" + Bits(tag, 7);

    public static string Constr(int tag, string[] fields) => "1000" + Natural(tag) + List(fields);

    public static string Case(string scrutinee, string[] branches) => "1001" + scrutinee + List(branches);

    public static string Integer(BigInteger value) => Constant([0], Signed(value));

    public static string Bytes(ReadOnlySpan<byte> value) => Constant([1], Blocks(value));

    public static string Text(string value) => Constant([2], Blocks(Encoding.UTF8.GetBytes(value)));

    public static string Bool(bool value) => Constant([4], value ? "1" : "0");

    public static string Data(PlutusData value) => Constant([8], Blocks(value.ToCbor()));

    public static string Integers(IEnumerable<BigInteger> values) => Constant([7, 5, 0], List(values.Select(Signed)));

    public static string EmptyList(int itemTypeTag) => Constant([7, 5, itemTypeTag], List([]));

    public static byte[] Program(int minorVersion, string term)
    {
        var bits = new StringBuilder();
        foreach (var bit in Natural(1) + Natural(minorVersion) + Natural(0) + term + "|")
        {
            bits.Append(bit == '|' ? "1".PadLeft(8 - (bits.Length % 8), '0') : bit);
        }

        return [.. bits.ToString().Chunk(8).Select(octet => Convert.ToByte(new string(octet), 2))];
    }

    private static string Constant(int[] type, string value) => "0100" + List(type.Select(tag => Bits(tag, 4))) + value;

    private static string List(IEnumerable<string> items) => string.Concat(items.Select(item => "1" + item)) + "0";

    private static string Blocks(ReadOnlySpan<byte> bytes) =>
        "|"
        + string.Concat(
            bytes
                .ToArray()
                .Chunk(255)
                .Select(block => Bits(block.Length, 8) + string.Concat(block.Select(value => Bits(value, 8))))
        )
        + Bits(0, 8);

    private static string Signed(BigInteger value) => Natural(value < 0 ? (-2 * value) - 1 : 2 * value);

    private static string Natural(BigInteger value) =>
        value < 128 ? Bits((int)value, 8) : Bits((int)(value % 128) + 128, 8) + Natural(value / 128);

    private static string Bits(int value, int count) => Convert.ToString(value, 2).PadLeft(count, '0');
}
