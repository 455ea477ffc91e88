using System.Runtime.CompilerServices;

namespace BlueprintGen.Transactions;

/// <summary>Blockfrost's conventions for what is absent, and for pages.</summary>
internal sealed class BlockfrostApi(Uri baseAddress, string projectId, HttpServiceOptions? options)
{
    public const string ParametersPath = "epochs/latest/parameters";
    private const int PageSize = 100;

    public JsonService Service { get; } = new("Blockfrost", baseAddress, options, projectId);

    public async Task<T> GetAsync<T>(string path, Func<JsonField, T> read, CancellationToken cancellation) =>
        Service.Read(await Service.SendAsync(path, null, cancellation).ConfigureAwait(false), read);

    /// <summary>Gives the default value if the service says that the chain has not seen it.</summary>
    public async Task<T?> FindAsync<T>(string path, Func<JsonField, T> read, CancellationToken cancellation)
    {
        var reply = await Service.SendAsync(path, null, cancellation).ConfigureAwait(false);
        var isAbsent = reply.Status == 404 && await IsOwnAnswerAsync(reply, cancellation).ConfigureAwait(false);
        return isAbsent ? default : Service.Read(reply, read);
    }

    public async IAsyncEnumerable<T> ListAsync<T>(
        string path,
        Func<JsonField, T> read,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        string? previous = null;
        for (var page = 1; ; page++)
        {
            var (items, text) = await FindAsync(
                    $"{path}?count={PageSize}&page={page}",
                    list => (list.Items.Select(read).ToList(), list.Raw),
                    cancellation
                )
                .ConfigureAwait(false);
            if (items is null)
            {
                yield break;
            }

            if (text == previous)
            {
                throw new ChainProviderException(
                    $"Blockfrost gave the same items for pages {page - 1} and {page} of {path}."
                );
            }

            foreach (var item in items)
            {
                yield return item;
            }

            if (items.Count < PageSize)
            {
                yield break;
            }

            previous = text;
        }
    }

    /// <summary>
    /// A wrong base path gives 404 too, and must not pass for an empty wallet. Other servers than Blockfrost may give a
    /// bare one, so a route that always exists then decides.
    /// </summary>
    private async Task<bool> IsOwnAnswerAsync(Reply reply, CancellationToken cancellation)
    {
        if (reply.TryRead(static json => json["status_code"].Int) == reply.Status)
        {
            return true;
        }

        if (reply.Text.TrimStart().StartsWith('<'))
        {
            return false;
        }

        var probe = await Service.SendAsync(ParametersPath, null, cancellation).ConfigureAwait(false);
        return probe.IsSuccess && probe.TryRead(static json => json["min_fee_a"].IsPresent);
    }
}
