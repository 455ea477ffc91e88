using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace BlueprintGen.Generator.Tests;

public class RealWorldInputTests
{
    private static readonly string Vesting = Repository
        .Read("blueprints/vesting/plutus.json")
        .ReplaceLineEndings("\n")
        .Replace("A note", "A nöte");

    [Theory]
    [InlineData("byte-order mark")]
    [InlineData("UTF-16")]
    [InlineData("UTF-16 big-endian")]
    [InlineData("CRLF")]
    [InlineData("minified")]
    [InlineData("keys reversed")]
    [InlineData("comments and trailing commas")]
    [InlineData("upper case")]
    public void A_blueprint_gives_the_same_bindings_however_it_was_saved(string how)
    {
        static string AsTheCompilerReads(Encoding encoding) =>
            SourceText.From(new MemoryStream([.. encoding.GetPreamble(), .. encoding.GetBytes(Vesting)])).ToString();
        var entry = JsonNode.Parse(Vesting)!["validators"]![0]!;
        var (code, hash) = ($"{entry["compiledCode"]}", $"{entry["hash"]}");

        var bindings = new Generated(
            new InputFile(
                "/my contracts/café/plutus.json",
                how switch
                {
                    "byte-order mark" => $"\ufeff{Vesting}",
                    "UTF-16" => AsTheCompilerReads(Encoding.Unicode),
                    "UTF-16 big-endian" => AsTheCompilerReads(Encoding.BigEndianUnicode),
                    "CRLF" => Vesting.Replace("\n", "\r\n"),
                    "minified" => JsonNode.Parse(Vesting)!.ToJsonString(),
                    "keys reversed" => Reversed(JsonNode.Parse(Vesting))!.ToJsonString(),
                    "comments and trailing commas" =>
                        $"// Built on Tuesday\n{Vesting.Replace("\"MIT\"", "\"MIT\" /* for now */,").Replace("}\n  ]", "},\n  ]")}",
                    _ => Vesting
                        .Replace(code, code.ToUpperInvariant())
                        .Replace(hash, $"0x{hash.ToUpperInvariant()}")
                        .Replace("\"v3\"", "\"V3\""),
                }
            )
        );

        Assert.Empty(bindings.Diagnostics);
        Assert.Equal(Generated.From(Vesting).Text, bindings.Text);
    }

    [Theory]
    [InlineData("empty", "the file is empty")]
    [InlineData("blank", "the file is empty")]
    [InlineData("merge", "merge conflict markers")]
    [InlineData("repeat", "the key 'index' is repeated")]
    [InlineData("surrogate", "half of a surrogate pair")]
    [InlineData("zeros", "Save it as UTF-8")]
    public void A_broken_file_gets_one_error_that_says_so(string fault, string words) =>
        Assert.Contains(
            words,
            OnlyError(
                fault switch
                {
                    "empty" => "",
                    "blank" => "\ufeff \r\n",
                    "merge" => Vesting.Replace(
                        "    \"version\": \"1.0.0\",\n",
                        "<<<<<<< ours\n\"version\": \"1\",\n=======\n\"version\": \"2\",\n>>>>>>> theirs\n"
                    ),
                    "repeat" => Vesting.Replace("\"index\": 1,", "\"index\": 1, \"\\u0069ndex\": 2,"),
                    "surrogate" => Vesting.Replace("A nöte", "\\ud800"),
                    _ => string.Concat(Vesting.Select(c => $"{c}\0")),
                }
            )
        );

    [Fact]
    public void A_file_that_is_cut_off_anywhere_says_so() =>
        Assert.All(Enumerable.Range(0, 60), step =>
            Assert.Contains(
                "cut off",
                OnlyError(Vesting[..(1 + (step * (Vesting.Length - 3) / 59))] + (step % 2 == 0 ? "\n" : ""))
            )
        );

    [Theory]
    [InlineData("\"; class Injected { } //")]
    [InlineData("*/ class Injected { } /*")]
    [InlineData("</summary><inheritdoc cref=\"x\"/> ]]> <!-- & `a` `")]
    [InlineData("../../etc/passwd\\..\\x:*?")]
    [InlineData(
        "a\nclass Injected { }\rclass Injected { }\u0085class Injected { }\u2028class Injected { }\u2029class Injected { }\vb\fc"
    )]
    [InlineData("\n#error injected\n\0\u001a\u202e\ufffe{x}\\u0022 😀")]
    public void Text_from_a_blueprint_stays_text(string text)
    {
        var t = Escaped(text);
        var described = $"'title':'{t}','description':'{t}'";
        var field = $"{{{described},'$ref':'#/definitions/{Uri.EscapeDataString($"{text}Alias".Replace("/", "~1"))}'}}";
        var bindings = Generated.From(
            Document(
                    $"'{t}Alias':{{'dataType':'integer','minimum':0}},'{t}/{t}${t}':{{{described},'anyOf':[{{{described},'dataType':'constructor','index':0,'fields':[{field}]}},{Constr(null, 1)}]}}",
                    $"{{{described},'redeemer':{{{described},'schema':{Constr(t, 0, field)}}},'parameters':[{{{described},'schema':{field}}}],{Code}}}"
                )
                .Replace("\"title\":\"test\"", $"\"title\":\"a{t}\",\"description\":\"{t}\"")
        );

        Assert.Empty(bindings.Diagnostics);
        Assert.Equal(text, bindings.Validators[0].Title);
        Assert.DoesNotContain(bindings.Assembly.GetTypes(), type => type.Name == "Injected");
        Assert.All(bindings.FileNames, name => Assert.Matches(@"^\w+(\.\w+)*\.g\.cs$", name));
        Assert.DoesNotContain(
            bindings.Compilation.SyntaxTrees.SelectMany(tree => tree.GetRoot().DescendantTrivia()),
            trivia => trivia.IsDirective && !trivia.IsKind(SyntaxKind.NullableDirectiveTrivia)
        );
    }

    private static string OnlyError(string blueprint)
    {
        var diagnostic = Assert.Single(Generated.From(blueprint).Diagnostics);
        Assert.Equal("BPG001", diagnostic.Id);
        return diagnostic.GetMessage(CultureInfo.InvariantCulture);
    }

    private static JsonNode? Reversed(JsonNode? node) =>
        node switch
        {
            JsonObject members => new JsonObject(
                members.Reverse().Select(member => KeyValuePair.Create(member.Key, Reversed(member.Value)))
            ),
            JsonArray items => new JsonArray([.. items.Select(Reversed)]),
            _ => node?.DeepClone(),
        };
}
