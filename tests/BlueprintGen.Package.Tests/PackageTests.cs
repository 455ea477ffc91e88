namespace BlueprintGen.Package.Tests;

public class PackageTests(PackageFeed feed) : IClassFixture<PackageFeed>
{
    private const string Package = """<ItemGroup><PackageReference Include="BlueprintGen" Version="0.1.0" /></ItemGroup>""";

    // Constructor 0 of 28 bytes, 1,800,000,000,000 and None, by the node's rules.
    private const string DatumCbor = "d8799f581c111111111111111111111111111111111111111111111111111111111b000001a3185c5000d87a80ff";

    private static readonly string Vesting = Repository.Read("blueprints/vesting/plutus.json");
    private static readonly string Quickstart = Repository.Read("samples/Quickstart/Program.cs");

    [Fact]
    public void The_package_alone_turns_the_blueprints_in_a_projects_folder_into_bindings()
    {
        var project = feed.NewProject(
            "Plain",
            Package + """
                <ItemGroup>
                  <AdditionalFiles Include="listed.plutus.json" BlueprintNamespace="Listed" BlueprintAccessibility="internal" />
                </ItemGroup>
                """,
            ("plutus.json", Vesting),
            ("other.plutus.json", Vesting.Replace("acme/vesting", "other/vesting")),
            ("listed.plutus.json", Vesting),
            ("nested/plutus.json", "not looked at"),
            ("Program.cs", Quickstart + "Console.WriteLine($\"{typeof(Other.Vesting.VestingDatum).IsPublic} {typeof(Listed.Vesting.VestingDatum).IsPublic}\");"));

        var output = feed.Dotnet(project, "run").Succeeded();

        Assert.Contains(DatumCbor, output);
        Assert.EndsWith("True False\n", output);
    }

    [Fact]
    public void A_project_can_refer_to_a_clone_with_the_line_in_the_docs()
    {
        var import = File.ReadLines(Repository.PathOf("docs/setup.md")).Single(line => line.StartsWith("<Import ", StringComparison.Ordinal));
        var project = feed.NewProject("FromClone", import.Replace("../BlueprintGen/", "../clone/"), ("plutus.json", Vesting), ("Program.cs", Quickstart));

        Assert.Contains(DatumCbor, feed.Dotnet(project, "run").Succeeded());
    }
}
