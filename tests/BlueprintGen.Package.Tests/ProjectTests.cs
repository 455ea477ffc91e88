namespace BlueprintGen.Package.Tests;

/// <summary>The package in ordinary solutions, and in projects that are set up wrongly.</summary>
[Collection(nameof(PackageFeed))]
public class ProjectTests(PackageFeed feed)
{
    private const string Library = "<PropertyGroup><OutputType>Library</OutputType></PropertyGroup>";
    private const string UsesBindings = "Console.WriteLine(new Acme.Vesting.VestingAction.Cancel().ToPlutusData());";
    private static readonly string Vesting = Repository.Read("blueprints/vesting/plutus.json");

    [Fact]
    public void Settings_apply_in_a_project_that_gets_the_package_through_another()
    {
        feed.NewProject("Holder", Package("BlueprintGen") + Library, ("plutus.json", Vesting));
        var app = feed.NewProject(
            "Far",
            Reference("Holder")
                + Items(
                    """<AdditionalFiles Include="own/v2.json" BlueprintNamespace="Own" BlueprintBaseline="own/v1.json" />"""
                ),
            ("plutus.json", Vesting),
            ("own/v2.json", Vesting),
            ("own/v1.json", Vesting),
            (
                "Program.cs",
                "Console.WriteLine($\"{typeof(Acme.Vesting.VestingDatum).Assembly.GetName().Name} "
                    + "{typeof(Own.Vesting.VestingDatum).Name}\");"
            )
        );

        Assert.Equal("Holder VestingDatum\n", feed.Dotnet(app, "run").Succeeded());

        File.WriteAllText(Path.Combine(app, "own/v1.json"), Vesting.Replace("\"integer\"", "\"bytes\""));
        Assert.Contains("BPG024", feed.Dotnet(app, "build").Output);
    }

    [Fact]
    public void A_top_folder_file_needs_its_item_where_the_package_comes_through_another_project()
    {
        feed.NewProject("Empty", Package("BlueprintGen") + Library);
        var app = feed.NewProject("Top", Reference("Empty"), ("plutus.json", Vesting), ("Program.cs", UsesBindings));

        Assert.Matches("BPG034.*<AdditionalFiles Include=\"plutus.json\" />", feed.Dotnet(app, "build").Output);

        feed.NewProject("Top", Reference("Empty") + Items("""<AdditionalFiles Include="plutus.json" />"""));
        Assert.DoesNotContain("BPG", feed.Dotnet(app, "build").Succeeded());
    }

    [Fact]
    public void Properties_that_a_solution_shares_neither_repeat_a_librarys_types_nor_warn()
    {
        var shared = Properties(
            "<EnableDefaultBlueprintItems>true</EnableDefaultBlueprintItems><BlueprintNamespace>Acme.Vesting</BlueprintNamespace>"
        );
        var item = Items("""<AdditionalFiles Update="plutus.json" BlueprintNamespace="$(BlueprintNamespace)" />""");
        feed.NewProject("Sharer", Package("BlueprintGen") + Library + shared + item, ("plutus.json", Vesting));
        var app = feed.NewProject(
            "Copier",
            Reference("Sharer") + shared + Properties("<NoWarn>BPG034</NoWarn>"),
            ("plutus.json", Vesting),
            ("Program.cs", UsesBindings)
        );

        Assert.DoesNotContain("BPG", feed.Dotnet(app, "build").Succeeded());
    }

    [Theory]
    [InlineData("StyledPrivate", "BlueprintGen", "PrivateAssets=\"all\" IncludeAssets=\"build;analyzers\"")]
    [InlineData("StyledRuntime", "BlueprintGen.Runtime", "")]
    public void Other_tools_files_are_not_taken_for_blueprints(string name, string package, string attributes)
    {
        var files = Items("""<AdditionalFiles Include="stylecop.json;Bob's words.json" Blurb="none" />""");
        var project = feed.NewProject(
            name,
            Package(package, attributes) + Library + files,
            ("stylecop.json", "{}"),
            ("Bob's words.json", "[]")
        );

        Assert.DoesNotContain("BPG", feed.Dotnet(project, "build").Succeeded());
    }

    [Fact]
    public void Another_tools_file_does_not_hide_the_advice_about_a_subfolder()
    {
        var project = feed.NewProject(
            "StyledNested",
            Package("BlueprintGen") + Library + Items("""<AdditionalFiles Include="stylecop.json" />"""),
            ("stylecop.json", "{}"),
            ("onchain/plutus.json", Vesting)
        );

        Assert.Matches("BPG034.*onchain/plutus.json", feed.Dotnet(project, "build").Succeeded());
    }

    [Fact]
    public void Each_file_keeps_its_own_settings_in_every_framework_whatever_its_path_holds()
    {
        var frameworks = Properties("<TargetFramework /><TargetFrameworks>net8.0;net10.0</TargetFrameworks>");
        var files = Items(
            """
            <AdditionalFiles Update="plutus.json" BlueprintNamespace="A" BlueprintNames="vesting/VestingDatum=Id" />
            <AdditionalFiles Include="Bob's/new.json" BlueprintNamespace="B" BlueprintNames="vesting/VestingDatum=ID"
                             BlueprintBaseline="Bob's/old (1, #2).json" />
            <AdditionalFiles Remove="draft.plutus.json" />
            """
        );
        var project = feed.NewProject(
            "Several",
            Package("BlueprintGen")
                + Library
                + frameworks
                + files
                + Properties("<WarningsNotAsErrors>BPG024;BPG025</WarningsNotAsErrors>"),
            ("plutus.json", Vesting),
            ("draft.plutus.json", "unfinished"),
            ("Bob's/new.json", Vesting),
            ("Bob's/old (1, #2).json", Vesting.Replace("\"integer\"", "\"bytes\"")),
            ("Use.cs", "public record Use(A.Vesting.Id First, B.Vesting.ID Second);")
        );

        Assert.Contains("warning BPG024", feed.Dotnet(project, "build").Succeeded());
    }

    [Fact]
    public void A_pair_that_the_first_release_took_stops_a_strict_build_only_if_asked_to()
    {
        var blueprint = """
            {
              "preamble": { "title": "pairs", "plutusVersion": "v3" },
              "validators": [{ "title": "v", "redeemer": { "schema": { "dataType": "#pair", "left": {}, "right": {} } } }]
            }
            """;
        var project = feed.NewProject("Pairs", Package("BlueprintGen") + Library, ("plutus.json", blueprint));

        Assert.Contains("warning BPG030", feed.Dotnet(project, "build").Succeeded());

        // A property on the command line is no input of the compiler's target, which would be skipped.
        var strict = feed.Dotnet(project, "build", "--no-incremental", "-p:WarningsAsErrors=BPG030");
        Assert.Contains("error BPG030", strict.Output);
    }

    [Theory]
    [InlineData("PrivateLibrary", Library)]
    [InlineData("PrivateProgram", "")]
    public void A_private_package_gets_advice_that_makes_the_app_run(string name, string kind)
    {
        var hidden = Package("BlueprintGen", "PrivateAssets=\"all\"") + kind;
        var source = ("Entry.cs", "static class Entry { static void Main() { } }");
        feed.NewProject(name, hidden, ("plutus.json", Vesting), source);
        var app = feed.NewProject(
            $"UserOf{name}",
            Reference(name),
            ("Program.cs", "Console.WriteLine(Acme.Vesting.Blueprint.Definitions.Count > 0);")
        );

        Assert.Matches("warning BPG033.*PackageReference to BlueprintGen.Runtime", feed.Dotnet(app, "build").Output);

        feed.NewProject(name, hidden + Package("BlueprintGen.Runtime"));
        Assert.Equal("True\n", feed.Dotnet(app, "run").Succeeded());
    }

    [Theory]
    [InlineData(
        "Nested",
        "BlueprintGen",
        "",
        "onchain/plutus.json",
        "BPG034.*<AdditionalFiles Include=\"onchain/plutus.json\" />"
    )]
    [InlineData("NoGenerator", "BlueprintGen.Transactions", "", "plutus.json", "BPG034.*the package BlueprintGen. Add")]
    [InlineData(
        "NoRuntime",
        "BlueprintGen",
        "IncludeAssets=\"runtime;build;analyzers\"",
        "plutus.json",
        "BPG033.*Remove IncludeAssets"
    )]
    public void A_project_without_bindings_is_told_what_to_add(
        string name,
        string package,
        string attributes,
        string path,
        string advice
    )
    {
        var project = feed.NewProject(
            name,
            Package(package, attributes),
            (path, Vesting),
            ("Program.cs", UsesBindings)
        );

        Assert.Matches(advice, feed.Dotnet(project, "build").Output);
    }

    [Fact]
    public void A_misspelt_or_misplaced_setting_is_a_warning_on_every_build()
    {
        var settings = """
            <PropertyGroup><BlueprintNamespace>Other</BlueprintNamespace></PropertyGroup>
            <ItemGroup>
              <AdditionalFiles Include="plutus.json" BlueprintNamspace="Other" BlueprintAccessibility="public" />
              <None Update="plutus.json" BlueprintAccessibility="internal" />
            </ItemGroup>
            """;
        var project = feed.NewProject(
            "Misspelt",
            Package("BlueprintGen") + settings,
            ("plutus.json", Vesting),
            ("Program.cs", UsesBindings)
        );
        feed.Dotnet(project, "build").Succeeded();

        var output = feed.Dotnet(project, "build").Succeeded();

        Assert.Contains("BPG032: 'BlueprintNamspace' on plutus.json is no setting", output);
        Assert.Contains("BPG032: The Blueprint settings of plutus.json have no effect", output);
        Assert.Contains("BPG032: BlueprintNamespace has no effect as a property", output);
    }

    [Fact]
    public void Update_gives_names_to_a_top_folder_file_whatever_signs_their_keys_hold()
    {
        var key = """Action$Int#'`\"<A,B>""";
        var names = Items(
            """<AdditionalFiles Update="plutus.json" BlueprintNames="vesting/Action$Int#'`&quot;&lt;A,B&gt;=Step; vesting.vesting=Vault" />"""
        );
        var project = feed.NewProject(
            "Named",
            Package("BlueprintGen") + names,
            ("plutus.json", Vesting.Replace("1VestingAction", $"1{key}").Replace("/VestingAction", $"/{key}")),
            (
                "Program.cs",
                "Console.WriteLine($\"{typeof(Acme.Vesting.Step).Name} {typeof(Acme.Vesting.Vault).Name}\");"
            )
        );

        Assert.Equal("Step Vault\n", feed.Dotnet(project, "run").Succeeded());
    }

    [Fact]
    public void A_setting_that_the_generated_binder_would_skip_is_a_warning()
    {
        const string program = """
            using BlueprintGen;
            using Microsoft.Extensions.Configuration;

            var configuration = new ConfigurationBuilder().Build();
            Console.WriteLine(configuration.Get<Outer>());
            configuration.Bind(new Inner());
            Console.WriteLine(configuration.Get<Sound>());

            class Outer { public List<Inner> Items { get; set; } = []; }
            class Inner { public Network Network { get; set; } = Network.Mainnet; }
            class Sound { public string Name { get; set; } = ""; public Network Network => Network.Parse(Name); }
            """;
        var framework = Items("""<FrameworkReference Include="Microsoft.AspNetCore.App" />""");
        var project = feed.NewProject("Bound", Package("BlueprintGen") + framework, ("Program.cs", program));

        Assert.DoesNotContain("BPG", feed.Dotnet(project, "build").Succeeded());
        var output = feed.Dotnet(project, "build", "-p:EnableConfigurationBindingGenerator=true").Succeeded();

        Assert.Matches(@"\(5,19\): warning BPG035.* Inner.Network from text", output);
        Assert.Matches(@"\(6,1\): warning BPG035", output);
        Assert.DoesNotContain("Sound", output);
    }

    private static string Items(string items) => $"<ItemGroup>{items}</ItemGroup>";

    private static string Properties(string properties) => $"<PropertyGroup>{properties}</PropertyGroup>";

    private static string Package(string id, string attributes = "") =>
        Items($"""<PackageReference Include="{id}" Version="{Repository.Version}" {attributes} />""");

    private static string Reference(string name) =>
        Items($"""<ProjectReference Include="../{name} café/{name}.csproj" />""");
}
