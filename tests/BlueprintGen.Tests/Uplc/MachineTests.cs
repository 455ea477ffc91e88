using BlueprintGen.Transactions;
using BlueprintGen.Uplc;
using static BlueprintGen.Tests.Uplc.Programs;

namespace BlueprintGen.Tests.Uplc;

public sealed class MachineTests
{
    [Fact]
    public void A_program_runs_on_its_arguments()
    {
        var program = UplcProgram.Parse("(program 1.1.0 (lam x [(builtin unIData) x]))");
        var costModel = ProtocolParameters.Mainnet.CostModels[PlutusVersion.V3];
        var machine = new UplcMachine(PlutusVersion.V3, protocolVersion: 11, costModel) { MaxSteps = 1_000_000 };

        UplcResult result = machine.Run(program, 42);

        Assert.Equal("(program 1.1.0 (con integer 42))", result.Value?.ToString());

        // Start-up, six terms at 100 and 16,000 each, and unIData.
        Assert.Equal((100 + 600 + 32, 100 + 96_000 + 20_744), (result.Memory, result.Steps));
    }

    [Theory]
    [InlineData(
        "[(builtin divideInteger) (con integer 7) (con integer 0)]",
        "divideInteger failed: the divisor is zero. It was given (con integer 7), (con integer 0)."
    )]
    [InlineData(
        "[(builtin unIData) (con data (B #ab))]",
        "unIData failed: the data is not an integer. It was given (con data (B #ab))."
    )]
    [InlineData("[(builtin listData) (con (list integer) [])]", "argument 1 must be (list data)")]
    [InlineData("[(builtin headList) (con unit ())]", "headList, which must be forced first")]
    [InlineData("[(builtin indexByteString) (con bytestring #) (con integer 0)]", "nothing to index")]
    [InlineData("(force (lam x x))", "forced a function")]
    [InlineData("(case (constr 2) (error))", "1 branches cannot take constr 2")]
    [InlineData(EndlessLoop, "more than 165000000 memory units")]
    public void A_failure_is_a_result_that_says_why_and_keeps_the_traces(string term, string error)
    {
        var result = Run($"(force [(force (builtin trace)) (con string \"first\") (delay {term})])");

        Assert.False(result.Succeeded);
        Assert.Null(result.Value);
        Assert.Contains(error, result.Error);
        Assert.Equal(["first"], result.Traces);
    }

    [Fact]
    public void A_budget_may_be_used_up_exactly()
    {
        var program = Program(Repeat(1000, "(con integer 1)", "x"));
        var needed = Machine().Run(program);
        bool Fits(long memory, long steps) =>
            new UplcMachine(PlutusVersion.V3, 11, ProtocolParameters.Mainnet.CostModels[PlutusVersion.V3])
            {
                MaxMemory = memory,
                MaxSteps = steps,
            }
                .Run(program)
                .Succeeded;

        Assert.True(Fits(needed.Memory, needed.Steps));
        Assert.False(Fits(needed.Memory - 1, needed.Steps));
        Assert.False(Fits(needed.Memory, needed.Steps - 1));
    }

    [Fact]
    public void An_endless_loop_without_a_limit_can_be_cancelled()
    {
        var machine = new UplcMachine(PlutusVersion.V3, 11, new long[350]);
        using var cancellation = new CancellationTokenSource(TimeSpan.FromMilliseconds(50));

        Assert.Throws<OperationCanceledException>(() => machine.Run(Program(EndlessLoop), [], cancellation.Token));
    }

    [Theory]
    [InlineData(8)]
    [InlineData(12)]
    public void An_unknown_protocol_version_is_refused_by_name(int version) =>
        Assert.Contains(
            $"protocol version {version}",
            Assert.Throws<NotSupportedException>(() => Machine(protocolVersion: version)).Message
        );

    [Theory]
    [InlineData(PlutusVersion.V1, 10, "1.0.0", "(delay (builtin serialiseData))", false)]
    [InlineData(PlutusVersion.V1, 11, "1.1.0", "(delay (builtin scaleValue))", true)]
    [InlineData(PlutusVersion.V2, 9, "1.0.0", "(builtin integerToByteString)", false)]
    [InlineData(PlutusVersion.V2, 10, "1.0.0", "(builtin integerToByteString)", true)]
    [InlineData(PlutusVersion.V2, 10, "1.0.0", "(builtin keccak_256)", false)]
    [InlineData(PlutusVersion.V2, 10, "1.1.0", "(con unit ())", false)]
    [InlineData(PlutusVersion.V3, 9, "1.1.0", "(builtin andByteString)", false)]
    [InlineData(PlutusVersion.V3, 10, "1.1.0", "(builtin ripemd_160)", true)]
    [InlineData(PlutusVersion.V3, 10, "1.1.0", "(builtin expModInteger)", false)]
    [InlineData(PlutusVersion.V3, 10, "1.1.0", "(case (con unit ()) (con unit ()))", false)]
    [InlineData(PlutusVersion.V3, 11, "1.2.0", "(con unit ())", false)]
    public void Each_language_has_only_what_its_protocol_version_gave_it(
        PlutusVersion language,
        int protocolVersion,
        string version,
        string term,
        bool runs
    ) => Assert.Equal(runs, Machine(language, protocolVersion).Run(Program(term, version)).Succeeded);

    [Fact]
    public void Version_11_bounds_fields_types_and_arguments()
    {
        string Fields(int count) => $"(constr 0 {Times("(constr 0)", count)})";
        string Nested(int lists) => $"(con {Times("(list ", lists)}unit{Times(")", lists)} [])";
        string Read(int length) => $"[(builtin indexByteString) {Bytes(new byte[length])} (con integer 0)]";
        string Add(int bits) =>
            "[(builtin addInteger) [(builtin byteStringToInteger) (con bool True) "
            + $"{Bytes([(byte)(0xff >> (262_144 - bits)), .. new byte[32_767]])}] (con integer 0)]";

        Assert.All([Fields(1024), Nested(15), Read(65_536), Add(262_143)], term => Assert.Null(Run(term).Error));
        Assert.All([Fields(1025), Nested(16), Read(65_537), Add(262_144)], term =>
        {
            Assert.False(Run(term).Succeeded);
            Assert.Null(Machine(protocolVersion: 10).Run(Program(term)).Error);
        });
    }

    [Fact]
    public void A_builtin_that_the_cost_model_stops_short_of_is_unaffordable()
    {
        var machine = new UplcMachine(
            PlutusVersion.V2,
            10,
            [.. ProtocolParameters.Mainnet.CostModels[PlutusVersion.V2].Take(175)]
        );

        Assert.True(machine.Run(Program("[(builtin sha2_256) (con bytestring #01)]", "1.0.0")).Succeeded);
        Assert.Contains(
            "the cost model is too short",
            machine.Run(Program("[(builtin byteStringToInteger) (con bool True) (con bytestring #01)]", "1.0.0")).Error
        );
    }

    [Fact]
    public void Every_variable_finds_its_own_value_at_any_depth()
    {
        const int Depth = 300;
        var numbers = Enumerable.Range(0, Depth).ToList();
        var integers = string.Concat(numbers.Select(n => $"(con integer {n})"));
        var function =
            $"{string.Concat(numbers.Select(n => $"(lam v{n} "))}(constr 0 "
            + $"{string.Join(' ', numbers.Select(n => $"v{n}"))}){Times(")", Depth)}";

        Assert.Equal(Program($"(constr 0 {integers})"), Run($"[{function} {integers}]").Value);
    }

    [Fact]
    public void A_free_variable_is_malformed_except_under_constr_or_case()
    {
        // (delay #1), then (delay (constr 0 #1)), then (constr 0 #1).
        Assert.Contains(
            "variable 1 is free",
            Assert.Throws<FormatException>(() => UplcProgram.FromFlat(Hex("010100100101"))).Message
        );
        Assert.True(Machine().Run(UplcProgram.FromFlat(Hex("01010018008009"))).Succeeded);
        Assert.Contains("free variable", Machine().Run(UplcProgram.FromFlat(Hex("01010080080081"))).Error);
    }

    [Fact]
    public void Programs_are_equal_up_to_names_and_print_as_they_parse()
    {
        var program = Program(
            """(lam a (lam b [a {- a {- nested -} comment -} (con (pair string (list data)) ("\0\&1\SOH\"é", [Map [(I -1, B #)]]))]))"""
        );

        Assert.Equal(program, UplcProgram.Parse(program.ToString()));
        Assert.True(Program("(lam a (lam b a))") == Program("(lam b (lam a b))"));
        Assert.True(Program("(lam a (lam b a))") != Program("(lam a (lam a a))"));
        Assert.NotEqual(Program("(con (list integer) [])"), Program("(con (list data) [])"));
        Assert.NotEqual(Program("(constr 0 (constr 0) (error))"), Program("(constr 0 (constr 0 (error)))"));
        Assert.Equal(Program("(lam a a)").GetHashCode(), Program("(lam b b)").GetHashCode());
        Assert.Contains(
            "offset 22 (line 2, column 8)",
            Assert.Throws<FormatException>(() => UplcProgram.Parse("(program 1.1.0\n(lam x y))")).Message
        );
    }
}
