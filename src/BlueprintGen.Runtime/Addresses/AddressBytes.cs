using System.Numerics;

namespace BlueprintGen;

/// <summary>The binary form of Shelley addresses (CIP-19).</summary>
internal static class AddressBytes
{
    private const int HashEnd = 1 + Blake2b.Size224;

    public static ByteString Write(int networkId, Credential? payment, StakeReference? stake)
    {
        var stakeCredential = (stake as StakeReference.Inline)?.Credential;
        var paymentIsScript = payment is Credential.Script ? 1 : 0;
        var stakeIsScript = stakeCredential is Credential.Script ? 1 : 0;
        var type = (payment, stake) switch
        {
            (null, _) => 14 + stakeIsScript,
            (_, StakeReference.Inline) => paymentIsScript + (2 * stakeIsScript),
            (_, StakeReference.Pointer) => 4 + paymentIsScript,
            _ => 6 + paymentIsScript,
        };
        byte[] pointer = stake is StakeReference.Pointer at
            ? [.. Natural(at.Slot), .. Natural(at.TransactionIndex), .. Natural(at.CertificateIndex)]
            : [];
        return ByteString.Wrap([
            (byte)((type << 4) | networkId),
            .. HashOf(payment),
            .. HashOf(stakeCredential),
            .. pointer,
        ]);
    }

    /// <summary>A Byron address, which is opaque here, gives neither part.</summary>
    public static (Credential? Payment, StakeReference? Stake) Read(ReadOnlySpan<byte> bytes, bool isOnChain)
    {
        if (bytes.IsEmpty)
        {
            throw new FormatException("it is empty");
        }

        var type = bytes[0] >> 4;
        if (bytes.StartsWith<byte>([0x82, 0xd8, 0x18]))
        {
            return (null, null);
        }

        if (type is >= 8 and < 14 || (bytes[0] & 15) > 1)
        {
            throw new FormatException($"its header 0x{bytes[0]:x2} names no known kind of address and network");
        }

        var length = type < 4 ? HashEnd + Blake2b.Size224 : HashEnd;
        var mayBeLonger = type is 4 or 5 || (isOnChain && type < 8);
        if (mayBeLonger ? bytes.Length < length : bytes.Length != length)
        {
            throw new FormatException($"its kind needs {length} bytes, and it has {bytes.Length}");
        }

        var first = CredentialOf(bytes[1..HashEnd], type & 1);
        return type switch
        {
            < 4 => (first, CredentialOf(bytes[HashEnd..length], type & 2)),
            < 6 => (first, ReadPointer(bytes[HashEnd..], isOnChain)),
            < 8 => (first, null),
            _ => (null, first),
        };
    }

    public static string? OutputProblem(Address address) =>
        address switch
        {
            RewardAddress => "is a reward address",
            { Payment: null } => ByronProblem(address.Bytes),
            { Stake: StakeReference.Pointer pointer } when !Fits(pointer) =>
                "has a pointer whose slot is over 32 bits, or whose index is over 16",
            _ => IsMalformed(address.Bytes)
                ? "has bytes after its end, or too long a pointer, which only earlier eras allowed"
                : null,
        };

    /// <summary>Whether Conway can hold a pointer.</summary>
    public static bool Fits(StakeReference.Pointer pointer) =>
        pointer.Slot <= uint.MaxValue
        && pointer.TransactionIndex <= ushort.MaxValue
        && pointer.CertificateIndex <= ushort.MaxValue;

    private static bool IsMalformed(ByteString bytes)
    {
        try
        {
            Read(bytes, isOnChain: false);
            return false;
        }
        catch (FormatException)
        {
            return true;
        }
    }

    private static string? ByronProblem(ByteString bytes)
    {
        try
        {
            ByronAddress.Read(bytes);
            return null;
        }
        catch (FormatException error)
        {
            return $"is malformed ({error.Message})";
        }
    }

    private static Credential CredentialOf(ReadOnlySpan<byte> hash, int scriptBit) =>
        scriptBit == 0 ? new Credential.Key(new(hash)) : new Credential.Script(new(hash));

    private static ReadOnlySpan<byte> HashOf(Credential? credential)
    {
        if (credential is null)
        {
            return [];
        }

        if (credential.Hash.Length != Blake2b.Size224)
        {
            throw new ArgumentException(
                $"A key or script hash in an address has 28 bytes, and this one has {credential.Hash.Length}."
            );
        }

        return credential.Hash.Span;
    }

    private static Stack<byte> Natural(BigInteger value)
    {
        if (value < 0 || value > ulong.MaxValue)
        {
            throw new ArgumentException($"A pointer address cannot hold the number {value}.");
        }

        var rest = (ulong)value;
        var groups = new Stack<byte>([(byte)(rest & 0x7f)]);
        while (rest >= 0x80)
        {
            rest >>= 7;
            groups.Push((byte)(rest | 0x80));
        }

        return groups;
    }

    private static StakeReference.Pointer ReadPointer(ReadOnlySpan<byte> bytes, bool isOnChain)
    {
        List<ulong> numbers = [];
        var value = 0UL;
        var used = 0;
        for (; used < bytes.Length && numbers.Count < 3; used++)
        {
            // The old decoder let the top bits fall off.
            if (value >> 57 != 0 && !isOnChain)
            {
                throw new FormatException("a number in its pointer has more than 64 bits");
            }

            value = (value << 7) | (bytes[used] & 0x7fu);
            if (bytes[used] < 0x80)
            {
                numbers.Add(value);
                value = 0;
            }
        }

        return numbers.Count == 3 && (isOnChain || used == bytes.Length)
            ? new(numbers[0], numbers[1], numbers[2])
            : throw new FormatException("its pointer is not three numbers");
    }
}
