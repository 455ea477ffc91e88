using System.Text.Json;
using BlueprintGen.Testing;
using BlueprintGen.Transactions;
using StandIns;

namespace BlueprintGen.Samples;

/// <summary>
/// Puts stand-ins for Danogo's scripts and UTxOs on a test chain, and answers as its API would. The seed decides every
/// UTxO's id.
/// </summary>
internal sealed class StandInProtocol
{
    private readonly Scenario scenario;
    private readonly TestChain chain;
    private readonly Random random;
    private readonly ByteString markers;
    private readonly Address feeAddress;
    private readonly Address withdrawalFeeAddress;
    private readonly PlutusScript oracle;

    public StandInProtocol(Scenario scenario, int seed)
    {
        this.scenario = scenario;
        chain = scenario.Chain;
        random = new(seed);
        markers = Bytes(28);
        feeAddress = SomeAddress();
        withdrawalFeeAddress = SomeAddress();
        Collateral = new(Bytes(28), ByteString.FromUtf8("DJED"));
        oracle = OracleValidator.Apply(seed).Script;
        scenario.RegisterStakeScript(oracle);
    }

    /// <summary>The token that secures the loans. Each takes 150 of it.</summary>
    public Asset Collateral { get; }

    /// <summary>What each UTxO is, for people.</summary>
    public Dictionary<OutputReference, string> Roles { get; } = [];

    public OutputReference NewReference() => new(Bytes(32), random.Next(12));

    /// <summary>
    /// The API's answer for a loan of 100 ADA. No answer of revision 1 is public, so that one has revision 2's form.
    /// </summary>
    public string Answer(int revision, bool withFee = true, bool withStaking = false)
    {
        var fixedScript =
            revision == 1
                ? FixedRevision1Validator.Apply(feeAddress.Payment!).Script
                : FixedRevision2Validator.Apply(feeAddress.Payment!).Script;
        var supplier =
            revision == 1
                ? LiqwidValidator.Apply(0).Script
                : FlexibleValidator.Apply(withdrawalFeeAddress.Payment!).Script;
        var staking = withStaking ? StakingValidator.Apply(0).Script : null;
        var (yieldToken, loanToken, ownerNft) = (
            new Asset(supplier.Hash, default),
            new Asset(fixedScript.Hash, ByteString.FromUtf8("loan")),
            new Asset(fixedScript.Hash, Bytes(32))
        );

        var pool = Add(
            "fixed pool",
            fixedScript.Address(chain.Network),
            Value.FromAda(3) + Value.Of(yieldToken, 1000),
            datum: new BlueprintGen.Danogo.Revision2.Fixed.PoolDatum(
                default,
                0,
                0,
                0,
                [],
                0,
                0,
                0,
                0,
                FeeCollected: false,
                0
            )
        );
        var supply = Add(
            revision == 1 ? "liqwid pool" : "flexible pool",
            supplier.Address(chain.Network),
            Value.FromAda(5000) + OracleMarker(5)
        );
        var contract = staking is null
            ? null
            : Add("staking contract", staking.Address(chain.Network), Value.FromAda(900));
        var supplyOutput = Describe(
            supply.Address,
            supply.Value - Value.FromAda(100),
            revision == 1 ? null : FlexiblePoolDatum()
        );
        object[] references =
        [
            Reference("FIXED_POOL_SCRIPT", "fixed script", script: fixedScript),
            Reference(revision == 1 ? "LIQWID_SCRIPT" : "FLOAT_POOL_SCRIPT", "supplier script", script: supplier),
            Reference("ORACLE_PRICE_SCRIPT", "oracle script", script: oracle),
            Reference("FIXED_PROTOCOL_SCRIPT", "protocol script"),
            Reference("FIXED_PROTOCOL_CONFIG", "protocol config"),
            Reference("ORACLE_CONFIG", "oracle config"),
            Reference("ORACLE_SOURCE_PATH", "oracle path"),
            Reference("DJED_ORACLE", "Djed oracle", OracleMarker(7)),
            .. revision == 1
                ? new[]
                {
                    Reference("LIQWID_MARKET_STATE", "market state", OracleMarker(2)),
                    Reference("LIQWID_MARKET_PARAM", "market parameters", OracleMarker(3)),
                }
                :
                [
                    Reference("FLOAT_PROTOCOL_CONFIG", "flexible config"),
                    Reference("FLOAT_POOL_CONFIG", "market"),
                    new { outRef = $"{supply.Reference}", type = "DANOGO_FLOAT_POOL" },
                ],
            .. staking is null ? [] : new[] { Reference("DANOGO_STAKING_SCRIPT", "staking script", script: staking) },
        ];
        random.Shuffle(references);

        var data = new
        {
            inputs = new
            {
                poolInUtxo = Describe(pool),
                liqwidInUtxo = revision == 1 ? Describe(supply) : null,
                floatPoolInUtxo = revision == 2 ? Describe(supply) : null,
                stakingContractInUtxo = contract is null ? null : Describe(contract),
            },
            outputs = new
            {
                poolOutUtxo = Describe(
                    pool.Address,
                    pool.Value - Value.Of(yieldToken, 99),
                    revision == 1 ? null : FixedPoolDatum(yieldToken)
                ),
                loanOutUtxo = Describe(
                    pool.Address,
                    Value.Of([(Collateral, 150), (loanToken, 1)]),
                    new
                    {
                        loanAmount = "101693152",
                        loanOwnerNft = $"{ownerNft}",
                        loanProfitFee = "169316",
                    }
                ),
                feeOutUtxo = withFee ? Describe(feeAddress, Value.FromLovelace(1_000_001), null) : null,
                liqwidOutUtxo = revision == 1 ? supplyOutput : null,
                floatPoolOutUtxo = revision == 2 ? supplyOutput : null,
                stakingContractOutUtxo = contract is null
                    ? null
                    : Describe(
                        contract.Address,
                        contract.Value,
                        new
                        {
                            totalSupply = "9",
                            circulatingSToken = "8",
                            validUntil = "7",
                        }
                    ),
                withdrawalFeeOutUtxo = withStaking && withFee
                    ? Describe(withdrawalFeeAddress, Value.FromAda(1), null)
                    : null,
            },
            withdrawal = new
            {
                rewardAddressScriptHash = oracle.RewardAddress(chain.Network).ToHex(),
                stakeAddress = staking?.RewardAddress(chain.Network).ToString(),
                coin = "0",
                withdrawalRedeemer = new
                {
                    prices = new[]
                    {
                        new
                        {
                            borrowToken = "",
                            oraclePrices = new[]
                            {
                                new
                                {
                                    collateralToken = $"{Collateral}",
                                    priceNum = "221758",
                                    priceDen = "155667",
                                },
                            },
                        },
                    },
                    borrowRates = new object[]
                    {
                        revision == 1
                            ? new
                            {
                                yieldToken = $"{yieldToken}",
                                borrowRateNum = "199",
                                borrowRateDen = "3000",
                            }
                            : new { yieldToken = $"{yieldToken}", borrowRate = "500" },
                    },
                },
            },
            mint = new
            {
                multiAssets = Policies(Value.Of([(loanToken, 1), (ownerNft, 1)]), "FIXED")
                    .Concat(Policies(Value.Of(yieldToken, -99), revision == 1 ? "LIQWID" : "FLOAT")),
            },
            referenceInputs = references,
            auxiliaryData = new
            {
                loanOwnerNftMetadata = new
                {
                    name = "Borrower NFT",
                    image = "ipfs://example",
                    description = "Whoever holds this token owns a stand-in loan, which is not one of Danogo's.",
                },
            },
        };
        return JsonSerializer.Serialize(
            new
            {
                code = 0,
                traceId = "offline",
                message = "success",
                data,
            }
        );
    }

    private static object Describe(Utxo utxo) =>
        new
        {
            outRef = $"{utxo.Reference}",
            address = $"{utxo.Address}",
            coin = $"{utxo.Value.Lovelace}",
            multiAssets = Policies(utxo.Value),
        };

    private static object Describe(Address address, Value value, object? datum) =>
        new
        {
            address = $"{address}",
            coin = $"{value.Lovelace}",
            multiAssets = Policies(value),
            datum,
        };

    private static IEnumerable<object> Policies(Value value, string? redeemerType = null) =>
        value
            .Tokens.GroupBy(token => token.Asset.PolicyId)
            .Select(policy => new
            {
                policyId = $"{policy.Key}",
                assets = policy.Select(token => new
                {
                    name = $"{token.Asset.Name}",
                    value = token.Quantity.ToString(System.Globalization.CultureInfo.InvariantCulture),
                }),
                redeemerType,
            });

    private object FixedPoolDatum(Asset yieldToken) =>
        new
        {
            supplyToken = "",
            supplyYieldToken = $"{yieldToken}",
            circulatingPTSupply = "1000",
            circulatingYTSupply = "1000",
            supplyMaturity = $"{chain.Now.AddDays(180).ToUnixTimeMilliseconds()}",
            baseInterestRate = 2000,
            gradient = 1800,
            maxLoanDuration = "15552000000",
            activeLoanCount = 1,
            minBorrowAmount = "100000000",
            collaterals = new[] { new { collateralToken = $"{Collateral}", liquidationThreshold = 8000 } },
        };

    private object FlexiblePoolDatum() =>
        new
        {
            totalSupply = "4900000000",
            circulatingDToken = "901",
            totalBorrow = "0",
            borrowRate = 500,
            interestIndex = "1000000000000",
            interestTime = $"{chain.Now.ToUnixTimeMilliseconds()}",
            undistributedFee = "0",
            alternativeSupplyTokens = Array.Empty<object>(),
        };

    private object Reference(string type, string role, Value? tokens = null, Script? script = null) =>
        new
        {
            outRef = $"{Add(role, SomeAddress(), Value.FromAda(20) + (tokens ?? Value.Zero), script).Reference}",
            type,
        };

    private Utxo Add(string role, Address address, Value value, Script? script = null, PlutusData? datum = null)
    {
        var output = new TransactionOutput(address, value + Value.Of(new(markers, ByteString.FromUtf8(role)), 1))
        {
            InlineDatum = new ByteString((datum ?? Unit.Value).ToCbor()),
            ReferenceScript = script,
        };
        var utxo = chain.Add(new(NewReference(), output));
        scenario.Include(utxo);
        Roles[utxo.Reference] = role;
        return utxo;
    }

    private Value OracleMarker(byte type) => Value.Of(new(markers, new([type])), 1);

    private Address SomeAddress() => Address.Create(chain.Network, new Credential.Key(Bytes(28)));

    private ByteString Bytes(int length) => new([.. Enumerable.Range(0, length).Select(_ => (byte)random.Next(256))]);
}
