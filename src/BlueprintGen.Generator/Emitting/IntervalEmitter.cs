using BlueprintGen.Generator.Modeling;
using BlueprintGen.Generator.Naming;

namespace BlueprintGen.Generator.Emitting;

/// <summary>Writes the members that make an interval and look into one.</summary>
internal sealed class IntervalEmitter(CodeWriter code, DeclaredType type, NameTable names, Syntax syntax)
{
    private const string Time = "global::System.DateTimeOffset";
    private static readonly string[] Members = ["Always", "Between", "AtOrAfter", "AtOrBefore", "Contains"];
    private readonly string name = names.Types[type].Name;

    public void Emit()
    {
        var takenNames = type.Cases[0].Fields.Select(field => names.Fields[field]).Append(name);
        if (takenNames.Intersect(Members).Any())
        {
            return;
        }

        code.Gap()
            .Summary("The interval without bounds.")
            .Line($"public static {name} Always => {Make("null", "null")};");
        EmitFor(syntax.Type(RuntimeType.Integer), point => point);
        EmitFor(Time, time => $"{syntax.Runtime}PosixMilliseconds.From({time})");
    }

    private void EmitFor(string point, Func<string, string> toInteger)
    {
        var unit = point == Time ? " The interval counts POSIX milliseconds." : "";
        var first = toInteger("first");
        var last = toInteger("last");
        code.Gap()
            .Summary($"The interval from one point to another, both included.{unit}")
            .Line($"public static {name} Between({point} first, {point} last) => {Make(first, last)};")
            .Gap()
            .Summary($"The interval of a point and all that is later.{unit}")
            .Line($"public static {name} AtOrAfter({point} first) => {Make(first, "null")};")
            .Gap()
            .Summary($"The interval of a point and all that is earlier.{unit}")
            .Line($"public static {name} AtOrBefore({point} last) => {Make("null", last)};")
            .Gap()
            .Summary($"Whether a point is within the bounds.{unit}")
            .Line(
                $"public bool Contains({point} point) => {syntax.Services}Intervals.Contains(ToPlutusData(), {toInteger("point")});"
            );
    }

    private string Make(string first, string last) =>
        $"FromPlutusData({syntax.Services}Intervals.Closed({first}, {last}))";
}
