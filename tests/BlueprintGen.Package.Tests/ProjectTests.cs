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
        Assert.DoesNotContain("BPG", feed.Dotnet(app, "build", "-p:EnableDefaultBlueprintItems=true").Succeeded());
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
              <AdditionalFiles Include="plutus.json" BlueprintNamspace="Other" />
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
        Assert.Contains("BPG032: A Blueprint setting has no effect as a property", output);
    }

    [Fact]
    public void Update_gives_names_to_a_top_folder_file_whatever_signs_their_keys_hold()
    {
        var names = Items(
            """<AdditionalFiles Update="plutus.json" BlueprintNames="vesting/Action$Int#'&lt;A,B&gt;=Step; vesting.vesting=Vault" />"""
        );
        var project = feed.NewProject(
            "Named",
            Package("BlueprintGen") + names,
            (
                "plutus.json",
                Vesting.Replace("1VestingAction", "1Action$Int#'<A,B>").Replace("/VestingAction", "/Action$Int#'<A,B>")
            ),
            (
                "Program.cs",
                "Console.WriteLine($\"{typeof(Acme.Vesting.Step).Name} {typeof(Acme.Vesting.Vault).Name}\");"
            )
        );

        Assert.Equal("Step Vault\n", feed.Dotnet(project, "run").Succeeded());
    }

    private static string Items(string items) => $"<ItemGroup>{items}</ItemGroup>";

    private static string Package(string id, string attributes = "") =>
        Items($"""<PackageReference Include="{id}" Version="{Repository.Version}" {attributes} />""");

    private static string Reference(string name) =>
        Items($"""<ProjectReference Include="../{name} café/{name}.csproj" />""");
}
