using System.Globalization;
using System.Numerics;
using Neo.Cryptography.BLS12_381;
using Org.BouncyCastle.Crypto.Digests;

namespace BlueprintGen.Uplc;

/// <summary>
/// RFC 9380's suites BLS12381G1_XMD:SHA-256_SSWU_RO_ and its twin for G2, composed from the libraries' hash, field and
/// curve operations. It is not constant-time: a script's inputs are public.
/// </summary>
internal static class HashToCurve
{
    private const int ElementLength = 64;

    private static readonly BigInteger Prime = BigInteger.Parse(
        "1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab",
        NumberStyles.HexNumber,
        CultureInfo.InvariantCulture
    );

    private static readonly SswuMap<Fp> G1Map = new(
        new BaseField(),
        Element(IsogenyConstants.G1A),
        Element(IsogenyConstants.G1B),
        z: Element(11),
        [.. IsogenyConstants.G1.Select(polynomial => Array.ConvertAll(polynomial, Element))]
    );

    private static readonly SswuMap<Fp2> G2Map = new(
        new QuadraticField(),
        new Fp2(Element(0), Element(240)),
        new Fp2(Element(1012), Element(1012)),
        z: -new Fp2(Element(2), Element(1)),
        [
            .. IsogenyConstants.G2.Select(polynomial =>
                polynomial.Chunk(2).Select(parts => new Fp2(Element(parts[0]), Element(parts[1]))).ToArray()
            ),
        ]
    );

    public static G1Projective G1(ReadOnlySpan<byte> message, ReadOnlySpan<byte> tag)
    {
        var elements = HashToField(message, tag, count: 2);
        return (Point(elements[0]) + Point(elements[1])).ClearCofactor();

        static G1Projective Point(Fp element) =>
            G1Map.Map(element) is var (x, y) ? new(new G1Affine(x, y)) : G1Projective.Identity;
    }

    public static G2Projective G2(ReadOnlySpan<byte> message, ReadOnlySpan<byte> tag)
    {
        var parts = HashToField(message, tag, count: 4);
        return (Point(new(parts[0], parts[1])) + Point(new(parts[2], parts[3]))).ClearCofactor();

        static G2Projective Point(Fp2 element) =>
            G2Map.Map(element) is var (x, y) ? new(new G2Affine(x, y)) : G2Projective.Identity;
    }

    /// <summary>Section 5.2.</summary>
    private static Fp[] HashToField(ReadOnlySpan<byte> message, ReadOnlySpan<byte> tag, int count) =>
        [
            .. ExpandMessage(message, tag, count * ElementLength)
                .Chunk(ElementLength)
                .Select(bytes => Element(new BigInteger(bytes, isUnsigned: true, isBigEndian: true))),
        ];

    /// <summary>Section 5.3.1, expand_message_xmd.</summary>
    private static List<byte> ExpandMessage(ReadOnlySpan<byte> message, ReadOnlySpan<byte> tag, int length)
    {
        byte[] suffix = [.. tag, (byte)tag.Length];
        var seed = Sha256([.. new byte[64], .. message, (byte)(length >> 8), (byte)length, 0, .. suffix]);
        var block = new byte[seed.Length];
        List<byte> output = [];
        for (byte number = 1; output.Count < length; number++)
        {
            block = Sha256([.. seed.Zip(block, (left, right) => (byte)(left ^ right)), number, .. suffix]);
            output.AddRange(block);
        }

        return output;
    }

    private static byte[] Sha256(ReadOnlySpan<byte> bytes)
    {
        var digest = new Sha256Digest();
        var hash = new byte[digest.GetDigestSize()];
        digest.BlockUpdate(bytes);
        digest.DoFinal(hash);
        return hash;
    }

    private static Fp Element(string hex) =>
        Element(BigInteger.Parse("0" + hex, NumberStyles.HexNumber, CultureInfo.InvariantCulture));

    private static Fp Element(BigInteger value)
    {
        var digits = (value % Prime).ToByteArray(isUnsigned: true, isBigEndian: true);
        return Fp.FromBytes([.. new byte[Fp.Size - digits.Length], .. digits]);
    }

    private static bool IsOdd(Fp value) => (value.ToArray()[^1] & 1) == 1;

    private sealed class BaseField : IField<Fp>
    {
        public Fp Add(Fp left, Fp right) => left + right;

        public Fp Multiply(Fp left, Fp right) => left * right;

        public Fp Negate(Fp value) => -value;

        public Fp? Invert(Fp value) => value.IsZero ? null : value.Invert();

        public Fp Sqrt(Fp value) => value.Sqrt();

        public bool Sign(Fp value) => IsOdd(value);
    }

    private sealed class QuadraticField : IField<Fp2>
    {
        public Fp2 Add(Fp2 left, Fp2 right) => left + right;

        public Fp2 Multiply(Fp2 left, Fp2 right) => left * right;

        public Fp2 Negate(Fp2 value) => -value;

        public Fp2? Invert(Fp2 value) => value.IsZero ? null : value.Invert();

        public Fp2 Sqrt(Fp2 value) => value.Sqrt();

        public bool Sign(Fp2 value) => IsOdd(value.C0.IsZero ? value.C1 : value.C0);
    }
}
