namespace BlueprintGen.Transactions;

/// <summary>For asynchronous interfaces whose work here needs no waiting.</summary>
internal static class Completed
{
    /// <summary>
    /// Does the work now, and puts its result, fault or cancellation in the task, where callers expect them.
    /// </summary>
    public static async Task<T> Run<T>(Func<T> work, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        return await Task.FromResult(work()).ConfigureAwait(false);
    }
}
