using System.Numerics;
using BlueprintGen.Transactions;

namespace BlueprintGen.Danogo;

internal static class FixedLoanReader
{
    public static FixedLoanParameters Read(JsonField data, string? traceId, int durationDays)
    {
        var inputs = data["inputs"];
        var outputs = data["outputs"];
        var withdrawal = data["withdrawal"];
        var stakeRewards = withdrawal["stakeRewards"].Optional?.Long ?? 0;
        return new()
        {
            DurationDays = durationDays,
            TraceId = traceId,
            PoolInput = Input(inputs["poolInUtxo"]),
            FlexiblePoolInput = Optional(inputs["floatPoolInUtxo"], Input),
            LiqwidInput = Optional(inputs["liqwidInUtxo"], Input),
            StakingContractInput = Optional(inputs["stakingContractInUtxo"], Input),
            PoolOutput = Output(outputs["poolOutUtxo"]),
            LoanOutput = Output(outputs["loanOutUtxo"]),
            FeeOutput = Optional(outputs["feeOutUtxo"], Output),
            FlexiblePoolOutput = Optional(outputs["floatPoolOutUtxo"], Output),
            LiqwidOutput = Optional(outputs["liqwidOutUtxo"], Output),
            StakingContractOutput = Optional(outputs["stakingContractOutUtxo"], Output),
            WithdrawalFeeOutput = Optional(outputs["withdrawalFeeOutUtxo"], Output),
            OracleAddress = withdrawal["rewardAddressScriptHash"].Parse(RewardAddress.FromHex),
            OracleWithdrawal = withdrawal["coin"].Long,
            StakeRewards = stakeRewards,
            StakeAddress = stakeRewards == 0 ? null : withdrawal["stakeAddress"].Parse(RewardAddressInEitherForm),
            Prices =
            [
                .. withdrawal["withdrawalRedeemer"]
                    ["prices"]
                    .Items.Select(group => new OraclePrices(
                        Token(group["borrowToken"]),
                        [.. group["oraclePrices"].Items.Select(Price)]
                    )),
            ],
            BorrowRates = [.. withdrawal["withdrawalRedeemer"]["borrowRates"].Items.Select(Rate)],
            Mints =
            [
                .. data["mint"]
                    ["multiAssets"]
                    .Items.Select(policy => new LoanMint(Tokens(policy), RedeemerType(policy["redeemerType"]))),
            ],
            ReferenceInputs =
            [
                .. data["referenceInputs"]
                    .Items.Select(reference => new LoanReference(
                        reference["outRef"].Parse(OutputReference.Parse),
                        reference["type"].Text
                    )),
            ],
            OwnerNft = outputs["loanOutUtxo"]["datum"]["loanOwnerNft"].Optional?.Parse(Asset.Parse),
            OwnerNftMetadata = Optional(data["auxiliaryData"]["loanOwnerNftMetadata"], nft => new Cip25Asset(
                nft["name"].Text,
                nft["image"].Text
            )
            {
                Description = nft["description"].Optional?.Text,
            }),
        };
    }

    public static Asset Token(JsonField json) => json.Parse(Asset.Parse);

    public static BigInteger Denominator(JsonField json) =>
        json.Integer is { IsZero: false } value ? value : throw json.Expected("a denominator that is not zero");

    private static T? Optional<T>(JsonField json, Func<JsonField, T> read)
        where T : class => json.IsPresent ? read(json) : null;

    private static LoanInput Input(JsonField json) =>
        new(json["outRef"].Parse(OutputReference.Parse), json["address"].Parse(Address.Parse), ValueOf(json));

    private static LoanOutput Output(JsonField json) =>
        new(json["address"].Parse(Address.Parse), ValueOf(json)) { DatumJson = json["datum"].Optional?.Raw };

    private static Value ValueOf(JsonField json) =>
        Value.Sum((json["multiAssets"].Optional?.Items ?? []).Select(Tokens)).WithLovelace(json["coin"].Long);

    private static Value Tokens(JsonField policy) =>
        Value.Of(
            policy["assets"]
                .Items.Select(asset =>
                    (
                        asset["name"].Parse(name => new Asset(policy["policyId"].Bytes, ByteString.FromHex(name))),
                        asset["value"].Integer
                    )
                )
        );

    private static OraclePrice Price(JsonField json) =>
        new(Token(json["collateralToken"]), json["priceNum"].Integer, Denominator(json["priceDen"]));

    // Revision 1's guide has a fraction, and later answers have basis points.
    private static BorrowRate Rate(JsonField json) =>
        json["borrowRateNum"].IsPresent && !json["borrowRate"].IsPresent
            ? BorrowRate.FromFraction(
                Token(json["yieldToken"]),
                json["borrowRateNum"].Integer,
                Denominator(json["borrowRateDen"])
            )
            : new(Token(json["yieldToken"]), json["borrowRate"].Integer);

    private static MintRedeemerType RedeemerType(JsonField json) =>
        json.Text.ToUpperInvariant() switch
        {
            "FIXED" => MintRedeemerType.Fixed,
            "FLOAT" => MintRedeemerType.Flexible,
            "STAKING" => MintRedeemerType.Staking,
            "LIQWID" => MintRedeemerType.Liqwid,
            _ => throw json.Expected(
                $"FIXED, FLOAT, STAKING or LIQWID, found the unknown redeemer type \"{json.Text}\""
            ),
        };

    private static RewardAddress RewardAddressInEitherForm(string text) =>
        text.StartsWith("stake", StringComparison.Ordinal) ? RewardAddress.Parse(text) : RewardAddress.FromHex(text);
}
