using System.Globalization;
using System.Text.Json.Nodes;

namespace BlueprintGen.Generator.Tests;

public class BaselineTests
{
    private static readonly string A = Titled("a", Int),
        B = Titled("b", Int),
        Open = Constr("Open", 0, A),
        Close = Constr("Close", 1);

    public static TheoryData<string, string, string> Breaks =>
        new()
        {
            { Record(A), Record(A, B), "At T: the field 'b' was added" },
            { Record(A, B), Record(B), "At T: the field 'a' was removed" },
            { Record(A), Record(Titled("a", Bytes)), "At T.a: its type changed from an integer to bytes" },
            { Record(Titled("a", "{}")), Record(A), "from any Data to an integer" },
            { Record(A, B), Record(B, A), "the fields 'a' and 'b' were swapped" },
            { Record(A, B), Record(Titled("c", Int), A), "the field 'a' moved from position 0 to 1" },
            {
                Record(Ref("Price"), Ref("Count")),
                Record(Ref("Count"), Ref("Price")),
                "'Price' and 'Count' were swapped"
            },
            { AnyOf(Open, Close), AnyOf(Open, Constr("Close", 2)), "'Close' was renumbered from 1 to 2" },
            { AnyOf(Open, Close), AnyOf(Open), "'Close' at index 1 was removed" },
            { AnyOf(Open, Close), AnyOf(Constr("Open", 0, A, B), Close), "At T.Open: the field 'b' was added" },
            { List(Map(Int, Option(Int))), List(Map(Int, Option(Bytes))), "At T[][].value: its type changed" },
            { List(Int), Tuple(Int), "now must have 1" },
            { Int, "{'dataType':'integer','minimum':0}", "tightened (minimum 0)" },
            {
                "{'dataType':'integer','maximum':5}",
                "{'dataType':'integer','exclusiveMaximum':5}",
                "tightened (maximum 4)"
            },
            {
                "{'dataType':'integer','multipleOf':2}",
                "{'allOf':[{'dataType':'integer'},{'multipleOf':4}]}",
                "tightened (multipleOf 4)"
            },
            {
                "{'dataType':'bytes','maxLength':32}",
                "{'dataType':'bytes','maxLength':28}",
                "tightened (maxLength 28)"
            },
            { "{'dataType':'bytes','enum':['aa','bb']}", "{'dataType':'bytes','enum':['aa']}", "tightened (enum)" },
            { "{'dataType':'list'}", "{'dataType':'list','uniqueItems':true}", "tightened (uniqueItems)" },
            { Int, "{'dataType':'integer','not':{'multipleOf':7}}", "a not, allOf" },
            { Bytes, "{'dataType':'#string'}", "#string" },
        };

    public static TheoryData<string, string> NoBreaks =>
        new()
        {
            { Record(A, B), Record(Titled("x", Int), Titled("y", Ref("Price"))) },
            { AnyOf(Open, Close), AnyOf(Constr("Shut", 1), Constr("Start", 0, B), Constr("Pause", 2)) },
            { Record(A), Constr("Bare", 0, A) },
            { AnyOf(Constr("False", 0), Constr("True", 1)), "{'dataType':'#boolean'}" },
            { "{'dataType':'#pair','left':" + Int + ",'right':" + Int + "}", List(Int) },
            { "{'dataType':'bytes','maxLength':28}", "{'dataType':'bytes','maxLength':32}" },
            { "{'dataType':'integer','not':{'multipleOf':7}}", "{'dataType':'integer','not':{'multipleOf':7}}" },
            { Record(A), "{}" },
            { Record(List(Ref("T"))), Record(List(Ref("T"))) },
        };

    [Theory]
    [MemberData(nameof(Breaks))]
    public void A_change_that_stored_datums_do_not_survive_is_reported_with_its_path_and_validators(
        string before,
        string after,
        string change
    )
    {
        var message = Assert.Single(Compare(WithDatum(before), WithDatum(after)));

        Assert.StartsWith("BPG024", message);
        Assert.Contains(change, message);
        Assert.Contains("affected: m.v.spend, m.w.spend.", message);
    }

    [Theory]
    [MemberData(nameof(NoBreaks))]
    public void A_change_that_keeps_the_bytes_and_their_meaning_is_not(string before, string after) =>
        Assert.Empty(Compare(WithDatum(before), WithDatum(after)));

    [Fact]
    public void Another_Aikens_spelling_and_a_renamed_validator_are_no_break()
    {
        static string Spelled(string key, string title) =>
            Document(
                $"'{key}':{List(Int)}",
                $"{{'title':'{title}','datum':{{'schema':{Ref(key)}}},'redeemer':{{'schema':{{}}}},{Code}}}"
            );

        Assert.Empty(Compare(Spelled("List$Int", "m.v"), Spelled("List<Int>", "m.v.spend")));
        Assert.Empty(Compare(Spelled("List$Int", "m.v.spend"), Spelled("List$Int", "other.name.spend")));
    }

    [Theory]
    [InlineData(
        "'datum':{'schema':INT}",
        "'datum':{{|BPG024:'schema'|}:BYTES},'redeemer':{'schema':{}},'title':'m.v.spend'"
    )]
    [InlineData("'redeemer':{'schema':INT}", "'redeemer':{{|BPG025:'schema'|}:BYTES},'title':'m.v.spend'")]
    [InlineData(
        "'parameters':[{'schema':INT}]",
        "'parameters':[{{|BPG026:'schema'|}:BYTES}],'redeemer':{'schema':{}},'title':'m.v.spend'"
    )]
    [InlineData("'parameters':[{'schema':INT}]", "'redeemer':{'schema':{}},'title':{|BPG026:'m.v.spend'|}")]
    [InlineData(
        "'compiledCode':'450101002499'",
        "{|BPG027:'compiledCode'|}:'46010100224981','redeemer':{'schema':{}},'title':'m.v.spend'"
    )]
    public Task Each_kind_of_change_has_its_own_diagnostic_at_its_place(string before, string after)
    {
        static string Fill(string entry) =>
            Document(validators: $"{{{entry.Replace("INT", Int).Replace("BYTES", Bytes)}}}");
        return Markup(Fill(after), Fill($"'title':'m.v.spend',{before}")).RunAsync();
    }

    [Fact]
    public Task A_handler_that_is_gone_is_reported() =>
        Markup(
                Document().Replace("\"test\"", "{|BPG028:\"test\"|}"),
                Document(validators: "{'title':'m.v.spend','redeemer':{'schema':{}}}")
            )
            .RunAsync();

    [Theory]
    [InlineData(null)]
    [InlineData("{\"preamble\":")]
    public Task A_missing_or_broken_baseline_is_an_error(string? baseline) =>
        Markup("{|BPG023:|}" + Document(), baseline).RunAsync();

    [Fact]
    public void The_baseline_generates_no_code() =>
        Assert.Equal(["Test.New"], Run(Document($"'Old':{Record()}"), Document($"'New':{Record()}")).TypeNames);

    [SharedFact]
    public void Each_corpus_file_compared_with_itself_reports_nothing() =>
        Assert.All(Corpus.ValidFiles, file => Assert.Empty(Compare(Corpus.Read(file), Corpus.Read(file))));

    [SharedTheory]
    [InlineData("add", "was added")]
    [InlineData("remove", "was removed")]
    [InlineData("retype", "its type changed")]
    [InlineData("swap", "were swapped")]
    [InlineData("renumber", "(was renumbered|was removed)")]
    [InlineData("drop", "was removed")]
    [InlineData("tighten", "tightened")]
    public void Each_listed_change_to_a_corpus_files_datum_is_reported(string change, string words)
    {
        var reports = Corpus
            .ValidFiles.Select(file => (Before: Corpus.Read(file), After: Mutate(Corpus.Read(file), change)))
            .Where(pair => pair.After is not null)
            .Select(pair => string.Join("\n", Compare(pair.Before, pair.After!)))
            .ToList();

        Assert.InRange(reports.Count, 5, 86);
        Assert.All(reports, report => Assert.Matches($"BPG024[^\n]*{words}", report));
    }

    /// <summary>Changes the first datum that the change can be made to.</summary>
    private static string? Mutate(string text, string change)
    {
        var root = JsonNode.Parse(text)!;
        JsonNode? Target(JsonNode? schema) =>
            schema?["$ref"] is { } reference
                ? root["definitions"]![((string)reference!)["#/definitions/".Length..].Replace("~1", "/")]
                : schema;
        foreach (
            var datum in root["validators"]!
                .AsArray()
                .Where(entry => $"{entry!["datum"]?["purpose"]}" != "mint")
                .Select(entry => Target(entry!["datum"]?["schema"]))
        )
        {
            var cases = (datum?["anyOf"] ?? datum?["oneOf"])?.AsArray();
            var constructor = cases?.FirstOrDefault() ?? datum;
            if (constructor?["fields"] is not JsonArray { Count: > 0 } fields || constructor["index"] is null)
            {
                continue;
            }

            var scalars = fields.Where(field => $"{Target(field)!["dataType"]}" is "integer" or "bytes").ToList();
            var twins = scalars
                .Where(field => field!["title"] is not null)
                .GroupBy(field => $"{Target(field)!["dataType"]}")
                .FirstOrDefault(group => group.Count() > 1)
                ?.ToList();
            Action? edit = change switch
            {
                "add" => () => fields.Add(new JsonObject { ["title"] = "added" }),
                "remove" => () => fields.RemoveAt(0),
                "retype" when scalars.Count > 0 => () =>
                    scalars[0]!.ReplaceWith(new JsonObject { ["dataType"] = "map" }),
                "swap" when twins is not null => () =>
                    (twins[0]!["title"], twins[1]!["title"]) = ($"{twins[1]!["title"]}", $"{twins[0]!["title"]}"),
                "renumber" => () => constructor["index"] = 99,
                "drop" when cases?.Count > 1 => () => cases.RemoveAt(cases.Count - 1),
                "tighten" when scalars.Count > 0 => () =>
                    scalars[0]![$"{Target(scalars[0])!["dataType"]}" == "bytes" ? "maxLength" : "maximum"] = 5,
                _ => null,
            };
            if (edit is not null)
            {
                edit();
                return root.ToJsonString();
            }
        }

        return null;
    }

    private static string WithDatum(string schema) =>
        Document(
            $"'T':{schema},'Price':{Int},'Count':{Int}",
            string.Join(
                ",",
                "vw".Select(name =>
                    $"{{'title':'m.{name}.spend','datum':{{'schema':{Ref("T")}}},'redeemer':{{'schema':{{}}}}}}"
                )
            )
        );

    private static Generated Run(string before, string after) =>
        new(
            new("/p/plutus.json", after, ("BlueprintBaseline", "./x/../deployed/plutus.json")),
            new("/p/deployed/plutus.json", before)
        );

    private static List<string> Compare(string before, string after) =>
        [
            .. Run(before, after)
                .Diagnostics.Where(diagnostic =>
                    string.CompareOrdinal(diagnostic.Id, "BPG023") >= 0 || diagnostic.Id == "BPG012"
                )
                .Select(diagnostic => $"{diagnostic.Id} {diagnostic.GetMessage(CultureInfo.InvariantCulture)}"),
        ];

    private static MarkupTest Markup(string blueprint, string? baseline)
    {
        var test = baseline is null
            ? new MarkupTest(("/plutus.json", blueprint))
            : new MarkupTest(("/plutus.json", blueprint), ("/old/plutus.json", baseline));
        test.TestState.AnalyzerConfigFiles.Add(
            (
                "/.globalconfig",
                "is_global = true\n[/plutus.json]\nbuild_metadata.AdditionalFiles.BlueprintBaseline = old/plutus.json\n"
            )
        );
        return test;
    }
}
