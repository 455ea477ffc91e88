using System.Security.Cryptography;
using System.Text;
using BlueprintGen;
using BlueprintGen.Testing;
using BlueprintGen.Transactions;

namespace MintingSite;

/// <summary>Sells tokens of a policy that needs the server's signature.</summary>
internal sealed class Mint(
    MintingSettings settings,
    IChainProvider chain,
    SigningKey key,
    VisitorFunds funds,
    PendingOffers offers,
    TimeProvider clock
)
{
    private const int LongestDedication = 64;

    /// <summary>Verifying is costly. This holds a signature for each UTxO, and a copy of the policy.</summary>
    private const int LargestWitnessSet = 4096;

    private readonly NativeScript policy = NativeScript.Signature(key.KeyHash);

    public SiteInfo Site { get; } =
        new(chain.Network, chain.Network.Id, settings.PriceLovelace, settings.Image, chain is TestChain);

    public Address Treasury { get; } = TreasuryOf(settings, chain.Network, key);

    public async Task<Offer> OfferAsync(OfferRequest request, CancellationToken cancellation)
    {
        var dedication = request.Dedication.Trim();
        if (Encoding.UTF8.GetByteCount(dedication) > LongestDedication || dedication.Any(char.IsControl))
        {
            throw new Refusal("bad-dedication", $"A dedication is one line of {LongestDedication} bytes at most.");
        }

        var visitor = funds.ReadAddress(request.ChangeAddress);
        var claims = VisitorFunds.ReadClaims(request.Utxos);
        var utxos = await funds.ConfirmAsync(claims, cancellation);
        var serial = RandomNumberGenerator.GetHexString(16, lowercase: true);
        var token = new Asset(policy.PolicyId, ByteString.FromUtf8($"Blueprint{serial}"));
        var metadata = new Cip25Asset($"Blueprint {serial}", settings.Image)
        {
            Description = dedication.Length > 0 ? dedication : null,
        };

        var builder = new TransactionBuilder(chain.Network, await chain.GetProtocolParametersAsync(cancellation));
        builder
            .FundFrom(utxos, visitor)
            .Mint(policy, token.Name, 1)
            .AddMetadata(new Cip25Metadata().Add(token, metadata));
        builder.ValidUntil(chain.Now + settings.OfferLifetime);
        builder.Pay(visitor, Value.Of(token, 1));
        var payment = builder.Pay(Treasury, Value.FromLovelace(settings.PriceLovelace));
        var transaction = await BuildAsync(builder, claims.Count, cancellation);

        var id = new ByteString(RandomNumberGenerator.GetBytes(16));
        var price = transaction.CreatedUtxo(payment).Value.Lovelace;
        var offer = new Offer(
            id,
            transaction,
            token,
            metadata,
            price,
            transaction.Fee,
            clock.GetUtcNow() + settings.OfferLifetime
        );
        offers.Add(offer);
        return offer;
    }

    /// <summary>It takes no cancellation token: a closed tab must not cut a submission short.</summary>
    public async Task<Receipt> AcceptAsync(ByteString id, ByteString witnessSet)
    {
        var signedByVisitor = AddVisitorsSignatures(offers.Find(id).Transaction, witnessSet);
        offers.Use(id);
        try
        {
            return new(await chain.SubmitAsync(signedByVisitor.Sign(key)));
        }
        catch (ChainProviderException fault) when (fault.MayHaveSucceeded)
        {
            // The page waits for it. Calling it a failure would have the visitor pay twice.
            return new(signedByVisitor.Id);
        }
        catch (ChainProviderException fault) when (fault is not TransactionRejectedException)
        {
            // It never reached a node, so the visitor can sign again.
            offers.Reopen(id);
            throw;
        }
    }

    private static Address TreasuryOf(MintingSettings settings, Network network, SigningKey key) =>
        settings.Treasury switch
        {
            null => key.Address(network),
            { Payment: Credential.Key } address when address.NetworkId == network.Id => address,
            _ => throw new InvalidOperationException(
                $"Minting:Treasury must be a wallet's payment address on {network}."
            ),
        };

    private static async Task<Transaction> BuildAsync(
        TransactionBuilder builder,
        int claimCount,
        CancellationToken cancellation
    )
    {
        try
        {
            return await builder.BuildAsync(cancellationToken: cancellation);
        }
        catch (TransactionBuildException fault) when (fault.Failure == BuildFailure.InsufficientFunds)
        {
            var lack = $"about {Math.Ceiling(fault.Shortfall.Lovelace / 1e6)} ADA more";
            throw claimCount > VisitorFunds.MostUtxos
                ? new Refusal("scattered", $"The wallet's {VisitorFunds.MostUtxos} largest UTxOs need {lack}.")
                : new Refusal("short-of-funds", $"The wallet needs {lack}.");
        }
        catch (TransactionBuildException fault) when (fault.Failure == BuildFailure.OverLimit)
        {
            throw new Refusal(
                "bad-wallet",
                "The wallet's funds are mixed with too many tokens to fit one transaction."
            );
        }
    }

    /// <summary>
    /// Each signature is verified against the server's own copy, so one for a changed transaction fails.
    /// </summary>
    private Transaction AddVisitorsSignatures(Transaction offered, ByteString witnessSet)
    {
        if (witnessSet.Length > LargestWitnessSet)
        {
            throw new Refusal("bad-signature", "The wallet gave too many signatures.");
        }

        try
        {
            // The fee pays for these signatures and no others.
            var payers = offered.CheckSignatures().MissingSigners.Except([key.KeyHash]).ToHashSet();
            var signed = offered.MergeWitnessSet(witnessSet);
            return payers.SetEquals(signed.Signers)
                ? signed
                : throw new Refusal("bad-signature", "The wallet must sign with each key that pays, and no other.");
        }
        catch (Exception fault) when (fault is SignatureException or FormatException)
        {
            throw new Refusal("bad-signature", "The signature is not for this offer.");
        }
    }
}
