using BlueprintGen.Danogo;
using BlueprintGen.Danogo.Revision1.Oracle;
using BlueprintGen.Samples;
using BlueprintGen.Transactions;
using Revision2 = BlueprintGen.Danogo.Revision2;

namespace BlueprintGen.Tests.Danogo;

public class FixedLoanTests
{
    private readonly RecordedChain chain = new() { RunsScripts = false };
    private readonly StandInProtocol protocol;
    private readonly FixedLoanOptions options;

    public FixedLoanTests()
    {
        protocol = new(chain.Scenario, seed: 1);
        options = new(
            RecordedChain.DemoKey("borrower").Address(chain.Network, RecordedChain.DemoKey("stake").Credential)
        );
        chain.Add(options.Borrower, Value.FromAda(50) + Value.Of(protocol.Collateral, 150));
    }

    [SharedTheory]
    [InlineData(0, 1758881934000)]
    [InlineData(1, 1758869785000)]
    public async Task A_real_answer_gives_a_transaction_that_balances_as_the_real_one_does(
        int answer,
        long interestTime
    )
    {
        var data = Intents.Shared("mainnet.json");
        var real = Transaction.FromHex((string)data["transactions"]![5]!["txCbor"]!);
        var api = FixedLoanParameters.FromJson(
            data["apiResponses"]![answer]!["body"]!.ToJsonString(),
            durationDays: 60
        );
        var (preview, borrower) = (
            new RecordedChain(new(Network.Preview)) { RunsScripts = false },
            RecordedChain.DemoKey("borrower").Address(Network.Preview)
        );
        preview.Add(borrower, Value.FromAda(10) + Value.Of(api.LoanOutput.Value.Tokens[0].Asset, 142_770_657));
        foreach (var input in new[] { api.PoolInput, api.FlexiblePoolInput! })
        {
            preview.Add(
                new TransactionOutput(input.Address, input.Value) { InlineDatum = real.Outputs[1].InlineDatum },
                input.Reference
            );
        }

        // Danogo's code is not public, so its reference scripts are known here by their hashes alone.
        foreach (
            var (reference, type) in api.ReferenceInputs.Where(listed =>
                listed.Reference != api.FlexiblePoolInput!.Reference
            )
        )
        {
            var script = type switch
            {
                "FIXED_POOL_SCRIPT" => api.PoolInput.Address.Payment,
                "FIXED_LOAN_SCRIPT" => api.LoanOutput.Address.Payment,
                "FLOAT_POOL_SCRIPT" => api.FlexiblePoolInput!.Address.Payment,
                "ORACLE_PRICE_SCRIPT" => api.OracleAddress.Credential,
                _ => null,
            };
            preview.Add(
                new Utxo(
                    reference,
                    new(Address.Create(Network.Preview, new Credential.Key(Hash28("01"))), Value.FromAda(5))
                )
                {
                    ScriptSummary = script is null ? null : new(script.Hash, PlutusVersion.V3, 9000),
                }
            );
        }

        var transaction = (await FixedLoan.BuildRevision2Async(preview, api, new(borrower))).Transaction;

        Assert.Equal(
            real.Outputs.SkipLast(1).Select(output => output.Address.Payment),
            transaction.Outputs.SkipLast(1).Select(output => output.Address.Payment)
        );
        Assert.Equal(
            real.Redeemers.Select(redeemer => redeemer.Pointer.Purpose).Order(),
            transaction.Redeemers.Select(redeemer => redeemer.Pointer.Purpose)
        );
        Assert.Equal(
            Revision2.Fixed.PoolDatum.FromCbor(real.Outputs[1].InlineDatum!.Value) with
            {
                ActiveLoanCount = answer + 1,
                SupplyMaturity = 1758931200000,
            },
            Revision2.Fixed.PoolDatum.FromCbor(transaction.Outputs[1].InlineDatum!.Value)
        );
        Assert.Equal(
            interestTime + 21_600_000,
            Revision2.Fixed.LoanDatum.FromCbor(transaction.Outputs[3].InlineDatum!.Value).LoanMaturity
        );
        Assert.Equal(
            (interestTime, 360),
            (
                Network.Preview.SlotToTime(transaction.ValidFrom!.Value).ToUnixTimeMilliseconds(),
                transaction.ValidUntil - transaction.ValidFrom
            )
        );
        Assert.Equal(api.ReferenceInputs.Count - 1, transaction.Layout.ReferenceInputs.Count);
        Assert.Equal(
            (UTxOTarget.Out, Constr(5), 0),
            OraclePriceCalcRdmr.FromCbor(transaction.Redeemers[^1].Cbor).OracleIdxs[0]
        );
        Assert.Equal(
            Value.Of(api.OwnerNft!.Value, 1).WithLovelace(110_000_000 - 2_000_000 - 1_000_001 - transaction.Fee),
            transaction.Outputs[^1].Value
        );
        Assert.Equal(api.OwnerNftMetadata, Cip25Metadata.InForce(api.OwnerNft.Value, [transaction]));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(900)]
    public async Task The_minimum_ADA_in_the_datum_is_the_one_in_the_output(int padding)
    {
        var start = chain.Now.AddMilliseconds(700);
        var loan = await FixedLoan.BuildRevision1Async(
            chain,
            Revision1(),
            options with
            {
                ValidFrom = start,
                DayLength = TimeSpan.FromHours(1),
                LoanStake = options.Borrower.Stake,
            },
            (maturity, minAda) => Constr(0, maturity, minAda, new ByteString(new byte[padding]))
        );

        var (lovelace, least) = (loan.Utxo.Value.Lovelace, loan.Utxo.Output.MinimumLovelace(RecordedChain.Parameters));
        Assert.Equal(
            Constr(
                0,
                chain.Now.ToUnixTimeMilliseconds() + (60 * 3_600_000),
                lovelace,
                new ByteString(new byte[padding])
            ),
            PlutusData.FromCbor(loan.Utxo.Datum!.Value)
        );
        Assert.Equal((Math.Max(2_000_000, least), padding > 0), (lovelace, least > 2_000_000));
        Assert.Equal(options.Borrower.Stake, loan.Utxo.Address.Stake);
    }

    [Fact]
    public async Task The_pools_field_that_the_API_leaves_out_is_carried_over()
    {
        var api = FixedLoanParameters.FromJson(protocol.Answer(2), 60);
        var pool = (await chain.GetUtxoAsync(api.PoolInput.Reference))!;
        chain.Pretend(
            pool with
            {
                Output = pool.Output with
                {
                    InlineDatum = new(
                        new Revision2.Fixed.PoolDatum(default, 0, 0, 0, [], 0, 0, 0, 0, FeeCollected: true, 0).ToCbor()
                    ),
                },
            }
        );

        var loan = await FixedLoan.BuildRevision2Async(chain, api, options);

        Assert.True(
            Revision2
                .Fixed.PoolDatum.FromCbor(loan.Transaction.CreatedUtxo(loan.Intent.PoolOutput).Datum!.Value)
                .FeeCollected
        );
    }

    [Theory]
    [InlineData("d87980", "is not a fixed pool's")]
    [InlineData(null, "has no datum")]
    public async Task A_spent_pool_whose_datum_does_not_decode_is_an_error(string? datum, string cause)
    {
        var api = FixedLoanParameters.FromJson(protocol.Answer(2), 60);
        var pool = (await chain.GetUtxoAsync(api.PoolInput.Reference))!;
        chain.Pretend(new(pool.Reference, pool.Output with { InlineDatum = datum is null ? null : Hex(datum) }));

        var error = await Assert.ThrowsAsync<DanogoException>(() => FixedLoan.BuildRevision2Async(chain, api, options));

        Assert.Contains($"{pool.Reference} {cause}", error.Message);
    }

    [Fact]
    public async Task Stake_rewards_are_withdrawn_with_the_staking_contracts_redeemer()
    {
        var answer = protocol
            .Answer(2, withStaking: true)
            .Replace("\"withdrawalRedeemer\"", "\"stakeRewards\":\"7000\",\"withdrawalRedeemer\"");
        var api = FixedLoanParameters.FromJson(answer, 60);

        var transaction = (await FixedLoan.BuildRevision2Async(chain, api, options)).Transaction;

        ByteString RedeemerAt(RedeemerPurpose purpose, int index) =>
            transaction.Redeemers.Single(redeemer => redeemer.Pointer == new RedeemerPointer(purpose, index)).Cbor;
        Assert.Equal(7000, transaction.Withdrawals[api.StakeAddress!]);
        Assert.Equal(
            RedeemerAt(RedeemerPurpose.Spend, transaction.Layout.InputIndex(api.StakingContractInput!.Reference)),
            RedeemerAt(RedeemerPurpose.Withdraw, transaction.Layout.WithdrawalIndex(api.StakeAddress!))
        );
        var unspent = api with { StakingContractInput = null, StakingContractOutput = null };
        var error = await Assert.ThrowsAsync<DanogoException>(() =>
            FixedLoan.BuildRevision2Async(chain, unspent, options)
        );
        Assert.Contains("stakeRewards of 7000", error.Message);
    }

    [Fact]
    public async Task An_unknown_reference_type_is_referenced_and_can_be_made_an_oracle()
    {
        var api = FixedLoanParameters.FromJson(protocol.Answer(2).Replace("DJED_ORACLE", "NEW_ORACLE"), 60);
        var unknown = api.ReferenceInputs.Single(listed => listed.Type == "NEW_ORACLE").Reference;

        var plain = await FixedLoan.BuildRevision2Async(chain, api, options);
        var told = await FixedLoan.BuildRevision2Async(
            chain,
            api,
            options with
            {
                OracleTypes = new Dictionary<string, OracleUtxoType> { ["NEW_ORACLE"] = (OracleUtxoType)40 },
            }
        );

        Assert.Contains(unknown, plain.Transaction.Layout.ReferenceInputs);
        Assert.DoesNotContain(plain.Oracle.Oracles, oracle => oracle.Reference == unknown);
        Assert.Equal((OracleUtxoType)40, told.Oracle.Oracles.Single(oracle => oracle.Reference == unknown).Type);
    }

    [Theory]
    [InlineData("\"FLOAT\"", "\"OTHER\"", "unknown redeemer type \"OTHER\"")]
    [InlineData("\"FLOAT\"", "\"STAKING\"", "the Staking redeemer")]
    [InlineData("FIXED_PROTOCOL_CONFIG", "UNKNOWN", "no FIXED_PROTOCOL_CONFIG")]
    [InlineData("DJED_ORACLE", "ORACLE_CONFIG", "ORACLE_CONFIG more than once")]
    [InlineData("\"155667\"", "\"0\"", "oraclePrices[0].priceDen: expected a denominator that is not zero")]
    [InlineData("ipfs://example", "example", "expected a URI with its scheme")]
    [InlineData("\"gradient\"", "\"slope\"", "the datum of poolOutUtxo: $.gradient")]
    [InlineData("\"coin\":\"5000000000\"", "\"coin\":\"6000000000\"", "the chain has")]
    [InlineData("\"floatPoolOutUtxo\"", "\"other\"", "only one of floatPoolInUtxo and floatPoolOutUtxo")]
    [InlineData("\"withdrawalRedeemer\"", "\"stakeRewards\":\"5\",\"withdrawalRedeemer\"", "stakeAddress")]
    public async Task A_bad_answer_is_an_error_that_names_the_cause_and_keeps_the_trace_id(
        string good,
        string bad,
        string cause
    )
    {
        var error = await Assert.ThrowsAsync<DanogoException>(() =>
            FixedLoan.BuildRevision2Async(
                chain,
                FixedLoanParameters.FromJson(protocol.Answer(2).Replace(good, bad), 60),
                options
            )
        );

        Assert.Contains(cause, error.Message);
        Assert.Equal("offline", error.TraceId);
    }

    [Fact]
    public async Task Times_that_the_protocol_would_refuse_and_unknown_datums_are_errors()
    {
        var api = FixedLoanParameters.FromJson(protocol.Answer(2), 60);
        static async Task<string> RefusalAsync(Task build) =>
            (await Assert.ThrowsAsync<DanogoException>(() => build)).Message;

        Assert.Contains(
            "six minutes",
            await RefusalAsync(
                FixedLoan.BuildRevision2Async(chain, api, options with { TimeToLive = TimeSpan.FromSeconds(361) })
            )
        );
        Assert.Contains(
            "interestTime",
            await RefusalAsync(
                FixedLoan.BuildRevision2Async(chain, api, options with { ValidFrom = chain.Now.AddSeconds(1) })
            )
        );
        Assert.Contains(
            "Configure moved",
            await RefusalAsync(
                FixedLoan.BuildRevision2Async(
                    chain,
                    api,
                    options with
                    {
                        Configure = builder => builder.ValidFrom(chain.Slot + 1),
                    }
                )
            )
        );
        Assert.Contains(
            "is spent or is not on mainnet",
            await RefusalAsync(FixedLoan.BuildRevision2Async(new RecordedChain(), api, options))
        );
        Assert.Contains(
            "for revision 2",
            await RefusalAsync(FixedLoan.BuildRevision1Async(chain, api, options, (_, _) => 0))
        );
        Assert.Contains(
            "poolOutUtxo is not of a published layout",
            await RefusalAsync(
                FixedLoan.BuildRevision1Async(
                    chain,
                    FixedLoanParameters.FromJson(protocol.Answer(1), 60),
                    options,
                    (_, _) => 0
                )
            )
        );
    }

    private FixedLoanParameters Revision1()
    {
        var api = FixedLoanParameters.FromJson(protocol.Answer(1), 60);
        return api with
        {
            PoolOutput = api.PoolOutput with { Datum = 1 },
            LiqwidOutput = api.LiqwidOutput! with { Datum = 2 },
        };
    }
}
