using System.Globalization;

namespace BlueprintGen.Transactions;

/// <summary>Works out a node's network from when it started and from its eras.</summary>
internal static class OgmiosNetwork
{
    private static readonly Dictionary<DateTimeOffset, Network> PublicByStart = new()
    {
        [new(2017, 9, 23, 21, 44, 51, TimeSpan.Zero)] = Network.Mainnet,
        [new(2022, 6, 1, 0, 0, 0, TimeSpan.Zero)] = Network.Preprod,
        [new(2022, 10, 25, 0, 0, 0, TimeSpan.Zero)] = Network.Preview,
    };

    public static async Task<Network> ReadAsync(OgmiosApi api, CancellationToken cancellation)
    {
        var start = await api.QueryAsync(
                "queryNetwork/startTime",
                null,
                static json => json.Parse(ParseTime),
                cancellation
            )
            .ConfigureAwait(false);
        return PublicByStart.GetValueOrDefault(start)
            ?? await api.QueryAsync(
                    "queryLedgerState/eraSummaries",
                    null,
                    json => ReadDevnet(json, start),
                    cancellation
                )
                .ConfigureAwait(false);
    }

    private static DateTimeOffset ParseTime(string text) =>
        DateTimeOffset.Parse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal);

    private static Network ReadDevnet(JsonField summaries, DateTimeOffset start)
    {
        var latestFirst = summaries.Items.Reverse().ToList();
        if (latestFirst.Count == 0)
        {
            throw summaries.Expected("at least one era");
        }

        var length = SlotLengthOf(latestFirst[0]);
        var zero = latestFirst.TakeWhile(era => SlotLengthOf(era) == length).Last()["start"];
        var zeroTime = start.AddMilliseconds((double)(zero["time"]["seconds"].Decimal * 1000));
        return new("devnet", 0, zeroTime, zero["slot"].Long, length);
    }

    private static int SlotLengthOf(JsonField era) => era["parameters"]["slotLength"]["milliseconds"].Int;
}
