using System.Text.Json.Nodes;
using BlueprintGen.Transactions;
using static BlueprintGen.Tests.Chain.Servers;

namespace BlueprintGen.Tests.Chain.Fakes;

/// <summary>Serves a test chain as the API files of Ogmios (POST) and Kupo (GET) describe.</summary>
internal sealed class FakeNode(ServedChain chain)
{
    public (int Status, string Body) Answer(Request request)
    {
        if (request.Method == "GET")
        {
            return Matches(request.Path["/matches/".Length..].Split('?'));
        }

        var call = JsonNode.Parse(request.Text)!;
        var parameters = call["params"]!;
        return (string?)call["method"] switch
        {
            "queryLedgerState/protocolParameters" => Result(Parameters()),
            "queryLedgerState/rewardAccountSummaries" => Result(Accounts(parameters)),
            "evaluateTransaction" => Evaluate(
                TransactionOf(parameters),
                [.. parameters["additionalUtxo"]!.AsArray().Select(ReadAdditional)]
            ),
            "submitTransaction" => Submit(TransactionOf(parameters)),
            _ => Error(-32601, new { }),
        };
    }

    private static Transaction TransactionOf(JsonNode parameters) =>
        Transaction.FromHex((string)parameters["transaction"]!["cbor"]!);

    private static (int, string) Result(object result) => Answered(new { jsonrpc = "2.0", result });

    private static (int, string) Error(int code, object data) =>
        Answered(
            new
            {
                jsonrpc = "2.0",
                error = new
                {
                    code,
                    message = "No.",
                    data,
                },
            },
            400
        );

    private static object Ada(long lovelace) => new { ada = new { lovelace } };

    private static object Validator(RedeemerPointer pointer) =>
        new { purpose = $"{pointer.Purpose}".ToLowerInvariant(), index = pointer.Index };

    private static Utxo ReadAdditional(JsonNode? json) =>
        new(
            new(Hex((string)json!["transaction"]!["id"]!), (int)json["index"]!),
            new(Address.Parse((string)json["address"]!), Value.FromLovelace((long)json["value"]!["ada"]!["lovelace"]!))
            {
                InlineDatum = (string?)json["datum"] is { } datum ? Hex(datum) : (ByteString?)null,
            }
        );

    private static bool IsMatch(Utxo utxo, string pattern) =>
        (pattern.Split('@'), pattern.Split('/'), pattern.Split('.')) switch
        {
            ([var index, var id], _, _) => utxo.Reference.TransactionId == Hex(id)
                && (index == "*" || index == $"{utxo.Reference.Index}"),
            (_, [var payment, "*"], _) => utxo.Address.Payment!.Hash == Hex(payment),
            (_, _, [var policy, var name]) => utxo.Value.Tokens.Any(token =>
                token.Asset.PolicyId == Hex(policy) && (name == "*" || token.Asset.Name == Hex(name))
            ),
            _ => $"{utxo.Address}" == pattern,
        };

    private static object Parameters()
    {
        var epoch = RecordedJson("blockfrost/params-epoch-645.json");
        return new
        {
            version = new { major = 11, minor = 0 },
            minFeeCoefficient = 44,
            minFeeConstant = Ada(155_381),
            minFeeReferenceScripts = new
            {
                range = 25_600,
                @base = 15.0,
                multiplier = 1.2,
            },
            scriptExecutionPrices = new { memory = "577/10000", cpu = "721/10000000" },
            maxTransactionSize = new { bytes = 16_384 },
            maxValueSize = new { bytes = 5000 },
            maxExecutionUnitsPerTransaction = new { memory = 16_500_000, cpu = 10_000_000_000 },
            minUtxoDepositCoefficient = 4310,
            collateralPercentage = 150,
            maxCollateralInputs = 3,
            stakeCredentialDeposit = Ada(2_000_000),
            delegateRepresentativeDeposit = Ada(500_000_000),
            plutusCostModels = epoch["cost_models_raw"]!
                .AsObject()
                .ToDictionary(model => $"plutus:v{model.Key[^1]}", model => model.Value),
        };
    }

    private (int, string) Matches(string[] parts)
    {
        var candidates = parts is [_, "unspent&resolve_hashes"] ? chain.Unspent : chain.Created;
        return Answered(candidates.Where(utxo => IsMatch(utxo, parts[0])).Select(MatchOf));
    }

    private object MatchOf(Utxo utxo)
    {
        var inline = utxo.Output.InlineDatum;
        var hash = inline is { } cbor ? Hex(Blake(256, cbor.ToHex())) : utxo.Output.DatumHash;
        var script = (PlutusScript?)utxo.Output.ReferenceScript;
        return new
        {
            transaction_id = utxo.Reference.TransactionId.ToHex(),
            output_index = (int)utxo.Reference.Index,
            address = $"{utxo.Address}",
            value = new
            {
                coins = utxo.Value.Lovelace,
                assets = utxo.Value.Tokens.ToDictionary(
                    token => $"{token.Asset.PolicyId}.{token.Asset.Name}".TrimEnd('.'),
                    token => (ulong)token.Quantity
                ),
            },
            datum_hash = hash?.ToHex(),
            datum_type = inline is null ? "hash" : "inline",
            datum = inline?.ToHex() ?? chain.DatumOf(hash),
            script_hash = script?.Hash.ToHex(),
            script = script is null
                ? null
                : new { language = $"plutus:v{(int)script.Version}", script = script.Cbor.ToHex() },
        };
    }

    private object[] Accounts(JsonNode parameters)
    {
        var hash = Hex((string)(parameters["keys"] ?? parameters["scripts"])![0]!);
        Credential credential = parameters["keys"] is null ? new Credential.Script(hash) : new Credential.Key(hash);
        var rewards = chain.Ledger.GetRewardsAsync(RewardAddress.Create(chain.Ledger.Network, credential)).Result;
        return rewards is { } lovelace ? [new { credential = hash.ToHex(), rewards = Ada(lovelace) }] : [];
    }

    private (int, string) Evaluate(Transaction transaction, List<Utxo> additional)
    {
        var overlap = additional
            .Where(utxo => !chain.IsSpent(utxo))
            .Select(utxo => new
            {
                transaction = new { id = utxo.Reference.TransactionId.ToHex() },
                index = (int)utxo.Reference.Index,
            })
            .ToList();
        if (overlap.Count > 0)
        {
            return Error(3002, new { overlappingOutputReferences = overlap });
        }

        try
        {
            var budgets = chain
                .Evaluate(transaction, additional)
                ?.Select(budget => new
                {
                    validator = Validator(budget.Key),
                    budget = new { memory = budget.Value.Memory, cpu = budget.Value.Steps },
                });
            return budgets is null ? Error(3004, new { reason = "Unknown transaction input" }) : Result(budgets);
        }
        catch (ScriptFailureException failure)
        {
            var error = new { code = 3012, data = new { validationError = "(error)", traces = failure.Traces } };
            return Error(3010, new[] { new { validator = Validator(transaction.Redeemers[0].Pointer), error } });
        }
    }

    private (int, string) Submit(Transaction transaction) =>
        chain.Submit(transaction) switch
        {
            [] => Result(new { transaction = new { id = transaction.Id.ToHex() } }),
            ["MissingVKeyWitnessesUTXOW"] => Error(3101, new { missingSignatories = Array.Empty<string>() }),
            _ => Error(3997, new { }),
        };
}
