using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;

namespace BlueprintGen.Generator.Tests;

/// <summary>
/// Each blueprint marks where its diagnostic must point, as <c>{|id:text|}</c>. Any error in generated code fails the
/// test too.
/// </summary>
public partial class DiagnosticTests
{
    private const string Redeemer = "'redeemer':{'schema':{}}";

    public static TheoryData<string> Blueprints =>
        [
            "{\n  \"preamble\": {|BPG001:o|}ops\n}",
            Document($"'T':{Int},{{|BPG001:'T'|}}:{Int}"),
            "{|BPG002:{|}\"validators\":[]}",
            Document(validators: "{'title':'v','redeemer':{'purpose':{|BPG002:'burn'|},'schema':{}}}"),
            Document().Replace("\"v3\"", "{|BPG002:\"v9\"|}"),
            Document("'T':{'dataType':'bytes','maxLength':{|BPG003:'foo'|}}"),
            Document("'T':{'dataType':'bytes','minimum':{|BPG003:1|}}"),
            Document("'T':{'dataType':'constructor','fields':[],'index':{|BPG003:-1|}}"),
            Document("'T':{'dataType':'integer','multipleOf':{|BPG003:0|}}"),
            Document("'T':{'dataType':'integer','minimum':{|BPG003:1.5|}}"),
            Document("'é😀':{},'T':{'dataType':{|BPG004:'boolean'|}}"),
            Document($"'T':{Record("{'$ref':{|BPG005:'#/definitions/Gone'|}}")}"),
            Document($"{{|BPG006:'A'|}}:{Ref("B")},{{|BPG006:'B'|}}:{AnyOf(Ref("A"), Int)}"),
            Document(validators: $"{{'title':'v',{Redeemer},{{|BPG007:'compiledCode'|}}:'45010100249'}}"),
            Document($"'T':{{'x':{new string('[', 125)}{{|BPG008:[|}}{new string(']', 126)}}}"),
            Document().Replace("\"test\"", "{|BPG009:\"--\"|}"),
            Document("'T':{{|BPG013:'anyOf'|}:[]}"),
            Document("{|BPG013:'T'|}:{'dataType':'constructor','index':0}"),
            Document("{|BPG014:'T'|}:{'dataType':'constructor','fields':[]}", compiler: "scalus"),
            Document(validators: $"{{'title':'v',{{|BPG015:'redeemer'|}}:{Int}}}"),
            Document(validators: "{'title':{|BPG016:'v'|}}"),
            Document(validators: $"{{'title':'v',{Redeemer},'compiledCode':'450101002499','hash':{{|BPG017:'00'|}}}}"),
            Document(validators: $"{{'title':'v',{Redeemer},{Code}}}")
                .Replace("\"test\",\"plutusVersion\":\"v3\"", "{|BPG018:\"test\"|}"),
            Document(validators: $"{{'title':'v',{Redeemer},{{|BPG019:'compiledCode'|}}:'0101002499'}}"),
            Document(validators: $"{{'title':'v',{Redeemer},{{|BPG020:'compiledCode'|}}:'5820010000'}}"),
            Document(
                    validators: $"{{'title':'m.v',{Redeemer},'parameters':[{{{{|BPG021:'schema'|}}:{{'dataType':'#string'}}}}],{Code}}}"
                )
                .Replace("\"test\"", "\"a/b\"")
                .Replace("\"compiler\"", "\"x\""),
            Document($"{{|BPG022:'T'|}}:{AnyOf(Int, Bytes)}"),
        ];

    [Theory]
    [MemberData(nameof(Blueprints))]
    public Task A_diagnostic_points_at_its_place_in_the_JSON(string blueprint) =>
        new MarkupTest(("/plutus.json", blueprint)).RunAsync();

    [Fact]
    public Task The_second_of_two_blueprints_with_one_namespace_gets_the_error() =>
        new MarkupTest(
            ("/a.plutus.json", Document()),
            ("/b.plutus.json", Document().Replace("\"test\"", "{|BPG010:\"test\"|}"))
        ).RunAsync();

    [Fact]
    public Task An_old_language_version_gets_one_error_in_place_of_many() =>
        new MarkupTest(("/plutus.json", "{|BPG011:|}" + Document($"'T':{Record(Int)}")))
        {
            Version = LanguageVersion.CSharp10,
        }.RunAsync();

    [Fact]
    public void A_fault_of_the_generator_is_a_diagnostic_and_not_an_exception()
    {
        var result = new Generated(new InputFile("plutus.json", null) { Fault = new IOException("disk") });

        Assert.Equal(
            ("BPG012", "plutus.json"),
            (Assert.Single(result.Ids), result.Diagnostics[0].Location.GetLineSpan().Path)
        );
    }

    [Theory]
    [InlineData("Acme", "Acme")]
    [InlineData("Acme", "Acme.M")]
    [InlineData("Acme", "Acme.M.T")]
    public void Blueprints_that_would_collide_get_an_error_that_names_the_setting(string first, string second)
    {
        var blueprint = Document($"'m/T':{Record(Int)}");
        var bindings = new Generated(
            new("a.json", blueprint, ("BlueprintNamespace", first)),
            new("b.json", blueprint, ("BlueprintNamespace", second))
        );

        Assert.Contains(
            "BlueprintNamespace",
            Assert.Single(bindings.Diagnostics).GetMessage(CultureInfo.InvariantCulture)
        );
        Assert.Equal(["Acme.M.T"], bindings.TypeNames);
    }

    [Theory]
    [InlineData("BlueprintNamespace", "Acme..X")]
    [InlineData("BlueprintNamespace", "my.class")]
    [InlineData("BlueprintAccessibility", "private")]
    public void A_bad_setting_is_an_error(string name, string value) =>
        Assert.Equal(["BPG009"], new Generated(new InputFile("a.json", Document(), (name, value))).Ids);

    [Fact]
    public void One_bad_definition_leaves_the_other_types()
    {
        var bindings = Generated.From(
            Document(
                $"'Bad':{{'dataType':'float'}},'Good':{Record(Titled("bad", Ref("Bad")), Titled("gone", Ref("Gone")), Titled("n", Int))}"
            )
        );

        Assert.Equal(["BPG004", "BPG005"], bindings.Ids);
        Assert.Equal("d8799f010203ff", bindings.Hex("new Good(1, 2, N: 3).ToCbor()"));
    }

    [Theory]
    [InlineData("appsettings.json", "{\"Logging\":{}}", null, "")]
    [InlineData("appsettings.json", "{ broken", null, "")]
    [InlineData("notes.txt", "{\"preamble\":1,\"validators\":[]}", null, "")]
    [InlineData("other.json", "{\"preamble\":1,\"validators\":[]}", null, "BPG002")]
    [InlineData("other.json", "{ broken", "Acme", "BPG001")]
    [InlineData("my.plutus.json", "{}", null, "BPG002")]
    [InlineData("dir\\Plutus.json", null, null, "BPG001")]
    public void Only_a_file_that_is_meant_as_a_blueprint_is_reported(
        string path,
        string? text,
        string? @namespace,
        string id
    ) =>
        Assert.Equal(
            id,
            string.Concat(new Generated(new InputFile(path, text, ("BlueprintNamespace", @namespace ?? ""))).Ids)
        );

    [Fact]
    public void Every_diagnostic_is_documented()
    {
        var released =
            Repository.Read("src/BlueprintGen.Generator/Diagnostics/AnalyzerReleases.Shipped.md")
            + Repository.Read("src/BlueprintGen.Generator/Diagnostics/AnalyzerReleases.Unshipped.md")
            + Repository.Read("src/BlueprintGen.Generator/build/Checks.targets");

        Assert.Equal(Ids(released), Ids(Repository.Read("docs/diagnostics.md")));

        static IEnumerable<string> Ids(string text) =>
            IdPattern().Matches(text).Select(match => match.Value).Distinct().Order();
    }

    [GeneratedRegex(@"BPG\d{3}")]
    private static partial Regex IdPattern();
}
