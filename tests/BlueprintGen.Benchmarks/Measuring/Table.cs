using System.Globalization;

namespace BlueprintGen.Benchmarks.Measuring;

/// <summary>Prints figures as Markdown.</summary>
internal static class Table
{
    public static void Begin(params string[] headings)
    {
        Console.WriteLine();
        Row(headings);
        Console.WriteLine($"|{string.Concat(headings.Select(_ => "---|"))}");
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public static string Time(double nanoseconds) =>
        nanoseconds switch
        {
            < 1e3 => $"{Number(nanoseconds)} ns",
            < 1e6 => $"{Number(nanoseconds / 1e3)} µs",
            _ => $"{Number(nanoseconds / 1e6)} ms",
        };

    public static string Number(double value)
    {
        var format = value switch
        {
            < 1 => "0.00",
            < 20 => "0.0",
            _ => "0",
        };
        return value.ToString(format, CultureInfo.InvariantCulture);
    }
}
