using System.Numerics;
using Neo.Cryptography.BLS12_381;

namespace BlueprintGen.Uplc;

/// <summary>
/// The BLS12-381 builtins. Those of G1 and G2 share their code, and tell the groups apart by their arguments.
/// </summary>
internal static class BlsBuiltins
{
    private const int MaxScalarBits = 4095;
    private const int MaxTagLength = 255;

    public static CekValue Add(ref Call call) => Sum(call[0], call[1]);

    public static CekValue Negate(ref Call call) => call[0].Kind == ValueKind.G1 ? Of(-G1(call[0])) : Of(-G2(call[0]));

    public static CekValue ScalarMultiply(ref Call call)
    {
        if (call.Dialect.IsVersion11)
        {
            RequireBounded(ref call, call[0]);
        }

        return Product(call[0].Integer, call[1]);
    }

    public static CekValue MultiScalarMultiply(ref Call call)
    {
        foreach (var scalar in call[0].List.Items())
        {
            RequireBounded(ref call, scalar);
        }

        var points = call[1].List;
        var identity = points.Type.First!.Kind == ValueKind.G1 ? Of(G1Projective.Identity) : Of(G2Projective.Identity);
        return call[0]
            .List.Items()
            .Zip(points.Items(), (scalar, point) => Product(scalar.Integer, point))
            .Aggregate(identity, Sum);
    }

    public static CekValue Equal(ref Call call) => CekValue.Of(ConstantEquality.Equal(call[0], call[1]));

    public static CekValue Compress(ref Call call) =>
        CekValue.Of(call[0].Kind == ValueKind.G1 ? BlsPoints.Compress(G1(call[0])) : BlsPoints.Compress(G2(call[0])));

    public static CekValue UncompressG1(ref Call call) =>
        Of(BlsPoints.UncompressG1(call[0].Bytes) ?? throw call.Fail("the bytes are no point of G1"));

    public static CekValue UncompressG2(ref Call call) =>
        Of(BlsPoints.UncompressG2(call[0].Bytes) ?? throw call.Fail("the bytes are no point of G2"));

    public static CekValue HashToG1(ref Call call) => Of(HashToCurve.G1(call[0].Bytes, DomainTag(ref call)));

    public static CekValue HashToG2(ref Call call) => Of(HashToCurve.G2(call[0].Bytes, DomainTag(ref call)));

    /// <summary>
    /// The library keeps its Miller loop to itself, so this is a whole pairing. A script can only multiply and compare
    /// the results, and the final exponentiation preserves both.
    /// </summary>
    public static CekValue MillerLoop(ref Call call)
    {
        var first = new G1Affine(G1(call[0]));
        var second = new G2Affine(G2(call[1]));
        return new(
            ValueKind.MillerResult,
            first.IsIdentity || second.IsIdentity ? Gt.Identity : Bls12.Pairing(in first, in second)
        );
    }

    // The library writes the target group additively.
    public static CekValue MultiplyResults(ref Call call) =>
        new(ValueKind.MillerResult, (Gt)call[0].Reference! + (Gt)call[1].Reference!);

    private static ReadOnlySpan<byte> DomainTag(scoped ref Call call) =>
        call[1].Bytes.Length <= MaxTagLength
            ? call[1].Bytes
            : throw call.Fail($"the domain tag has more than {MaxTagLength} bytes");

    private static void RequireBounded(ref Call call, CekValue scalar)
    {
        if (scalar.Integer.GetBitLength() > MaxScalarBits)
        {
            throw call.Fail("a scalar is not in -2^4095..2^4095-1");
        }
    }

    private static CekValue Sum(CekValue left, CekValue right) =>
        left.Kind == ValueKind.G1 ? Of(G1(left) + G1(right)) : Of(G2(left) + G2(right));

    private static CekValue Product(BigInteger factor, CekValue point)
    {
        var scalar = BlsPoints.ToScalar(factor);
        return point.Kind == ValueKind.G1 ? Of(G1(point) * scalar) : Of(G2(point) * scalar);
    }

    private static G1Projective G1(CekValue value) => (G1Projective)value.Reference!;

    private static G2Projective G2(CekValue value) => (G2Projective)value.Reference!;

    private static CekValue Of(G1Projective point) => new(ValueKind.G1, point);

    private static CekValue Of(G2Projective point) => new(ValueKind.G2, point);
}
