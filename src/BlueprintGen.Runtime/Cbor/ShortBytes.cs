using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace BlueprintGen;

internal static class ShortBytes
{
    /// <summary>Most byte strings are hashes of 28 or 32 bytes, which two overlapping moves copy without a call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Copy(ReadOnlySpan<byte> source, Span<byte> destination)
    {
        const int size = 16;
        if (source.Length is >= size and <= 2 * size)
        {
            Vector128.Create(source).CopyTo(destination);
            Vector128.Create(source[^size..]).CopyTo(destination[(source.Length - size)..]);
        }
        else if (!source.IsEmpty)
        {
            source.CopyTo(destination);
        }
    }
}
