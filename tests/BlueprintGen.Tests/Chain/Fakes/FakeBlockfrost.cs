using System.Text.Json.Nodes;
using System.Web;
using BlueprintGen.Transactions;
using NBitcoin.DataEncoders;
using static BlueprintGen.Tests.Chain.Servers;

namespace BlueprintGen.Tests.Chain.Fakes;

/// <summary>Serves a test chain as Blockfrost's API file and recorded replies describe.</summary>
internal sealed class FakeBlockfrost(ServedChain chain)
{
    public (int Status, string Body) Answer(Request request) =>
        request.Route().Split('/') switch
        {
            ["epochs", "latest", "parameters"] => (200, Recorded("blockfrost/params-epoch-645.json")),
            ["addresses", var owner, "utxos"] => Page(request, utxo => IsOwnedBy(utxo, owner)),
            ["addresses", var owner, "utxos", var unit] => Page(request, utxo =>
                IsOwnedBy(utxo, owner) && utxo.Value[Asset.Parse(unit)] > 0
            ),
            ["assets", var unit, "utxos"] => Page(request, utxo => utxo.Value[Asset.Parse(unit)] > 0),
            ["txs", var id, "utxos"] => Outputs(Hex(id)),
            ["scripts", "datum", var hash, "cbor"] when chain.DatumOf(Hex(hash)) is { } cbor => Answered(new { cbor }),
            ["scripts", var hash] => Answered(new { type = $"plutus{ScriptOf(hash).Version}" }),
            ["scripts", var hash, "cbor"] => Answered(new { cbor = ScriptOf(hash).Cbor.ToHex() }),
            ["accounts", var account]
                when chain.Ledger.GetRewardsAsync(RewardAddress.Parse(account)).Result is { } rewards => Answered(
                new { registered = true, withdrawable_amount = $"{rewards}" }
            ),
            ["utils", "txs", "evaluate", "utxos"] => Evaluate(JsonNode.Parse(request.Text)!),
            ["tx", "submit"] => Submit(Transaction.FromCbor(request.Body)),
            _ => (404, NotFound),
        };

    private static bool IsOwnedBy(Utxo utxo, string owner)
    {
        if (owner.StartsWith("addr_test", StringComparison.Ordinal))
        {
            return $"{utxo.Address}" == owner;
        }

        var encoder = Encoders.Bech32(owner.StartsWith("script", StringComparison.Ordinal) ? "script" : "addr_vkh");
        encoder.SquashBytes = true;
        return utxo.Address.Payment!.Hash.Span.SequenceEqual(encoder.DecodeDataRaw(owner, out _));
    }

    private static (int, string) Version5(object result) => Answered(new { type = "jsonwsp/response", result });

    private static Utxo ReadAdditional(JsonNode? pair) =>
        new(
            new(Hex((string)pair![0]!["txId"]!), (int)pair[0]!["index"]!),
            new(Address.Parse((string)pair[1]!["address"]!), Value.FromLovelace((long)pair[1]!["value"]!["coins"]!))
            {
                InlineDatum = (string?)pair[1]!["datum"] is { } datum ? Hex(datum) : (ByteString?)null,
            }
        );

    private object RowOf(Utxo utxo) =>
        new
        {
            address = $"{utxo.Address}",
            tx_hash = utxo.Reference.TransactionId.ToHex(),
            output_index = (int)utxo.Reference.Index,
            amount = utxo
                .Value.Tokens.Select(token => new
                {
                    unit = $"{token.Asset.PolicyId}{token.Asset.Name}",
                    quantity = $"{token.Quantity}",
                })
                .Prepend(new { unit = "lovelace", quantity = $"{utxo.Value.Lovelace}" }),
            data_hash = utxo.Output.DatumHash?.ToHex(),
            inline_datum = utxo.Output.InlineDatum?.ToHex(),
            reference_script_hash = utxo.Output.ReferenceScript?.Hash.ToHex(),
            collateral = false,
            consumed_by_tx = chain.IsSpent(utxo) ? Times("00", 32) : null,
        };

    private PlutusScript ScriptOf(string hash) =>
        chain
            .Created.Select(utxo => utxo.Output.ReferenceScript)
            .OfType<PlutusScript>()
            .First(script => script.Hash == Hex(hash));

    private (int, string) Page(Request request, Func<Utxo, bool> isWanted)
    {
        var query = HttpUtility.ParseQueryString(request.Path.Split('?')[1]);
        var count = int.Parse(query["count"]!, null);
        var page = int.Parse(query["page"]!, null);
        return chain.Created.Any(isWanted)
            ? Answered(chain.Unspent.Where(isWanted).Skip((page - 1) * count).Take(count).Select(RowOf))
            : (404, NotFound);
    }

    private (int, string) Outputs(ByteString id)
    {
        var outputs = chain.Created.Where(utxo => utxo.Reference.TransactionId == id).Select(RowOf).ToList();
        return outputs.Count > 0 ? Answered(new { outputs }) : (404, NotFound);
    }

    private (int, string) Evaluate(JsonNode request)
    {
        var withoutReason = Version5(new { EvaluationFailure = new { ScriptFailures = new { } } });
        try
        {
            var budgets = chain.Evaluate(
                Transaction.FromHex((string)request["cbor"]!),
                request["additionalUtxoSet"]!.AsArray().Select(ReadAdditional)
            );
            var units = budgets?.ToDictionary(
                budget => $"{budget.Key.Purpose}:{budget.Key.Index}".ToLowerInvariant(),
                budget => new { memory = budget.Value.Memory, steps = budget.Value.Steps }
            );
            return units is null ? withoutReason : Version5(new { EvaluationResult = units });
        }
        catch (ScriptFailureException)
        {
            return withoutReason;
        }
    }

    private (int, string) Submit(Transaction transaction)
    {
        var errors = chain
            .Submit(transaction)
            .Select(rule => $"ConwayUtxowFailure (UtxoFailure ({rule} (fromList [])))")
            .ToList();
        var message = Answered(new { contents = new { error = errors, kind = "ShelleyTxValidationError" } }).Body;
        return errors.Count == 0
            ? Answered(transaction.Id.ToHex())
            : Answered(
                new
                {
                    error = "Bad Request",
                    message,
                    status_code = 400,
                },
                400
            );
    }
}
