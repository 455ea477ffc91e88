using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace BlueprintGen.Wallet;

/// <summary>libsodium's constant-time arithmetic on Ed25519's scalars and points. Numbers are 32 bytes, little-endian.</summary>
internal static partial class Sodium
{
    public const int Size = 32;
    private const string Library = "libsodium";

    static Sodium()
    {
        var status = sodium_init();
        if (status < 0)
        {
            throw new CryptographicException("libsodium could not be initialised.");
        }
    }

    /// <summary>A number of up to 64 bytes, modulo the order of the group.</summary>
    public static byte[] Reduce(ReadOnlySpan<byte> number)
    {
        Span<byte> wide = stackalloc byte[2 * Size];
        number.CopyTo(wide);
        var scalar = new byte[Size];
        crypto_core_ed25519_scalar_reduce(scalar, wide);
        CryptographicOperations.ZeroMemory(wide);
        return scalar;
    }

    /// <summary>The base point times a reduced scalar.</summary>
    public static byte[] TimesBase(byte[] scalar)
    {
        var point = new byte[Size];
        return crypto_scalarmult_ed25519_base_noclamp(point, scalar) == 0
            ? point
            : throw new CryptographicException("The key is zero.");
    }

    /// <summary><c>a * b + c</c>, modulo the order of the group.</summary>
    public static byte[] MultiplyAdd(byte[] a, byte[] b, byte[] c)
    {
        var product = new byte[Size];
        var sum = new byte[Size];
        crypto_core_ed25519_scalar_mul(product, a, b);
        crypto_core_ed25519_scalar_add(sum, product, c);
        CryptographicOperations.ZeroMemory(product);
        return sum;
    }

    /// <summary>Adds in place, modulo 2^256.</summary>
    public static void Add(Span<byte> sum, ReadOnlySpan<byte> addend) => sodium_add(sum[..Size], addend[..Size], Size);

    [LibraryImport(Library)]
    private static partial int sodium_init();

    [LibraryImport(Library)]
    private static partial void sodium_add(Span<byte> a, ReadOnlySpan<byte> b, nuint length);

    [LibraryImport(Library)]
    private static partial void crypto_core_ed25519_scalar_reduce(Span<byte> result, ReadOnlySpan<byte> wide);

    [LibraryImport(Library)]
    private static partial void crypto_core_ed25519_scalar_mul(
        Span<byte> result,
        ReadOnlySpan<byte> x,
        ReadOnlySpan<byte> y
    );

    [LibraryImport(Library)]
    private static partial void crypto_core_ed25519_scalar_add(
        Span<byte> result,
        ReadOnlySpan<byte> x,
        ReadOnlySpan<byte> y
    );

    [LibraryImport(Library)]
    private static partial int crypto_scalarmult_ed25519_base_noclamp(Span<byte> point, ReadOnlySpan<byte> scalar);
}
