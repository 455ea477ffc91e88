using System.Numerics;
using static BlueprintGen.Conformance.Tests.Machine.Flat;

namespace BlueprintGen.Conformance.Tests.Machine;

/// <summary>Random calls of the builtins, with arguments at the edges of machine words and of costing's words.</summary>
internal sealed class RandomCalls(Random random)
{
    // By tag: the forces, the arguments and the result. i integer, n small integer, b bytes, s string, o bool, u unit,
    // d data, l list of data, m list of pairs, p pair of data, c tag and fields, j list of integers, a array, v value,
    // k key of a value, w value as data, g G1, h G2, G and H lists of them, r Miller result, and a digit for
    // bytes of a signature's sizes.
    private static readonly string[] Signatures = """
        0iii 0iii 0iii 0iii 0iii 0iii 0iii 0iio 0iio 0iio
        0bbb 0nbb 0nibb 0bi 0bni 0bbo 0bbo 0bbo 0bb 0bb
        0bb 02b4o 0sss 0sso 0sb 0bs 1oiii 1uii 1sii 2pd
        2pd 2liii 1dll 1ld 1ll 1lo 1diiiiii 0ild 0md 0ld
        0id 0bd 0dc 0dm 0dl 0di 0db 0ddo 0ddp 0ul
        0um 0db 0324o 02b4o 0ggg 0gg 0igg 0ggo 0gb 0bg
        0bbg 0hhh 0hh 0ihh 0hho 0hb 0bh 0bbh 0ghr 0rrr
        0rro 0bb 0bb 0onib 0obi 0obbb 0obbb 0obbb 0bb 0bno
        0bjob 0nnb 0bib 0bib 0bi 0bi 0bb 0iiii 1nll 1ai
        1la 1and 0jGg 0jHh 0kkivv 0kkvi 0vvv 0vvo 0vd 0wv
        0ivv
        """.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    private static readonly int[] EdgeBits =
    [
        0,
        7,
        8,
        31,
        32,
        54,
        55,
        56,
        62,
        63,
        63,
        64,
        64,
        65,
        126,
        127,
        128,
        191,
        192,
        256,
        512,
        640,
    ];

    public static string Call(int tag, params string[] arguments) =>
        Apply(
            Enumerable.Range(0, Signatures[tag][0] - '0').Aggregate(Builtin(tag), (term, _) => Force(term)),
            arguments
        );

    /// <summary>A call whose result is serialised, so that any kind can be compared.</summary>
    public string Next(int tag)
    {
        var signature = Signatures[tag];
        var arguments = signature[1..^1].Select(kind => Argument(random.Chance(2) ? 'd' : kind)).ToArray();
        if (arguments.Length == 2 && signature[1] == signature[2] && random.Chance(20))
        {
            arguments[1] = arguments[0];
        }

        return Call(51, AsData(signature[^1], Call(tag, arguments)));
    }

    public BigInteger Number()
    {
        var magnitude = random.Chance(25)
            ? new BigInteger(random.Bytes(random.Next(40)).Span, isUnsigned: true)
            : (BigInteger.One << EdgeBits[random.Next(EdgeBits.Length)]) + random.Next(-2, 3);
        return random.Chance(35) ? -magnitude : magnitude;
    }

    private static string AsData(char kind, string term) =>
        kind switch
        {
            'i' => Call(40, term),
            'b' => Call(41, term),
            's' => AsData('b', Call(24, term)),
            'o' => AsData('i', Call(26, term, Integer(1), Integer(0))),
            'l' => Call(39, term),
            'm' => Call(38, term),
            'p' => AsData('m', Call(32, term, Call(50, UnitValue))),
            'c' => Call(37, Call(29, term), Call(30, term)),
            'a' => AsData('i', Call(89, term)),
            'v' => Call(98, term),
            'g' => AsData('b', Call(58, term)),
            'h' => AsData('b', Call(65, term)),
            'r' => AsData('o', Call(70, term, term)),
            _ => term,
        };

    private string Argument(char kind) =>
        kind switch
        {
            'i' => Integer(random.Chance(20) ? random.Next(-70, 70) : Number()),
            'n' => Integer(Small()),
            'b' => Bytes(Content()),
            'k' => Bytes(random.Chance(5) ? new byte[33] : Key()),
            '2' or '4' => Bytes(random.Bytes((16 * (kind - '0')) + (random.Chance(5) ? 1 : 0))),
            '3' => Bytes([(byte)random.Next(2, 5), .. random.Bytes(32).Span]),
            's' => Text(string.Concat(random.Times(0, 12, () => random.GetItems(["a", "é", "€", "😀"], 1)[0]))),
            'o' => Bool(random.Chance(50)),
            'u' => UnitValue,
            'l' => Call(44, Data(new PlutusData.List([.. random.Times(0, 4, () => AnyData(1))]))),
            'm' => Call(43, Data(AnyMap(1))),
            'p' => Call(48, Argument('d'), Argument('d')),
            'j' => Integers(random.Times(0, 3, Small)),
            'a' => Call(90, Argument('l')),
            'v' => Call(99, Argument('w')),
            'w' => Data(
                Keyed(() => Keyed(() => random.Chance(80) ? random.Next(1, 9) : Number(), fewest: 1), fewest: 0)
            ),
            'g' => Call(60, Argument('k'), Argument('k')),
            'h' => Call(67, Argument('k'), Argument('k')),
            'G' => Call(32, Argument('g'), Call(32, Argument('g'), EmptyList(9))),
            'H' => Call(32, Argument('h'), EmptyList(10)),
            'r' => Call(68, Argument('g'), Argument('h')),
            _ => Data(AnyData(3)),
        };

    private BigInteger Small() => random.Chance(12) ? Number() : random.Next(-1, random.Chance(70) ? 12 : 270);

    private ByteString Content()
    {
        var length = Math.Max(0, (8 * random.GetItems([0, 0, 1, 1, 2, 4, 8, 9, 16, 32], 1)[0]) + random.Next(-1, 2));
        return random.Chance(30)
            ? new([.. random.Times(length, length, () => (byte)(random.Chance(80) ? 0 : 65))])
            : random.Bytes(length);
    }

    private byte[] Key() => random.Times(0, 2, () => (byte)random.Next(3));

    private PlutusData.Map Keyed(Func<PlutusData> value, int fewest) =>
        new([
            .. random
                .Times(fewest, 5, () => new ByteString(Key()))
                .Distinct()
                .Order()
                .Select(key => ((PlutusData)key, value())),
        ]);

    private PlutusData.Map AnyMap(int depth) => new([.. random.Times(0, 3, () => (AnyData(depth), AnyData(depth)))]);

    private PlutusData AnyData(int depth) =>
        random.Next(depth == 0 ? 2 : 5) switch
        {
            0 => Number(),
            1 => Content(),
            2 => new PlutusData.List([.. random.Times(0, 3, () => AnyData(depth - 1))]),
            3 => AnyMap(depth - 1),
            _ => new PlutusData.Constructor(
                random.GetItems<ulong>([0, 6, 7, 127, 128, ulong.MaxValue], 1)[0],
                [.. random.Times(0, 3, () => AnyData(depth - 1))]
            ),
        };
}
