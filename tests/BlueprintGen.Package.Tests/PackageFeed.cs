using System.Text.Json;

namespace BlueprintGen.Package.Tests;

/// <summary>A copy of the sources outside the checkout, packed into a folder, and a package cache that has never seen our packages.</summary>
public sealed class PackageFeed : IDisposable
{
    private readonly string root = Directory.CreateTempSubdirectory("blueprintgen-").FullName;
    private readonly string sharedCache;

    public PackageFeed()
    {
        // Packing the checkout itself would rewrite files that other test projects are using.
        var sources = Directory
            .EnumerateFiles(Repository.Root)
            .Concat(Directory.EnumerateFiles(Repository.PathOf("src"), "*", SearchOption.AllDirectories))
            .Concat(Directory.EnumerateFiles(Repository.PathOf("blueprints"), "*", SearchOption.AllDirectories));
        foreach (
            var relative in sources
                .Select(file => Path.GetRelativePath(Repository.Root, file))
                .Where(file => !file.Split(Path.DirectorySeparatorChar).Any(part => part is "bin" or "obj" or ".git"))
        )
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(Clone, relative))!);
            File.Copy(Repository.PathOf(relative), Path.Combine(Clone, relative));
        }

        var projects = Directory.GetFiles(Path.Combine(Clone, "src"), "*.csproj", SearchOption.AllDirectories);
        File.WriteAllText(
            Path.Combine(Clone, "Packages.slnx"),
            $"<Solution>{string.Concat(projects.Select(project => $"<Project Path=\"{project}\" />"))}</Solution>"
        );
        Command
            .Run(Clone, "dotnet", ["pack", "Packages.slnx", "-c", "Release", "-o", Feed, "-warnaserror"])
            .Succeeded();

        using var assets = JsonDocument.Parse(
            File.ReadAllText(Path.Combine(Clone, "src/BlueprintGen.Runtime/obj/project.assets.json"))
        );
        sharedCache = assets.RootElement.GetProperty("packageFolders").EnumerateObject().First().Name;
    }

    public string Clone => Path.Combine(root, "clone");

    public string Feed => Path.Combine(root, "feed");

    /// <summary>Writes a console project in a folder with a space and an accent, and returns the folder.</summary>
    public string NewProject(string name, string body, params (string Path, string Text)[] files)
    {
        var folder = Path.Combine(root, $"{name} café");
        var project = $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <Nullable>enable</Nullable>
                <ImplicitUsings>enable</ImplicitUsings>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                <RestoreAdditionalProjectSources>{Feed}</RestoreAdditionalProjectSources>
              </PropertyGroup>
              {body}
            </Project>
            """;
        foreach (var (path, text) in files.Append(($"{name}.csproj", project)))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(folder, path))!);
            File.WriteAllText(Path.Combine(folder, path), text);
        }

        return folder;
    }

    /// <summary>Other people's packages may come from the machine's cache, unless a copy of ours could come with them.</summary>
    internal CommandResult Dotnet(string folder, params string[] arguments) =>
        Command.Run(
            folder,
            "dotnet",
            arguments,
            ("NUGET_PACKAGES", Path.Combine(root, "cache")),
            (
                "NUGET_FALLBACK_PACKAGES",
                Directory.EnumerateDirectories(sharedCache, "blueprintgen*").Any() ? null : sharedCache
            )
        );

    public void Dispose() => Directory.Delete(root, recursive: true);
}
