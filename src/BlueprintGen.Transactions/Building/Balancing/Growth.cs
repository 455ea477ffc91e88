namespace BlueprintGen.Transactions;

/// <summary>
/// A selection that takes coins in order and passes over those that do not fit. It runs on estimates, and is drafted
/// only when it may balance or be full.
/// </summary>
internal sealed class Growth(List<Coin> start, Drafter drafter, Func<List<Coin>, Attempt> attemptOf)
{
    // A coin takes less room than its estimate if it shares a policy or a token, so this many are tried anyway.
    private const int MostMisfits = 8;

    private readonly List<Coin> selection = [.. start];
    private HashSet<Credential?> signers = [];
    private int drafted = start.Count;
    private int misfits;
    private long lacking;
    private int room;
    private bool isOver;

    /// <summary>The selection, once it balances or the coins or the room for them have run out.</summary>
    public List<Coin> Take(IEnumerable<Coin> order)
    {
        Measure();
        foreach (var coin in order.Except(start).TakeWhile(_ => !isOver))
        {
            if (SizeOf(coin) > room)
            {
                MeasureIfGrown();
            }

            if (!isOver && (SizeOf(coin) <= room || misfits < MostMisfits))
            {
                Add(coin);
            }
        }

        MeasureIfGrown();
        return selection;
    }

    private int SizeOf(Coin coin) => coin.Size + (signers.Contains(coin.Owner) ? 0 : Coin.SignatureSize);

    private void Add(Coin coin)
    {
        room -= SizeOf(coin);
        lacking -= coin.Net > 0 ? coin.Net : lacking;
        signers.Add(coin.Owner);
        selection.Add(coin);

        // A draft without change needs less than the estimate, by the ADA of the change.
        if (lacking <= drafter.LeastChange || room < 0)
        {
            Measure();
        }
    }

    private void MeasureIfGrown()
    {
        if (selection.Count > drafted)
        {
            Measure();
        }
    }

    /// <summary>Drafts the selection, and gives back its last coins until it fits.</summary>
    private void Measure()
    {
        var attempt = attemptOf(selection);
        while (attempt.IsTooLarge && selection.Count > drafted)
        {
            selection.RemoveAt(selection.Count - 1);
            misfits++;
            attempt = attemptOf(selection);
        }

        drafted = selection.Count;
        signers = [.. selection.Select(coin => coin.Owner)];
        lacking = attempt.Lacking;
        room = drafter.Plan.Parameters.MaxTransactionSize - attempt.Size;

        // A refusal tells a full transaction from an empty wallet by an attempt that was too large, so one is made.
        var isFull = room < Coin.InputSize && misfits > 0;
        isOver = attempt.Draft is not null || attempt.IsTooLarge || isFull;
    }
}
