using System.Globalization;
using System.Text.Json;

namespace BlueprintGen.Transactions;

/// <summary>Reads protocol parameters in the JSON of each tool that gives them.</summary>
internal static class ParameterForms
{
    public static ProtocolParameters ReadAny(JsonField json)
    {
        var root = json["result"].Optional ?? json;
        if (root["min_fee_a"].IsPresent)
        {
            return ReadBlockfrost(root);
        }

        return root["minFeeCoefficient"].IsPresent ? ReadOgmios(root) : ReadCardanoCli(root);
    }

    public static ProtocolParameters ReadBlockfrost(JsonField json) =>
        new()
        {
            ProtocolVersion = json["protocol_major_ver"].Optional?.Int ?? 0,
            FeePerByte = json["min_fee_a"].Long,
            FeeFixed = json["min_fee_b"].Long,
            FeePerReferenceScriptByte = json["min_fee_ref_script_cost_per_byte"].Decimal,
            MemoryPrice = json["price_mem"].Decimal,
            StepPrice = json["price_step"].Decimal,
            MaxTransactionSize = json["max_tx_size"].Int,
            MaxValueSize = json["max_val_size"].Int,
            MaxExecutionUnits = new(json["max_tx_ex_mem"].Long, json["max_tx_ex_steps"].Long),
            LovelacePerUtxoByte = json["coins_per_utxo_size"].Long,
            CollateralPercentage = json["collateral_percent"].Int,
            MaxCollateralInputs = json["max_collateral_inputs"].Int,
            StakeDeposit = json["key_deposit"].Long,
            DRepDeposit = json["drep_deposit"].Optional?.Long,

            // The named cost_models are not always whole or in the ledger's order.
            CostModels = ReadCostModels(json["cost_models_raw"], "PlutusV"),
        };

    public static ProtocolParameters ReadOgmios(JsonField json) =>
        new()
        {
            ProtocolVersion = json["version"]["major"].Int,
            FeePerByte = json["minFeeCoefficient"].Long,
            FeeFixed = json["minFeeConstant"]["ada"]["lovelace"].Long,
            FeePerReferenceScriptByte = json["minFeeReferenceScripts"]["base"].Decimal,
            MemoryPrice = ReadRatio(json["scriptExecutionPrices"]["memory"]),
            StepPrice = ReadRatio(json["scriptExecutionPrices"]["cpu"]),
            MaxTransactionSize = json["maxTransactionSize"]["bytes"].Int,
            MaxValueSize = json["maxValueSize"]["bytes"].Int,
            MaxExecutionUnits = new(
                json["maxExecutionUnitsPerTransaction"]["memory"].Long,
                json["maxExecutionUnitsPerTransaction"]["cpu"].Long
            ),
            LovelacePerUtxoByte = json["minUtxoDepositCoefficient"].Long,
            CollateralPercentage = json["collateralPercentage"].Int,
            MaxCollateralInputs = json["maxCollateralInputs"].Int,
            StakeDeposit = json["stakeCredentialDeposit"]["ada"]["lovelace"].Long,
            DRepDeposit = json["delegateRepresentativeDeposit"]["ada"]["lovelace"].Optional?.Long,
            CostModels = ReadCostModels(json["plutusCostModels"], "plutus:v"),
        };

    private static ProtocolParameters ReadCardanoCli(JsonField json) =>
        new()
        {
            ProtocolVersion = json["protocolVersion"]["major"].Optional?.Int ?? 0,
            FeePerByte = json["txFeePerByte"].Long,
            FeeFixed = json["txFeeFixed"].Long,
            FeePerReferenceScriptByte = json["minFeeRefScriptCostPerByte"].Decimal,
            MemoryPrice = json["executionUnitPrices"]["priceMemory"].Decimal,
            StepPrice = json["executionUnitPrices"]["priceSteps"].Decimal,
            MaxTransactionSize = json["maxTxSize"].Int,
            MaxValueSize = json["maxValueSize"].Int,
            MaxExecutionUnits = new(
                json["maxTxExecutionUnits"]["memory"].Long,
                json["maxTxExecutionUnits"]["steps"].Long
            ),
            LovelacePerUtxoByte = json["utxoCostPerByte"].Long,
            CollateralPercentage = json["collateralPercentage"].Int,
            MaxCollateralInputs = json["maxCollateralInputs"].Int,
            StakeDeposit = json["stakeAddressDeposit"].Long,
            DRepDeposit = json["dRepDeposit"].Optional?.Long,
            CostModels = ReadCostModels(json["costModels"], "PlutusV"),
        };

    private static Dictionary<PlutusVersion, IReadOnlyList<long>> ReadCostModels(JsonField models, string prefix)
    {
        if (models.Kind != JsonValueKind.Object)
        {
            throw models.Expected("an object with a list of numbers for each language");
        }

        JsonField ModelOf(PlutusVersion version) => models[$"{prefix}{(int)version}"];
        return Enum.GetValues<PlutusVersion>()
            .Where(version => ModelOf(version).IsPresent)
            .ToDictionary(
                version => version,
                IReadOnlyList<long> (version) => [.. ModelOf(version).Items.Select(cost => cost.Long)]
            );
    }

    private static decimal ReadRatio(JsonField ratio) =>
        ratio.Text.Split('/').Select(ReadNatural).ToList() is [{ } numerator, > 0 and { } denominator]
            ? numerator / denominator
            : throw ratio.Expected("a ratio such as 577/10000");

    private static decimal? ReadNatural(string text) =>
        decimal.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;
}
