using BlueprintGen;

namespace MintingSite;

/// <summary>The transactions that this server has built and may yet sign. Each serves once.</summary>
internal sealed class PendingOffers(MintingSettings settings, TimeProvider clock)
{
    private readonly Dictionary<ByteString, Offer> offers = [];
    private readonly HashSet<ByteString> used = [];
    private readonly Lock gate = new();

    public void Add(Offer offer)
    {
        lock (gate)
        {
            foreach (var expired in offers.Values.Where(HasExpired).ToList())
            {
                offers.Remove(expired.Id);
                used.Remove(expired.Id);
            }

            // Dropping the oldest would let a stranger cancel other people's offers.
            if (offers.Count >= settings.MaxOffers)
            {
                throw new Refusal("busy", "Too many offers are open.", StatusCodes.Status503ServiceUnavailable);
            }

            offers.Add(offer.Id, offer);
        }
    }

    public Offer Find(ByteString id)
    {
        lock (gate)
        {
            // A browser repeats a request whose answer was lost. It must not hear that nothing happened.
            if (used.Contains(id))
            {
                throw new Refusal("used", "The offer has been used.", StatusCodes.Status409Conflict);
            }

            return offers.TryGetValue(id, out var offer) && !HasExpired(offer)
                ? offer
                : throw new Refusal("no-offer", "The offer is no longer open.", StatusCodes.Status410Gone);
        }
    }

    /// <summary>Of two requests at once, only one gets past this.</summary>
    public void Use(ByteString id)
    {
        lock (gate)
        {
            used.Add(Find(id).Id);
        }
    }

    public void Reopen(ByteString id)
    {
        lock (gate)
        {
            used.Remove(id);
        }
    }

    private bool HasExpired(Offer offer) => offer.Expires <= clock.GetUtcNow();
}
