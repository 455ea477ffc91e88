using System.Text.Json.Nodes;
using BlueprintGen.Testing;
using BlueprintGen.Transactions;
using PeterO.Cbor;

namespace BlueprintGen.Tests.TestChains;

/// <summary>Amaru's scenarios for the Conway ledger.</summary>
public sealed class LedgerScenarioTests
{
    private const string Pools = "Pools' costs, registration and retirement epochs are not modelled.";
    private const string FixedLimit =
        "It lowers the limit on reference scripts, which is no protocol parameter in Conway.";

    private static readonly Dictionary<string, string> LeftOut = new()
    {
        ["00004"] = Pools,
        ["00110"] = Pools,
        ["00111"] = Pools,
        ["00114"] = Pools,
        ["00115"] = Pools,
        ["00055"] = FixedLimit,
        ["00056"] = FixedLimit,
        ["00057"] = FixedLimit,
    };

    // Where Amaru's name is not the ledger's.
    private static readonly Dictionary<string, string> LedgerNames = new()
    {
        ["DRepAlreadyRegistered"] = "ConwayDRepAlreadyRegistered",
        ["DelegateeDRepNotRegistered"] = "DelegateeDRepNotRegisteredDELEG",
        ["DelegateeStakePoolNotRegistered"] = "DelegateeStakePoolNotRegisteredDELEG",
        ["MissingVerificationKeyWitnessesUTXOW"] = "MissingVKeyWitnessesUTXOW",
        ["StakeCredentialInvalidPoolDelegation"] = "StakeKeyNotRegisteredDELEG",
        ["StakeKeyHasNonZeroAccountBalance"] = "StakeKeyHasNonZeroRewardAccountBalanceDELEG",
        ["StakeKeyRegistered"] = "StakeKeyRegisteredDELEG",
        ["WrongNetworkInTxOutput"] = "WrongNetwork",
    };

    [SharedFact]
    public async Task Each_scenario_without_governance_gets_its_verdict_for_its_rule()
    {
        var scenarios = Scenarios(withGovernance: false);

        Assert.Equal(118, scenarios.Count);
        await Assert.AllAsync(scenarios.Keys.Where(name => !LeftOut.ContainsKey(name[..5])), async name =>
        {
            var expected = scenarios[name]["expected"]!;
            var rules = await JudgeAsync(scenarios[name]);
            if (expected is JsonValue)
            {
                Assert.Empty(rules);
                return;
            }

            // The ledger has no balance rule for collateral: a return that is too large leaves too little of it.
            var rule = name.StartsWith("00124", StringComparison.Ordinal)
                ? "InsufficientCollateral"
                : (string?)expected["predicate"] ?? "DeserialiseFailure";
            Assert.Contains(LedgerNames.GetValueOrDefault(rule, rule), rules);
        });
    }

    [SharedFact]
    public async Task What_depends_on_state_that_is_not_modelled_is_never_taken_for_valid()
    {
        var pools = Scenarios(withGovernance: false)
            .Where(scenario => LeftOut.GetValueOrDefault(scenario.Key[..5]) == Pools);

        await Assert.AllAsync(pools.Concat(Scenarios(withGovernance: true)), async scenario =>
            Assert.NotEmpty(
                (await JudgeAsync(scenario.Value)).Intersect([
                    "NotModelled",
                    "GovActionsDoNotExist",
                    "DeserialiseFailure",
                ])
            )
        );
    }

    private static Dictionary<string, JsonNode> Scenarios(bool withGovernance) =>
        PlutusVectors
            .Lines("ledger-scenarios.jsonl")
            .Where(scenario => HasGovernance(scenario) == withGovernance)
            .ToDictionary(scenario => (string)scenario["name"]!);

    private static bool HasGovernance(JsonNode scenario)
    {
        var body = CBORObject.DecodeFromBytes(scenario["transaction"].Bytes(), new("allowduplicatekeys=true"))[0];
        var certificates = body.GetOrDefault(4, CBORObject.NewArray()).Values;
        return body.ContainsKey(19)
            || body.ContainsKey(20)
            || certificates.Any(certificate => certificate[0].AsInt32() is 14 or 15);
    }

    private static async Task<IReadOnlyList<string>> JudgeAsync(JsonNode scenario)
    {
        var chain = ChainOf(scenario);
        try
        {
            await chain.SubmitAsync(Transaction.FromCbor(scenario["transaction"].Bytes()));
            return [];
        }
        catch (FormatException)
        {
            return ["DeserialiseFailure"];
        }
        catch (TransactionRejectedException rejection)
        {
            return rejection.Rules;
        }
    }

    private static TestChain ChainOf(JsonNode scenario)
    {
        var network = new Network(
            "scenario",
            (string)scenario["network"]! == "mainnet" ? 1 : 0,
            DateTimeOffset.FromUnixTimeSeconds(1_654_041_600)
        );
        var chain = new TestChain(
            network,
            ParametersOf(scenario["protocolParameters"]!),
            network.SlotToTime((long)scenario["point"]!["slot"]!)
        );
        var state = scenario["initialState"]!;
        List<JsonNode> All(string name) => [.. (state[name]?.AsArray() ?? []).OfType<JsonNode>()];
        All("utxo").ForEach(utxo => chain.Add(Utxo.FromHex($"82{utxo["input"]}{utxo["output"]}")));
        All("pools").ForEach(pool => chain.AddPool(Hex((string)pool!)));
        All("dreps").ForEach(drep => chain.AddDRep(CredentialOf(drep)));
        All("accounts")
            .ForEach(account =>
                chain.SetRewards(
                    RewardAddress.Create(network, CredentialOf(account)),
                    (long?)account["rewards"] ?? 0,
                    account["drep"] is null ? null : new DRep.AlwaysAbstain()
                )
            );
        chain.SetTreasury((long?)state["pots"]?["treasury"] ?? 0);
        return chain;
    }

    private static Credential CredentialOf(JsonNode holder)
    {
        var cbor = holder["credential"].Bytes();
        return cbor[1] == 0 ? new Credential.Key(new(cbor.AsSpan(4))) : new Credential.Script(new(cbor.AsSpan(4)));
    }

    private static ProtocolParameters ParametersOf(JsonNode given)
    {
        var common = given["$ref"] is { } name
            ? PlutusVectors.Read("ledger-scenarios-common.json")[(string)name!]!
            : given;
        JsonNode Of(string key) => given["$override"]?[key] ?? common[key]!;
        return ProtocolParameters.Mainnet with
        {
            ProtocolVersion = (int)Of("version")["major"]!,
            MaxTransactionSize = (int)Of("maxTransactionSize"),
            MaxValueSize = (int)Of("maxValueSize"),
            LovelacePerUtxoByte = (long)Of("minUtxoDepositCoefficient"),
            MaxExecutionUnits = new(
                (long)Of("maxExecutionUnitsPerTransaction")["memory"]!,
                (long)Of("maxExecutionUnitsPerTransaction")["cpu"]!
            ),
            CostModels = Enum.GetValues<PlutusVersion>()
                .Where(version => Of("plutusCostModels")[$"plutus{version}"] is not null)
                .ToDictionary(
                    version => version,
                    IReadOnlyList<long> (version) =>
                        [.. Of("plutusCostModels")[$"plutus{version}"]!.AsArray().Select(cost => (long)cost!)]
                ),
        };
    }
}
