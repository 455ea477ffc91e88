using System.Xml.Linq;

namespace BlueprintGen.TestSupport;

/// <summary>Finds the checkout, and the shared test data beside it.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>The version of the packages.</summary>
    public static string Version =>
        XDocument.Load(PathOf("Directory.Build.props")).Descendants("Version").Single().Value;

    public static bool HasShared => Directory.Exists(Shared("corpus"));

    public static string PathOf(string relative) => Path.GetFullPath(Path.Combine(Root, relative));

    public static string Read(string relative) => File.ReadAllText(PathOf(relative));

    public static string Shared(string relative) => PathOf($"../shared/{relative}");

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "BlueprintGen.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("This must run inside the checkout.");
        }

        return folder.FullName;
    }
}
