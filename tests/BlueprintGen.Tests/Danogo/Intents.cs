using System.Globalization;
using System.Numerics;
using System.Text.Json.Nodes;
using BlueprintGen.Danogo;
using BlueprintGen.Danogo.Revision1.Oracle;
using BlueprintGen.Transactions;

namespace BlueprintGen.Tests.Danogo;

/// <summary>Turns the shared data's description of a redeemer into calls to our builders. The two functions give what a field names.</summary>
internal sealed class Intents(
    TransactionLayout layout,
    Func<JsonNode, bool, OutputReference> utxo,
    Func<JsonNode, OutputHandle> output
)
{
    public static JsonNode Shared(string file) =>
        JsonNode.Parse(File.ReadAllText(Repository.Shared($"danogo/{file}")))!;

    public PlutusData Resolve(string type, JsonNode json) =>
        type switch
        {
            "Fixed.CreateLoan.r1" => Fixed(json).ResolveRevision1(layout),
            "Fixed.CreateLoan.r2" => Fixed(json).ResolveRevision2(layout),
            "Float.CreateLoan" => Flexible(json).ResolveCreateLoan(layout),
            "Float.IncreaseLoanAmount" => Flexible(json).ResolveIncreaseLoanAmount(layout),
            "Float.DecreaseLoanAmount" => Flexible(json).ResolveDecreaseLoanAmount(layout),
            "Float.ModifyCollaterals" => new ModifyCollateralsIntent
            {
                LoanOutput = Output(json["loan_out_idx"])!,
                ProtocolConfig = Referenced(json["protocol_cfg_ref_idx"]),
                Market = Referenced(json["market_ref_idx"]),
                PoolReference = Referenced(json["pool_ref_idx"]),
            }.Resolve(layout),
            "Float.TopupWithdraw" => new TopupWithdrawIntent(
                Referenced(json["protocol_cfg_ref_idx"]),
                [
                    .. Each(json["pools"])
                        .Select(pool => new TopupWithdrawPool(
                            Output(pool["pool_out_idx"])!,
                            Referenced(pool["market_ref_idx"]),
                            Output(pool["fee_out_idx"])
                        )),
                ]
            ).Resolve(layout),
            "Staking.TopupWithdrawStaking" => new StakingIntent(Output(json["out_idx"])!).Resolve(layout),
            "Liqwid.Any" => Unit.Value,
            "OraclePriceCalcRdmr.packed.oracle_idxs" => new OracleIntent
            {
                Config = layout.ReferenceInputs[0],
                Paths = [],
                Oracles = Oracles(json),
            }
                .ResolveRevision3(layout, 0, 0)
                .OracleIdxs,
            _ => new OracleIntent
            {
                Config = Referenced(json["oracle_source_idx"]),
                Paths = [.. Each(json["oracle_path_idxs"]).Select(Referenced)],
                Oracles = Oracles(json["oracle_idxs"]),
            }
                .Resolve(
                    layout,
                    Each(json["prices"])
                        .Select(group => new OraclePrices(
                            Token(group["to"]),
                            [
                                .. Each(group["quotes"])
                                    .Select(quote => new OraclePrice(
                                        Token(quote["from"]),
                                        Number(quote["num"]),
                                        Number(quote["den"])
                                    )),
                            ]
                        )),
                    Each(json["borrow_rates"])
                        .Select(rate => new BorrowRate(Token(rate["token"]), Number(rate["basis"])))
                )
                .ToPlutusData(),
        };

    private static IEnumerable<JsonNode> Each(JsonNode? list) => list!.AsArray().Cast<JsonNode>();

    private static Asset Token(JsonNode? text) => Asset.Parse((string)text!);

    private static BigInteger Number(JsonNode? number) => BigInteger.Parse($"{number}", CultureInfo.InvariantCulture);

    private OutputReference Referenced(JsonNode? name) => utxo(name!, false);

    private OutputHandle? Output(JsonNode? name) => name is null ? null : output(name);

    private OracleUtxo[] Oracles(JsonNode? list) =>
        [
            .. Each(list)
                .Select(oracle =>
                {
                    var type = oracle["typeNumber"] is { } number
                        ? (OracleUtxoType)(int)number
                        : Enum.Parse<OracleUtxoType>((string)oracle["type"]!);
                    return (string)oracle["target"]! == "Out"
                        ? new OracleUtxo(type, Output(oracle["index"])!)
                        : new OracleUtxo(type, utxo(oracle["index"]!, (string)oracle["target"]! == "In"));
                }),
        ];

    private FixedLoanIntent Fixed(JsonNode json) =>
        new()
        {
            PoolInput = utxo(json["pool_in_idx"]!, true),
            ProtocolScript = Referenced(json["protocol_script_idx"]),
            ProtocolConfig = Referenced(json["protocol_config_idx"]),
            PoolOutput = Output(json["pool_ou_idx"])!,
            LoanOutput = Output(json["loan_ou_idx"])!,
            FeeOutput = Output(json["fee_ou_idx"]),
        };

    private FlexibleLoanIntent Flexible(JsonNode json) =>
        new()
        {
            PoolInput = OutputReference.Parse((string)json["pool_in_out_ref"]!),
            ProtocolConfig = Referenced(json["protocol_cfg_ref_idx"]),
            Market = Referenced(json["market_ref_idx"]),
            PoolOutput = Output(json["pool_out_idx"])!,
            LoanOutput = Output(json["loan_out_idx"]),
            FeeOutput = Output(json["fee_out_idx"]),
        };
}
