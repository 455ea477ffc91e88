using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using static BlueprintGen.Tests.Uplc.Programs;

namespace BlueprintGen.Tests.Uplc;

/// <summary>BIP-340's vectors are among the official conformance cases.</summary>
public sealed class CryptographyTests
{
    private static readonly BigInteger Order =
        BigInteger.Pow(2, 252)
        + BigInteger.Parse("27742317777372353535851937790883648493", CultureInfo.InvariantCulture);

    // RFC 9380, J.9.1 and J.10.1: x, with the top bits that say "compressed" and whether y is the larger root.
    [Theory]
    [InlineData(
        "G1",
        "",
        "852926add2207b76ca4fa57a8734416c8dc95e24501772c814278700eed6d1e4e8cf62d9c09db0fac349612b759e79a1"
    )]
    [InlineData(
        "G2",
        "",
        "a5cb8437535e20ecffaef7752baddf98034139c38452458baeefab379ba13dff5bf5dd71b72418717047f5b0f37da03d"
            + "0141ebfbdca40eb85b87142e130ab689c673cf60f1a3e98d69335266f30d9b8d4ac44c1038e9dcdd5393faf5c41fb78a"
    )]
    [InlineData(
        "G2",
        "abc",
        "939cddbccdc5e91b9623efd38c49f81a6f83f175e80b06fc374de9eb4b41dfe4ca3a230ed250fbe3a2acf73a41177fd8"
            + "02c2d18e033b960562aae3cab37a27ce00d80ccd5ba4b7fe0e7a210245129dbec7780ccc7954725f4168aff2787776e6"
    )]
    public void Hashing_to_a_group_gives_the_points_of_RFC_9380(string group, string message, string point) =>
        AssertHash(group, message, point);

    [Fact]
    public void Hashing_a_long_message_gives_the_point_of_RFC_9380() =>
        AssertHash(
            "G1",
            "a512_" + Times("a", 512),
            "882aabae8b7dedb0e78aeb619ad3bfd9277a2f77ba7fad20ef6aabdc6c31d19ba5a6d12283553294c1825c4b3ca2dcfe"
        );

    [Fact]
    public void Ed25519_gives_libsodiums_verdict_when_the_key_or_R_has_a_part_of_small_order()
    {
        Assert.InRange(sodium_init(), 0, 1);
        var generator = Hex("58" + Times("66", 31)).ToArray();
        var orderEight = Hex("26e8958fc2b227b045c3f489f2ef98f0d5dfac05d3c63339b13802886d53fc05").ToArray();
        byte[] Point(int scalar, int torsion) =>
            Enumerable
                .Repeat(generator, scalar)
                .Concat(Enumerable.Repeat(orderEight, torsion))
                .Aggregate(Hex("01" + Times("00", 31)).ToArray(), Add);
        var cases =
            from secret in new[] { 0, 5 }
            from nonce in new[] { 0, 3 }
            from keyPart in Enumerable.Range(0, 8)
            from noncePart in Enumerable.Range(0, 8)
            select (secret, nonce, Key: Point(secret, keyPart), R: Point(nonce, noncePart));
        var accepted = 0;

        foreach (var (secret, nonce, key, r) in cases)
        {
            byte[] message = [1, 2, 3];
            var challenge = new BigInteger(SHA512.HashData([.. r, .. key, .. message]), isUnsigned: true);
            byte[] signature = [.. r, .. new byte[32]];
            ((nonce + (challenge * secret)) % Order).TryWriteBytes(signature.AsSpan(32), out _, isUnsigned: true);
            var expected = crypto_sign_verify_detached(signature, message, (ulong)message.Length, key) == 0;
            accepted += expected ? 1 : 0;
            Assert.Equal(
                Program($"(con bool {expected})"),
                Run($"[(builtin verifyEd25519Signature) {Bytes(key)} {Bytes(message)} {Bytes(signature)}]").Value
            );
        }

        // More than the one honest signature, so some with a mixed key are among them.
        Assert.InRange(accepted, 2, 64);
    }

    [Theory]
    [InlineData("G1", 48)]
    [InlineData("G2", 96)]
    public void Only_the_canonical_identity_uncompresses(string group, int length)
    {
        bool Reads(byte[] bytes) => Run($"[(builtin bls12_381_{group}_uncompress) {Bytes(bytes)}]").Succeeded;
        byte[] prime =
        [
            .. (Prime381 + (BigInteger.One << 383)).ToByteArray(isUnsigned: true, isBigEndian: true),
            .. new byte[length - 48],
        ];

        Assert.True(Reads([0xc0, .. new byte[length - 1]]));
        Assert.All<byte[]>(
            [
                [0xc0, .. new byte[length]],
                [0xe0, .. new byte[length - 1]],
                [0xc0, .. new byte[length - 2], 1],
                [0x80, .. new byte[length - 1]],
                prime,
            ],
            bytes => Assert.False(Reads(bytes))
        );
    }

    private static BigInteger Prime381 =>
        new(
            Hex(
                "1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab"
            ).Span,
            isUnsigned: true,
            isBigEndian: true
        );

    private static void AssertHash(string group, string message, string point)
    {
        var tag = Encoding.ASCII.GetBytes($"QUUX-V01-CS02-with-BLS12381{group}_XMD:SHA-256_SSWU_RO_");
        var hash = $"[(builtin bls12_381_{group}_hashToGroup) {Bytes(Encoding.ASCII.GetBytes(message))} {Bytes(tag)}]";
        Assert.Equal(Program(Bytes(Hex(point))), Run($"[(builtin bls12_381_{group}_compress) {hash}]").Value);
    }

    private static byte[] Add(byte[] left, byte[] right)
    {
        var sum = new byte[32];
        Assert.Equal(0, crypto_core_ed25519_add(sum, left, right));
        return sum;
    }

    [DllImport("libsodium")]
    private static extern int sodium_init();

    [DllImport("libsodium")]
    private static extern int crypto_core_ed25519_add([Out] byte[] sum, byte[] left, byte[] right);

    [DllImport("libsodium")]
    private static extern int crypto_sign_verify_detached(byte[] signature, byte[] message, ulong length, byte[] key);
}
