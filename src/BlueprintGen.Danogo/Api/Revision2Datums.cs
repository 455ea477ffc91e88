using BlueprintGen.Transactions;
using static BlueprintGen.Danogo.FixedLoanReader;

namespace BlueprintGen.Danogo;

/// <summary>Makes revision 2's datums from the named fields that the API gives.</summary>
internal static class Revision2Datums
{
    public static PlutusData FixedPool(JsonField json, bool feeCollected) =>
        new Revision2.Fixed.PoolDatum(
            (Wire.Tuple(Token(json["supplyYieldToken"])), Wire.Tuple(Token(json["supplyToken"]))),
            json["circulatingPTSupply"].Integer,
            json["circulatingYTSupply"].Integer,
            json["supplyMaturity"].Integer,
            [
                .. json["collaterals"]
                    .Items.Select(collateral =>
                        (Wire.Tuple(Token(collateral["collateralToken"])), collateral["liquidationThreshold"].Integer)
                    ),
            ],
            json["baseInterestRate"].Integer,
            json["gradient"].Integer,
            json["maxLoanDuration"].Integer,
            json["activeLoanCount"].Integer,
            feeCollected,
            json["minBorrowAmount"].Integer
        );

    public static PlutusData FlexiblePool(JsonField json) =>
        new Revision2.Flexible.PoolDatum(
            json["totalSupply"].Integer,
            json["circulatingDToken"].Integer,
            json["totalBorrow"].Integer,
            json["borrowRate"].Integer,
            json["undistributedFee"].Integer,
            json["interestIndex"].Integer,
            json["interestTime"].Integer,
            [
                .. json["alternativeSupplyTokens"]
                    .Items.Select(token => new Revision2.Types.PRational(
                        token["latestExchangeRateNum"].Integer,
                        Denominator(token["latestExchangeRateDen"])
                    )),
            ]
        );

    public static PlutusData StakingContract(JsonField json) =>
        new Revision2.Staking.StakingDatum(
            json["totalSupply"].Integer,
            json["circulatingSToken"].Integer,
            json["validUntil"].Integer
        );

    public static PlutusData Loan(JsonField json, long maturity) =>
        new Revision2.Fixed.LoanDatum(
            json["loanProfitFee"].Integer,
            json["loanAmount"].Integer,
            maturity,
            Token(json["loanOwnerNft"]).Name
        );
}
