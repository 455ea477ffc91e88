using System.Globalization;
using Microsoft.CodeAnalysis;

namespace BlueprintGen.Generator.Tests;

public class CorpusTests
{
    private const string ImplicitUsings =
        "global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq; "
        + "global using System.Net.Http; global using System.Threading; global using System.Threading.Tasks;";

    private static readonly Lazy<ILookup<string, string[]>> Vectors = new(() =>
        File.ReadLines(Repository.Shared("corpus-vectors.tsv")).Select(line => line.Split('\t')).ToLookup(row => row[0])
    );

    private static readonly Dictionary<string, string> Causes = new()
    {
        ["argument-without-schema-key"] = "BPG015",
        ["no-plutusVersion"] = "BPG018",
        ["no-redeemer"] = "BPG016",
        ["placeholder-compiledCode"] = "BPG020",
        ["hash-mismatch"] = "BPG017",
        ["hash-omits-version-byte"] = "BPG017",
        ["hash-uses-v2-byte"] = "BPG017",
        ["empty-anyOf"] = "BPG013",
        ["constructor-without-fields"] = "BPG013",
        ["constructor-without-index"] = "BPG014",
        ["compiledCode-not-cbor-wrapped"] = "BPG019",
    };

    public static TheoryData<string> ValidFiles => [.. Corpus.ValidFiles];

    [SharedFact]
    public void The_corpus_is_whole_and_every_vector_belongs_to_a_valid_file()
    {
        Assert.Equal(86, Corpus.ValidFiles.Count());
        Assert.Equal(7725, Corpus.ValidFiles.Sum(file => Vectors.Value[file].Count()));
    }

    [SharedTheory]
    [MemberData(nameof(ValidFiles))]
    public void A_valid_file_gets_the_warnings_of_its_mark_compiles_cleanly_and_holds_its_vectors(string file)
    {
        var bindings = Corpus.Generate(file);

        var causes = Corpus.Marks[file].Split(':', ',').Skip(1).Select(cause => Causes[cause]);
        Assert.Equal(
            causes.Distinct().Order(),
            bindings
                .Diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)
                .Select(diagnostic => diagnostic.Id)
                .Distinct()
                .Order()
        );
        Assert.Empty(bindings.Compile(ImplicitUsings));
        Assert.NotNull(bindings.Definitions);
        Assert.All(Vectors.Value[file], row => Check(bindings, row[1].Split(':', 2), row[2], row[3], row[4]));
    }

    [SharedTheory]
    [InlineData("lley154--cardano-plinth-examples--always-succeeds.json", "BPG005", "'BuiltinData' is not defined")]
    [InlineData("lantr-io--binocular--bifrost-min.json", "BPG002", "no 'preamble'")]
    [InlineData("bloxbean--cardano-client-lib--circular-list.json", "BPG007", "odd number of digits")]
    [InlineData("bloxbean--cardano-client-lib--primitive-no-title.json", "BPG004", "'boolean' is no dataType")]
    public void An_invalid_file_gets_an_error_that_names_the_cause_and_none_in_generated_code(
        string file,
        string id,
        string cause
    )
    {
        var bindings = Corpus.Generate(file);

        var errors = bindings.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error).ToList();
        Assert.NotEmpty(errors);
        Assert.All(errors, error =>
            Assert.Equal(
                (id, true),
                (error.Id, error.GetMessage(CultureInfo.InvariantCulture).Contains(cause, StringComparison.Ordinal))
            )
        );
        Assert.Empty(bindings.Compile());
    }

    [SharedTheory]
    [InlineData(
        "SundaeSwap-finance--sundae-contracts--v3.json",
        "Sundae.Contracts.Types.Pool.PoolDatum",
        "Sundae.Contracts.Pool.PoolValidator",
        "Sundae.Contracts.Pool.ManageValidator"
    )]
    [InlineData(
        "aiken-lang--aiken--gift_card.json",
        "AikenLang.GiftCard.Oneshot.GiftCardValidator",
        "AikenLang.GiftCard.Multi.Action",
        "AikenLang.GiftCard.Oneshot.Action"
    )]
    [InlineData(
        "IntersectMBO--plutus--docs.json",
        "MyContract.IntervalOfInteger",
        "MyContract.LowerBoundOfExtendedOfPOSIXTime",
        "MyContract.Delegatee.Case2"
    )]
    public void Real_files_get_the_names_that_the_rules_promise(string file, params string[] names) =>
        Assert.Empty(names.Except(Corpus.Generate(file).TypeNames));

    [SharedFact]
    public void A_real_handler_with_code_of_its_own_gets_its_own_class() =>
        Assert.Single(Corpus.Generate("Anastasia-Labs--midgard.json").TypeNames, name =>
            name.EndsWith(".MintElseValidator", StringComparison.Ordinal)
        );

    private static void Check(Generated bindings, string[] target, string check, string input, string expected)
    {
        var entry =
            target[0] == "definition" ? null : bindings.Validators[int.Parse(target[1], CultureInfo.InvariantCulture)];
        var codec = target[0] switch
        {
            "definition" => bindings.Definitions[target[1]],
            "datum" => entry!.Datum,
            _ => entry!.Redeemer,
        };
        var cbor = Convert.FromHexString(input);
        switch (check)
        {
            case "roundtrip":
                Assert.Equal(expected, Convert.ToHexStringLower(codec!.EncodeObject(codec.DecodeObject(cbor))));
                Assert.Equal(codec.DecodeObject(cbor), codec.DecodeObject(Convert.FromHexString(expected)));
                break;
            case "refuse":
                Assert.Contains(
                    ": expected ",
                    Assert.Throws<PlutusDataException>(() => codec!.DecodeObject(cbor)).Message
                );
                break;
            case "hash":
                Assert.Equal(expected, entry!.Script!.Hash.ToHex());
                break;
            default:
                Assert.Equal(
                    ("apply", expected),
                    (check, entry!.Script!.Apply([.. ((PlutusData.List)PlutusData.FromCbor(cbor)).Items]).Hash.ToHex())
                );
                break;
        }
    }
}
