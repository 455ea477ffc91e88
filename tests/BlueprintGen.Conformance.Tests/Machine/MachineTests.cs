using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using BlueprintGen.Transactions;
using BlueprintGen.Uplc;
using static BlueprintGen.Conformance.Tests.Machine.Flat;
using static BlueprintGen.Conformance.Tests.Machine.RandomCalls;

namespace BlueprintGen.Conformance.Tests.Machine;

/// <summary>Our machine against Aiken's. Every price is random, so a number read from the wrong place shows.</summary>
public sealed partial class MachineTests
{
    [NodeTheory]
    [InlineData(PlutusVersion.V1, 11, 100)]
    [InlineData(PlutusVersion.V2, 10, 53)]
    [InlineData(PlutusVersion.V2, 11, 100)]
    [InlineData(PlutusVersion.V3, 9, 74)]
    [InlineData(PlutusVersion.V3, 10, 86)]
    [InlineData(PlutusVersion.V3, 11, 100)]
    public void Random_builtin_calls_agree_in_result_and_units(PlutusVersion language, int protocolVersion, int lastTag)
    {
        var random = new Random((100 * protocolVersion) + (int)language);
        var calls = new RandomCalls(random);
        int Count(int tag) => Fuzzer.Scale * (tag is (>= 54 and <= 70) or 92 or 93 ? 1 : 25);
        var terms = Enumerable
            .Range(0, lastTag + 1)
            .SelectMany(tag => Enumerable.Range(0, Count(tag)).Select(_ => calls.Next(tag)));

        AssertAgreement([.. terms], language, protocolVersion, random);
    }

    [NodeTheory]
    [InlineData(10)]
    [InlineData(11)]
    public void Random_terms_agree_in_result_and_units(int protocolVersion)
    {
        var random = new Random(protocolVersion);
        var calls = new RandomCalls(random);
        string[] Terms(int most, int depth, int bound) => random.Times(0, most, () => Term(depth, bound));
        string Term(int depth, int bound) =>
            random.Next(depth == 0 ? 4 : 14) switch
            {
                0 or 1 when bound > 0 => Variable(random.Next(1, bound + 1)),
                0 or 1 => Integer(random.Next(3)),
                2 => Integer(calls.Number()),
                3 => random.GetItems(
                    [
                        UnitValue,
                        Bool(true),
                        Bool(false),
                        Integers([]),
                        Integers([1, 2]),
                        Builtin(0),
                        Force(Builtin(26)),
                        Error,
                    ],
                    1
                )[0],
                4 => Lambda(Term(depth - 1, bound + 1)),
                5 or 6 or 7 => Apply(Lambda(Term(depth - 1, bound + 1)), Term(depth - 1, bound)),
                8 => Apply(Term(depth - 1, bound), Term(depth - 1, bound)),
                9 => Force(random.Chance(80) ? Delay(Term(depth - 1, bound)) : Term(depth - 1, bound)),
                10 => Call(28, Text($"{depth}"), Term(depth - 1, bound)),
                11 => Constr(random.Next(2), Terms(2, depth - 1, bound)),
                12 => Case(
                    Constr(random.Next(2), Terms(2, depth - 1, bound)),
                    random.Times(1, 3, () => Lambda(Lambda(Term(depth - 1, bound + 2))))
                ),
                _ => Case(Term(depth - 1, bound), Terms(3, depth - 1, bound)),
            };

        AssertAgreement(
            random.Times(4000 * Fuzzer.Scale, 4000 * Fuzzer.Scale, () => Term(5, 0)),
            PlutusVersion.V3,
            protocolVersion,
            random
        );
    }

    private static void AssertAgreement(string[] terms, PlutusVersion language, int protocolVersion, Random random)
    {
        long[] costModel = [.. ProtocolParameters.Mainnet.CostModels[language].Select(_ => random.Next(1, 1000))];
        var machine = new UplcMachine(language, protocolVersion, costModel);
        var minorVersion = language == PlutusVersion.V3 ? 1 : 0;
        UplcResult Run(string term) => machine.Run(UplcProgram.FromFlat(Program(minorVersion, term)));

        // Aiken gives no value back, so it runs each term inside a check that the value is ours.
        var programs = terms.Select(term => WithCheck(term, Run(term))).ToList();
        var flats = programs.ConvertAll(term => Program(minorVersion, term));
        var answers = Node.Call(
                "runPrograms",
                new
                {
                    programs = flats.Select(Convert.ToHexString),
                    language = (int)language,
                    protocolVersion,
                    costModel,
                }
            )
            .AsArray();

        var results = programs.ConvertAll(Run);
        var differences = Enumerable
            .Range(0, programs.Count)
            .Select(i =>
                (
                    Program: flats[i],
                    Ours: Summary(results[i].Succeeded, $"{results[i].Memory} {results[i].Steps}", results[i].Traces),
                    Aikens: (string?)answers[i]!["fault"]
                        ?? Summary(
                            (bool)answers[i]!["succeeded"]!,
                            $"{answers[i]!["memory"]} {answers[i]!["steps"]}",
                            answers[i]!["traces"]!.AsArray().Select(trace => (string)trace!)
                        )
                )
            )
            .Where(run => run.Ours != run.Aikens)
            .Select(run => $"{run.Ours}, and Aiken: {run.Aikens}, on {UplcProgram.FromFlat(run.Program)}")
            .ToList();
        Assert.True(differences.Count == 0, string.Join('\n', differences.OrderBy(text => text.Length).Take(20)));
        Assert.InRange(results.Count(result => result.Succeeded), terms.Length / 4, terms.Length - 1);
    }

    private static string Summary(bool succeeded, string units, IEnumerable<string> traces) =>
        $"{(succeeded ? units : "failed")} [{string.Join(',', traces)}]";

    private static string WithCheck(string term, UplcResult ours)
    {
        var constant = Constant().Match(ours.Value?.ToString() ?? "");
        if (!constant.Success)
        {
            return term;
        }

        var isEqual = constant.Groups["hex"].Success
            ? Call(15, term, Bytes(Convert.FromHexString(constant.Groups["hex"].Value)))
            : Call(7, term, Integer(BigInteger.Parse(constant.Groups["digits"].Value, CultureInfo.InvariantCulture)));
        return Force(Call(26, isEqual, Delay(UnitValue), Delay(Error)));
    }

    [GeneratedRegex(@"^\(program \S+ \(con (bytestring #(?<hex>\w*)|integer (?<digits>-?\d+))\)\)$")]
    private static partial Regex Constant();
}
