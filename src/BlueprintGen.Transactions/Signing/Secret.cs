using System.Security.Cryptography;

namespace BlueprintGen.Transactions;

/// <summary>Secret bytes in one place, which the garbage collector never moves and so never leaves a copy of.</summary>
internal sealed class Secret : IDisposable
{
    private readonly byte[] bytes;
    private readonly string owner;
    private bool isWiped;

    public Secret(ReadOnlySpan<byte> source, string owner)
    {
        bytes = GC.AllocateArray<byte>(source.Length, pinned: true);
        source.CopyTo(bytes);
        this.owner = owner;
    }

    /// <summary>Wiping waits for this, because a signature made with half a key could give the key away.</summary>
    public T Use<T>(Func<byte[], T> work)
    {
        lock (bytes)
        {
            return isWiped ? throw new ObjectDisposedException(owner) : work(bytes);
        }
    }

    public void Dispose()
    {
        lock (bytes)
        {
            CryptographicOperations.ZeroMemory(bytes);
            isWiped = true;
        }
    }
}
