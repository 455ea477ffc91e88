using System.IO.Compression;
using System.Reflection.PortableExecutable;
using System.Text.Json.Nodes;

namespace BlueprintGen.Package.Tests;

[Collection(nameof(PackageFeed))]
public class PackageTests(PackageFeed feed)
{
    private static readonly string Package =
        $"""<ItemGroup><PackageReference Include="BlueprintGen" Version="{Repository.Version}" /></ItemGroup>""";

    // Constructor 0 of 28 bytes, 1,800,000,000,000 and None, by the node's rules.
    private const string DatumCbor =
        "d8799f581c111111111111111111111111111111111111111111111111111111111b000001a3185c5000d87a80ff";

    // With warnings as errors, this builds only while the missing discard arm is excused.
    private const string Switch =
        "Console.WriteLine((VestingAction)new VestingAction.Cancel() switch { VestingAction.Claim => 0, "
        + "VestingAction.Cancel => 1 });\n";

    private static readonly string Vesting = Repository.Read("blueprints/vesting/plutus.json");
    private static readonly string BindingsProgram = Repository.Read(
        "tests/BlueprintGen.Package.Tests/BindingsProgram.cs"
    );

    [Fact]
    public void The_package_alone_turns_the_blueprints_in_a_projects_folder_into_bindings()
    {
        var project = feed.NewProject(
            "Plain",
            Package
                + """
                <ItemGroup>
                  <AdditionalFiles Include="listed.plutus.json" BlueprintNamespace="Listed" BlueprintAccessibility="internal" />
                </ItemGroup>
                """,
            ("plutus.json", Vesting),
            ("other.plutus.json", Vesting.Replace("acme/vesting", "other/vesting")),
            ("listed.plutus.json", Vesting),
            ("nested/plutus.json", "not looked at"),
            (
                "Program.cs",
                BindingsProgram
                    + "Console.WriteLine($\"{typeof(Other.Vesting.VestingDatum).IsPublic} "
                    + "{typeof(Listed.Vesting.VestingDatum).IsPublic}\");"
            )
        );

        var output = feed.Dotnet(project, "run").Succeeded();

        Assert.Contains(DatumCbor, output);
        Assert.EndsWith("True False\n", output);
    }

    [Fact]
    public void Every_package_carries_its_symbols_and_nothing_of_the_folder_it_was_built_in()
    {
        var packages = Directory.GetFiles(feed.Feed, "*.nupkg");
        Assert.Equal(7, packages.Length);
        foreach (var package in packages)
        {
            using var archive = ZipFile.OpenRead(package);
            var assembly = archive.Entries.First(entry =>
                entry.Name.StartsWith("BlueprintGen.", StringComparison.Ordinal)
                && entry.Name.EndsWith(".dll", StringComparison.Ordinal)
            );
            using var content = assembly.Open();
            using var bytes = new MemoryStream();
            content.CopyTo(bytes);
            bytes.Position = 0;
            using var image = new PEReader(bytes);
            var entries = image.ReadDebugDirectory();
            using var symbols = image.ReadEmbeddedPortablePdbDebugDirectoryData(
                entries.Single(entry => entry.Type == DebugDirectoryEntryType.EmbeddedPortablePdb)
            );
            var reader = symbols.GetMetadataReader();
            var sources = reader
                .Documents.Select(document => reader.GetString(reader.GetDocument(document).Name))
                .ToList();

            Assert.Contains(entries, entry => entry.Type == DebugDirectoryEntryType.Reproducible);
            Assert.NotEmpty(sources);
            Assert.All(sources, source => Assert.StartsWith("/_/", source));
        }
    }

    [Fact]
    public void A_project_can_refer_to_a_clone_with_the_line_in_the_docs()
    {
        var import = File.ReadLines(Repository.PathOf("docs/setup.md"))
            .Single(line => line.StartsWith("<Import ", StringComparison.Ordinal));
        var project = feed.NewProject(
            "FromClone",
            import.Replace("../BlueprintGen/", "../clone/"),
            ("plutus.json", Vesting),
            ("Program.cs", BindingsProgram)
        );

        Assert.Contains(DatumCbor, feed.Dotnet(project, "run").Succeeded());
    }

    [Fact]
    public void The_oldest_supported_compiler_builds_for_net8_with_every_package()
    {
        var project = feed.NewProject(
            "Old",
            Package
                + $"""
                <PropertyGroup>
                  <TargetFramework>net8.0</TargetFramework>
                  <RollForward>Major</RollForward>
                  <UseAppHost>false</UseAppHost>
                  <!-- Without this, the SDK ignores the toolset package. -->
                  <RoslynCompilerType>Custom</RoslynCompilerType>
                  <!-- The SDK's own analyzers need the SDK's compiler. -->
                  <EnableNETAnalyzers>false</EnableNETAnalyzers>
                </PropertyGroup>
                <ItemGroup>
                  <PackageReference Include="Microsoft.Net.Compilers.Toolset" Version="4.14.0" />
                  <PackageReference Include="BlueprintGen.Danogo" Version="{Repository.Version}" />
                  <PackageReference Include="BlueprintGen.Wallet" Version="{Repository.Version}" />
                </ItemGroup>
                """,
            ("plutus.json", Vesting),
            (
                "Program.cs",
                BindingsProgram
                    + Switch
                    + """
                    Console.WriteLine(BlueprintGen.Transactions.SigningKey.FromBytes(Convert.FromHexString("9d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60")).PublicKey);
                    """
            )
        );

        var output = feed.Dotnet(project, "run").Succeeded();

        Assert.Contains(DatumCbor, output);
        Assert.Contains("d75a980182b10ab7d54bfed3c964073a0ee172f3daa62325af021a68f707511a", output); // RFC 8032, test 1.
        File.WriteAllText(Path.Combine(project, "Version.cs"), "#error version");
        Assert.Contains("Compiler version: '4.14", feed.Dotnet(project, "build").Output);
    }

    [Fact]
    public void A_baseline_is_compared_on_every_build_and_generates_nothing()
    {
        var project = feed.NewProject(
            "Guarded",
            Package
                + """<ItemGroup><AdditionalFiles Include="plutus.json" BlueprintBaseline="deployed #1/plutus.json" /></ItemGroup>""",
            ("plutus.json", Vesting),
            ("deployed #1/plutus.json", Vesting),
            ("Program.cs", BindingsProgram + Switch)
        );
        var baseline = Path.Combine(project, "deployed #1/plutus.json");
        feed.Dotnet(project, "build").Succeeded();

        var deployed = JsonNode.Parse(Vesting)!;
        deployed["definitions"]!["vesting/VestingDatum"]!["anyOf"]![0]!["fields"]!.AsArray().RemoveAt(2);
        File.WriteAllText(baseline, deployed.ToJsonString());
        Assert.Matches(@"plutus\.json\(\d+,\d+\): error BPG024", feed.Dotnet(project, "build").Output);

        File.Delete(baseline);
        Assert.Contains("error BPG023", feed.Dotnet(project, "build").Output);
    }

    [Fact]
    public void A_native_program_uses_the_bindings_and_a_JSON_context_of_its_own()
    {
        feed.NewProject(
            "Bindings",
            Package
                + "<PropertyGroup><OutputType>Library</OutputType><IsAotCompatible>true</IsAotCompatible></PropertyGroup>",
            ("plutus.json", Vesting)
        );
        var project = feed.NewProject(
            "Native",
            """
            <PropertyGroup><PublishAot>true</PublishAot></PropertyGroup>
            <ItemGroup><ProjectReference Include="../Bindings café/Bindings.csproj" /></ItemGroup>
            """,
            (
                "Program.cs",
                BindingsProgram
                    + Switch
                    + """
                    var json = System.Text.Json.JsonSerializer.Serialize(datum, Context.Default.VestingDatum);
                    Console.WriteLine($"{json} {System.Text.Json.JsonSerializer.Deserialize(json, Context.Default.VestingDatum) == datum}");
                    Console.WriteLine(System.Text.Json.JsonSerializer.Serialize(new VestingAction.Claim(3), Context.Default.VestingAction));

                    [System.Text.Json.Serialization.JsonSerializable(typeof(VestingDatum))]
                    [System.Text.Json.Serialization.JsonSerializable(typeof(VestingAction))]
                    partial class Context : System.Text.Json.Serialization.JsonSerializerContext;
                    """
            )
        );

        Assert.DoesNotContain("warning", feed.Dotnet(project, "publish", "-o", "out", "-warnaserror").Succeeded());
        var output = Command.Run(project, Path.Combine(project, "out", "Native"), []).Succeeded();

        Assert.False(File.Exists(Path.Combine(project, "out", "Native.dll")));
        Assert.Contains(DatumCbor, output);
        Assert.Contains("Address:    addr_test1w", output);
        Assert.Contains(
            $$"""{"Beneficiary":"{{new string('1', 56)}}","Deadline":1800000000000,"Memo":null} True""",
            output
        );
        Assert.Contains("""{"$type":"Claim","InputIndex":3}""", output);
    }

    [Fact]
    public void A_native_program_keeps_values_and_UTxOs_whole_in_JSON()
    {
        var project = feed.NewProject(
            "NativeJson",
            $"""
            <PropertyGroup><PublishAot>true</PublishAot></PropertyGroup>
            <ItemGroup><PackageReference Include="BlueprintGen.Transactions" Version="{Repository.Version}" /></ItemGroup>
            """,
            (
                "Program.cs",
                """
                using System.Text.Json;
                using System.Text.Json.Serialization;
                using BlueprintGen;
                using BlueprintGen.Transactions;

                using var key = SigningKey.Generate();
                var token = new Asset(key.KeyHash, ByteString.FromUtf8("a"));
                var value = Value.Of(token, ulong.MaxValue) + Value.FromAda(2);
                var output = new TransactionOutput(key.Address(Network.Preview), value) { ReferenceScript = NativeScript.Before(1) };
                var state = new State(Network.Preview, new(new(key.PublicKey, 1), output), token, new() { [token] = [output.Address] });

                var json = JsonSerializer.Serialize(state, Context.Default.State);
                var again = JsonSerializer.Deserialize(json, Context.Default.State)!;
                Console.WriteLine($"{again with { Holders = state.Holders } == state} {again.Holders[token][0] == output.Address}");
                Console.WriteLine(JsonSchemas.Of(Context.Default.Utxo)!["required"]!.ToJsonString());
                try
                {
                    JsonSerializer.Serialize(key, Context.Default.SigningKey);
                }
                catch (NotSupportedException refusal)
                {
                    Console.WriteLine(refusal.Message);
                }

                record State(Network Network, Utxo Utxo, Asset? Token, Dictionary<Asset, PlutusList<Address>> Holders);

                [JsonSerializable(typeof(State))]
                [JsonSerializable(typeof(Address))]
                [JsonSerializable(typeof(SigningKey))]
                partial class Context : JsonSerializerContext;
                """
            )
        );

        Assert.DoesNotContain("warning", feed.Dotnet(project, "publish", "-o", "out", "-warnaserror").Succeeded());

        Assert.Matches(
            """True True\s+\["Reference","Output"]\s+SigningKey has no JSON form""",
            Command.Run(project, Path.Combine(project, "out", "NativeJson"), []).Succeeded()
        );
    }

    [Fact]
    public void The_machine_publishes_as_one_native_file_without_a_warning()
    {
        var project = feed.NewProject(
            "Machine",
            $"""
            <PropertyGroup><PublishAot>true</PublishAot><TrimmerSingleWarn>false</TrimmerSingleWarn></PropertyGroup>
            <ItemGroup><PackageReference Include="BlueprintGen.Uplc" Version="{Repository.Version}" /></ItemGroup>
            """,
            (
                "Program.cs",
                """
                using BlueprintGen.Uplc;

                var point = "[(builtin bls12_381_G1_hashToGroup) (con bytestring #) [(builtin encodeUtf8) (con string \"QUUX-V01-CS02-with-BLS12381G1_XMD:SHA-256_SSWU_RO_\")]]";
                var machine = new UplcMachine(BlueprintGen.PlutusVersion.V3, 11, new long[350]);
                Console.WriteLine(machine.Run(UplcProgram.Parse($"(program 1.1.0 {point})")).Value);
                """
            )
        );

        Assert.DoesNotContain("warning", feed.Dotnet(project, "publish", "-o", "out", "-warnaserror").Succeeded());

        // The point is RFC 9380's for the empty message.
        Assert.Contains(
            "0x852926add2207b76ca4fa57a",
            Command.Run(project, Path.Combine(project, "out", "Machine"), []).Succeeded()
        );
        Assert.All(Directory.GetFiles(Path.Combine(project, "out")), file =>
            Assert.Equal("Machine", Path.GetFileNameWithoutExtension(file))
        );
    }

    [Fact]
    public void The_READMEs_program_runs_on_the_packages()
    {
        var testing = Package.Replace("\"BlueprintGen\"", "\"BlueprintGen.Testing\"");
        var project = feed.NewProject(
            "First",
            Package + testing,
            ("plutus.json", Vesting),
            ("Program.cs", Repository.Read("samples/Quickstart/Program.cs"))
        );

        Assert.Matches(
            "alice: refused, because the beneficiary has not signed\\s+bob: accepted as [0-9a-f]{64}",
            feed.Dotnet(project, "run").Succeeded()
        );
    }
}
