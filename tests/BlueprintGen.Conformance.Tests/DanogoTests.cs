using BlueprintGen.Danogo;
using BlueprintGen.Transactions;

namespace BlueprintGen.Conformance.Tests;

/// <summary>
/// The validators are our stand-ins, which check that each index names the UTxO with the right token, and the time
/// limit.
/// </summary>
public class DanogoTests
{
    [NodeTheory]
    [InlineData(1, true)]
    [InlineData(1, false)]
    [InlineData(2, true)]
    [InlineData(2, false)]
    public async Task The_emulator_accepts_the_loan_for_100_wallets(int revision, bool withFee)
    {
        var poolPositions = new HashSet<int>();
        for (var seed = 0; seed < 100; seed++)
        {
            var borrower = new Borrower(seed, revision, withFee);
            var loan = await borrower.BuildAsync(
                borrower.Answer,
                borrower.Options with
                {
                    Evaluator = Emulator.Evaluator,
                }
            );

            Emulator.AssertAccepts(borrower.Chain, loan.Transaction.Sign(borrower.Key));
            poolPositions.Add(loan.Transaction.Layout.InputIndex(loan.Intent.PoolInput));
        }

        Assert.True(poolPositions.Count >= 4, "The wallets should move the pool among the inputs.");
    }

    [NodeTheory]
    [InlineData(1, "FIXED_PROTOCOL_CONFIG")]
    [InlineData(1, "LIQWID_MARKET_STATE")]
    [InlineData(2, "FIXED_PROTOCOL_SCRIPT")]
    [InlineData(2, "FLOAT_POOL_CONFIG")]
    [InlineData(2, "ORACLE_SOURCE_PATH")]
    public async Task An_index_shifted_by_one_is_refused(int revision, string role)
    {
        var borrower = new Borrower(1, revision, withFee: true);
        var sorted = borrower
            .Answer.ReferenceInputs.Where(listed => listed.Type != "DANOGO_FLOAT_POOL")
            .OrderBy(listed => listed.Reference)
            .ToList();
        var right = sorted.FindIndex(listed => listed.Type == role);
        var neighbour = sorted[right == 0 ? 1 : right - 1].Reference;

        var shifted = borrower.Answer with
        {
            ReferenceInputs =
            [
                .. borrower.Answer.ReferenceInputs.Select(listed =>
                    listed.Type == role ? listed with { Type = "OTHER" } : listed
                ),
                new(neighbour, role),
            ],
        };
        var loan = await borrower.BuildAsync(shifted, borrower.Options);

        Assert.Matches(
            "(?s)^refused: Plutus script.* not the ",
            Emulator.Judge(borrower.Chain, loan.Transaction.Sign(borrower.Key))
        );
    }

    [NodeFact]
    public async Task A_range_of_more_than_six_minutes_is_refused()
    {
        var borrower = new Borrower(1, 2, withFee: true);
        var loan = await borrower.BuildAsync(
            borrower.Answer,
            borrower.Options with
            {
                Configure = builder => builder.ValidUntil(borrower.Chain.Slot + 361),
            }
        );

        Assert.Matches(
            "(?s)^refused: .*over six minutes",
            Emulator.Judge(borrower.Chain, loan.Transaction.Sign(borrower.Key))
        );
    }

    private sealed class Borrower
    {
        private readonly int revision;

        public Borrower(int seed, int revision, bool withFee)
        {
            var random = new Random(seed + 1000);
            var protocol = new StandInProtocol(Chain.Scenario, seed);
            (Key, this.revision) = (random.Key(), revision);
            var address = Key.Address(Chain.Network, random.Chance(50) ? random.Key().Credential : null);
            var parts = random.Next(1, 6);
            for (var i = 0; i < parts + 2; i++)
            {
                Chain.Add(
                    new(
                        address,
                        Value.FromLovelace(random.Next(4_000_000, 30_000_000))
                            + Value.Of(protocol.Collateral, i < parts ? (150 / parts) + 1 : 0)
                    ),
                    protocol.NewReference()
                );
            }

            Options = new(address) { ValidFrom = Chain.Now, LoanStake = address.Stake };
            var api = FixedLoanParameters.FromJson(
                protocol.Answer(revision, withFee, withStaking: revision == 2 && seed % 4 == 3),
                durationDays: random.Next(1, 180)
            );
            Answer =
                revision == 2
                    ? api
                    : api with
                    {
                        PoolOutput = api.PoolOutput with { Datum = 1 },
                        LiqwidOutput = api.LiqwidOutput! with { Datum = 2 },
                    };
        }

        public RecordedChain Chain { get; } = new() { RunsScripts = false };

        public SigningKey Key { get; }

        public FixedLoanOptions Options { get; }

        public FixedLoanParameters Answer { get; }

        public Task<FixedLoan> BuildAsync(FixedLoanParameters answer, FixedLoanOptions options) =>
            revision == 1
                ? FixedLoan.BuildRevision1Async(Chain, answer, options, (maturity, minAda) =>
                    new PlutusData.List([maturity, minAda])
                )
                : FixedLoan.BuildRevision2Async(Chain, answer, options);
    }
}
