using System.Text.RegularExpressions;

namespace BlueprintGen.Tests;

public partial class DocsTests
{
    private static readonly string[] Pages =
    [
        Repository.PathOf("README.md"),
        .. Directory.GetFiles(Repository.PathOf("docs"), "*.md"),
    ];

    [Fact]
    public void Code_in_the_docs_comes_from_a_sample_or_a_test()
    {
        var sources = Directory
            .GetFiles(Repository.PathOf("samples"), "*.cs", SearchOption.AllDirectories)
            .Concat(Directory.GetFiles(Repository.PathOf("tests"), "*.cs", SearchOption.AllDirectories))
            .Select(file => WithoutLayout(File.ReadAllText(file)))
            .ToList();
        var blocks = Pages
            .SelectMany(page => CodeBlock().Matches(File.ReadAllText(page)))
            .Select(match => WithoutLayout(match.Groups[1].Value))
            .ToList();

        Assert.NotEmpty(blocks);
        Assert.All(blocks, block =>
            Assert.True(sources.Exists(source => source.Contains(block, StringComparison.Ordinal)), block)
        );
    }

    [Fact]
    public void The_docs_and_samples_name_the_current_version()
    {
        var projects = Directory.GetFiles(Repository.PathOf("samples"), "*.csproj", SearchOption.AllDirectories);
        var versions = Pages
            .Concat(projects)
            .SelectMany(file => PackageVersion().Matches(File.ReadAllText(file)))
            .Select(match => match.Groups[1].Value)
            .ToList();

        Assert.NotEmpty(versions);
        Assert.All(versions, version => Assert.Equal(Repository.Version, version));
    }

    [Fact]
    public void Links_lead_somewhere()
    {
        var targets = Pages
            .SelectMany(page =>
                LocalLink()
                    .Matches(File.ReadAllText(page))
                    .Select(match => Path.Combine(Path.GetDirectoryName(page)!, match.Groups[1].Value))
            )
            .ToList();

        Assert.NotEmpty(targets);
        Assert.All(targets, target => Assert.True(Path.Exists(target), target));
    }

    [Fact]
    public void Links_to_a_section_name_one_of_its_pages_headings()
    {
        var links = Pages
            .SelectMany(page =>
                SectionLink()
                    .Matches(File.ReadAllText(page))
                    .Select(match => (Page: page, File: match.Groups[1].Value, Anchor: match.Groups[2].Value))
            )
            .ToList();

        Assert.NotEmpty(links);
        Assert.All(links, link =>
        {
            var target = link.File == "" ? link.Page : Path.Combine(Path.GetDirectoryName(link.Page)!, link.File);
            Assert.Contains(link.Anchor, File.ReadLines(target).Where(line => line.StartsWith('#')).Select(AnchorOf));
        });
    }

    private static string AnchorOf(string heading) =>
        string.Concat(
            heading
                .TrimStart('#', ' ')
                .ToLowerInvariant()
                .Replace(' ', '-')
                .Where(letter => char.IsLetterOrDigit(letter) || letter == '-')
        );

    private static string WithoutLayout(string code) =>
        string.Concat(code.Where(character => !char.IsWhiteSpace(character)));

    [GeneratedRegex("```csharp(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();

    [GeneratedRegex(@"\]\(([^):#]+)[#)]")]
    private static partial Regex LocalLink();

    [GeneratedRegex(@"BlueprintGen[\w.]*(?: --version |"" Version="")([\w.-]+)")]
    private static partial Regex PackageVersion();

    [GeneratedRegex(@"\]\(([^):#]*)#([^)]+)\)")]
    private static partial Regex SectionLink();
}
