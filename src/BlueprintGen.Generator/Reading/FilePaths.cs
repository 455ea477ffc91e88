namespace BlueprintGen.Generator.Reading;

internal static class FilePaths
{
    /// <summary>One spelling for each path, without asking the file system.</summary>
    public static string Normalize(string path)
    {
        List<string> parts = [];
        foreach (var part in path.Split('/', '\\').Where((part, i) => part != "." && (part.Length > 0 || i == 0)))
        {
            if (part == ".." && parts is [.., not ("" or "..")])
            {
                parts.RemoveAt(parts.Count - 1);
            }
            else
            {
                parts.Add(part);
            }
        }

        return string.Join("/", parts);
    }

    /// <summary>A path that is given from the folder of <paramref name="file"/>.</summary>
    public static string Beside(string file, string path) =>
        Normalize(path is ['/' or '\\', ..] or [_, ':', ..] ? path : $"{file}/../{path}");
}
