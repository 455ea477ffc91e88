using System.Text;
using BlueprintGen.Transactions;
using BlueprintGen.Uplc;
using static BlueprintGen.Tests.Uplc.Programs;

namespace BlueprintGen.Tests.Uplc;

public sealed class BadInputTests
{
    private const int VeryDeep = 100_000;

    [Theory]
    [InlineData("(delay ", "(error)", ")")]
    [InlineData("(lam x ", "x", ")")]
    [InlineData("(constr 0 ", "(constr 1)", ")")]
    public void A_very_deep_value_is_parsed_run_compared_and_printed(string opening, string middle, string closing)
    {
        var program = Program(Times(opening, VeryDeep) + middle + Times(closing, VeryDeep));

        Assert.Equal(program, UplcProgram.Parse(Machine().Run(program).Value!.ToString()));
    }

    [Fact]
    public void Very_deep_flat_and_very_deep_constants_hold()
    {
        var forces = UplcProgram.FromFlat(Hex($"010100{Times("51", VeryDeep)}4981"));
        var typed = Program(
            $"(con {Times("(list ", VeryDeep)}unit{Times(")", VeryDeep)} {Times("[", VeryDeep)}{Times("]", VeryDeep)})"
        );
        var data = Program($"(con data ({Times("List [", VeryDeep)}{Times("]", VeryDeep)}))");

        Assert.Equal(Program("(con unit ())"), Machine().Run(forces).Value);
        Assert.All([typed, data], program =>
            Assert.Equal(program, UplcProgram.Parse(Machine(protocolVersion: 10).Run(program).Value!.ToString()))
        );
    }

    [Fact]
    public void Very_deep_data_is_compared_serialised_and_decoded()
    {
        var deep = Enumerable.Range(0, VeryDeep).Aggregate((PlutusData)0, (inner, _) => new PlutusData.List([inner]));
        var cbor = Hex(Times("9f", VeryDeep) + "00" + Times("ff", VeryDeep));
        var blocks = string.Concat(cbor.ToArray().Chunk(255).Select(block => $"{block.Length:x2}{ToHex(block)}"));
        var machine = new UplcMachine(PlutusVersion.V3, 11, new long[350]);

        Assert.Equal(Program("(con bool True)"), machine.Run(Program("(builtin equalsData)"), deep, deep).Value);
        Assert.Equal(Program(Bytes(cbor)), machine.Run(Program("(builtin serialiseData)"), deep).Value);
        Assert.Equal(
            UplcProgram.FromFlat(Hex($"0101004c01{blocks}0001")),
            machine.Run(Program("(lam x x)"), deep).Value
        );
    }

    [Theory]
    [InlineData("[(builtin serialiseData) x]", "budget")]
    [InlineData("[(builtin equalsData) x x]", "budget")]
    [InlineData("[(builtin unIData) x]", "…")]
    public void Data_that_doubles_a_hundred_times_is_never_written_out(string use, string error)
    {
        var doubled = Repeat(
            100,
            "(con data (I 0))",
            "[(builtin listData) [(force (builtin mkCons)) x [(force (builtin mkCons)) x (con (list data) [])]]]"
        );
        var program = Program($"[(lam x {use}) {doubled}]");
        var machine = Machine();
        var before = GC.GetAllocatedBytesForCurrentThread();

        var result = machine.Run(program);

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1_000_000);
        Assert.Contains(error, result.Error);
    }

    [Theory]
    [InlineData("[(builtin sliceByteString) (con integer 1) (con integer 60000) x]")]
    [InlineData("[(builtin unBData) [(builtin bData) x]]")]
    public void Cheap_builtins_copy_no_long_bytes(string step)
    {
        var program = Program(Repeat(1000, Bytes(new byte[60_000]), step));
        var machine = Machine();
        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.True(machine.Run(program).Succeeded);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1_000_000);
    }

    [Theory]
    [InlineData("(constr 0 ", " WORK)")]
    [InlineData("(case ", " [(lam x (constr 0)) WORK])")]
    [InlineData(
        "[(force (builtin chooseUnit)) (con unit ()) [(force (builtin ifThenElse)) (con bool True) ",
        " WORK]]"
    )]
    public void Work_on_the_way_out_of_a_recursion_stops_at_the_budget(string before, string after)
    {
        var work = $"(constr 0 {Times("n ", 1000)})";
        var program = Program(
            "[(lam f [f f (con integer 20000)]) (lam f (lam n (case [(builtin equalsInteger) n (con integer 0)] "
                + $"{before}[f f [(builtin subtractInteger) n (con integer 1)]]{after.Replace("WORK", work)} (constr 0))))]"
        );
        var machine = Machine();

        var result = machine.Run(program);

        // All of the work is 20 million terms at 100 memory units.
        Assert.Contains("budget", result.Error);
        Assert.InRange(result.Memory, machine.MaxMemory, 2 * machine.MaxMemory);
    }

    [Fact]
    public void A_loop_with_a_very_long_body_stops_near_the_budget()
    {
        var loop = $"(lam x {Times("[(lam y ", VeryDeep)}[x x]{Times(") x]", VeryDeep)})";
        var machine = Machine();

        var result = machine.Run(Program($"[(lam x [x x]) {loop}]"));

        Assert.InRange(result.Memory, machine.MaxMemory, 4 * machine.MaxMemory);
    }

    [Fact]
    public void A_list_of_pairs_that_take_no_bits_cannot_unfold_without_bound()
    {
        // (con (list (pair unit (pair unit … unit))) […]). Each item is one bit.
        byte[] Pairs(int depth, int items) =>
            Flat($"0100 10111 10101 {Times("10111 10111 10110 10011", depth)} 10011 0 {Times("1", items)} 0");

        Assert.Null(Machine().Run(UplcProgram.FromFlat(Pairs(depth: 7, items: 160_000))).Error);
        Assert.Contains(
            "too many pairs",
            Assert.Throws<FormatException>(() => UplcProgram.FromFlat(Pairs(depth: 3200, items: 2000))).Message
        );
    }

    [Theory]
    [InlineData("0010 0000", "", "(lam x x)")]
    [InlineData("1000", "0", "(constr 1)")]
    public void An_index_or_a_tag_takes_ten_bytes_at_most(string before, string after, string term)
    {
        byte[] One(int length) => Flat($"{before} 10000001 {Times("10000000", length - 2)} 00000000 {after}");

        Assert.Equal(Program(term), UplcProgram.FromFlat(One(10)));
        Assert.Throws<FormatException>(() => UplcProgram.FromFlat(One(11)));
    }

    [Fact]
    public void A_result_whose_constants_share_parts_is_too_large_to_write_out()
    {
        var doubled = Repeat(
            100,
            "(con data (I 0))",
            "[(builtin listData) [(force (builtin mkCons)) x [(force (builtin mkCons)) x (con (list data) [])]]]"
        );
        var bytes = Bytes(new byte[60_000]);
        var listed = Repeat(10_000, "(con (list bytestring) [])", $"[(force (builtin mkCons)) {bytes} x]");
        var captured = Repeat(20, bytes, "(constr 0 x x)");

        Assert.All([doubled, listed, captured], term =>
        {
            var result = Run(term);
            Assert.True(result.Succeeded);
            Assert.Throws<InvalidOperationException>(() => result.Value is null);
        });
    }

    [Fact]
    public void An_argument_that_shares_parts_is_not_unfolded_and_costs_its_whole_size()
    {
        PlutusData Doubled(int times) =>
            Enumerable.Range(0, times).Aggregate((PlutusData)0, (half, _) => new PlutusData.List([half, half]));
        var shared = Run("(builtin serialiseData)", Doubled(10));
        var unshared = Run("(builtin serialiseData)", PlutusData.FromCbor(Doubled(10).ToCbor()));

        Assert.Equal((unshared.Value, unshared.Steps), (shared.Value, shared.Steps));
        Assert.Null(Run("(lam x (con unit ()))", Doubled(100)).Error);
        Assert.Contains("budget", Run("(builtin serialiseData)", Doubled(100)).Error);
    }

    [Fact]
    public void Adding_to_a_list_does_not_walk_its_type()
    {
        var type = $"{Times("(list ", 3000)}unit{Times(")", 3000)}";
        var program = Program(Repeat(1000, $"(con (list {type}) [])", $"[(force (builtin mkCons)) (con {type} []) x]"));
        var machine = Machine(protocolVersion: 10);
        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.True(machine.Run(program).Succeeded);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1_000_000);
    }

    [Fact]
    public void Before_version_11_a_string_is_sized_in_code_points()
    {
        long Steps(string text) =>
            Machine(protocolVersion: 10).Run(Program($"[(builtin encodeUtf8) (con string \"{text}\")]")).Steps;

        Assert.Equal(Steps("abcde"), Steps("aé€\U00010000\U0010ffff"));
    }

    [Theory]
    [InlineData("")]
    [InlineData("a")]
    public void A_long_argument_is_cut_between_characters(string start) =>
        Assert.Contains(
            "😀…",
            Run($"[(builtin iData) (con string \"{start}{Times("😀", 200)}\")]").Error,
            StringComparison.Ordinal
        );
}

public sealed class FuzzTests
{
    private static readonly UplcMachine Small = new(
        PlutusVersion.V3,
        11,
        ProtocolParameters.Mainnet.CostModels[PlutusVersion.V3]
    )
    {
        MaxMemory = 100_000,
        MaxSteps = 20_000_000,
    };

    [SharedFact]
    public void Mutated_flat_is_refused_or_runs_and_prints() =>
        Fuzzer.Run(Seeds("flat", Convert.FromHexString), flat => RunAndPrint(UplcProgram.FromFlat(flat)));

    [SharedFact]
    public void Mutated_text_is_refused_or_runs_and_prints() =>
        Fuzzer.Run(Seeds("program", Encoding.UTF8.GetBytes), text =>
            RunAndPrint(UplcProgram.Parse(Encoding.UTF8.GetString(text)))
        );

    private static List<byte[]> Seeds(string form, Func<string, byte[]> read) =>
        [
            .. PlutusVectors
                .Lines("conformance.jsonl")
                .Select(vector => (string?)vector[form])
                .OfType<string>()
                .Where(text => text.Length is > 0 and < 2000 && !text.Contains("0x"))
                .Select(read),
        ];

    private static void RunAndPrint(UplcProgram program)
    {
        UplcProgram? printed = null;
        Assert.Null(Record.Exception(() => printed = UplcProgram.Parse(program.ToString())));
        Assert.Equal(program, printed);
        Assert.Equal(Small.Run(program).Value, Small.Run(printed!).Value);
    }
}
