using System.Text.RegularExpressions;

namespace BlueprintGen.Transactions;

/// <summary>Submits a transaction, and reads the node's verdict, which Blockfrost passes on as text.</summary>
internal static partial class BlockfrostSubmission
{
    public static async Task<ByteString> RunAsync(
        JsonService service,
        Transaction transaction,
        CancellationToken cancellation
    )
    {
        var post = new Post(transaction.ToCbor(), "application/cbor", IsRepeatable: false);
        var reply = await service.SendAsync("tx/submit", post, cancellation).ConfigureAwait(false);
        if (reply.Status == 400 && !reply.Text.Contains("Invalid path", StringComparison.Ordinal))
        {
            var verdict = reply.TryRead(static json => json["message"].Text) ?? reply.Text;
            throw new TransactionRejectedException(
                $"Blockfrost refused transaction {transaction.Id}: {service.Quote(verdict)}",
                RulesIn(verdict),
                reply.Status
            );
        }

        // Dolos gives the id without quotes.
        var isBare = ByteString.TryFromHex(reply.Text.Trim(), out var id);
        if (reply.IsSuccess && isBare && id == transaction.Id)
        {
            return id;
        }

        return service.Read(reply, json =>
            json.Bytes == transaction.Id ? json.Bytes : throw json.Expected($"the id {transaction.Id}")
        );
    }

    private static string[] RulesIn(string verdict) =>
        verdict.Contains("DeserialiseFailure", StringComparison.Ordinal)
            ? ["DeserialiseFailure"]
            : [.. Rule().Matches(verdict).Select(match => match.Groups[1].Value).Distinct()];

    // Each error is a rule inside the failures of the rules above it, as in ConwayUtxowFailure (UtxoFailure
    // (FeeTooSmallUTxO …
    [GeneratedRegex(
        """(?<=["\[,] ?)(?=Conway)(?:(?:Conway(?:Utxow|Certs|Gov)|Utxos?|Cert|Deleg|Pool|GovCert)Failure \(?)*(\w+)"""
    )]
    private static partial Regex Rule();
}
