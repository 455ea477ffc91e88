using BlueprintGen.Generator.Reading;

namespace BlueprintGen.Generator.Modeling;

/// <summary>Recognises the ledger's interval of integers, by name and shape together.</summary>
internal static class IntervalShape
{
    private static readonly string[] Names = ["Interval", "ValidityRange", "POSIXTimeRange"];

    public static bool Fits(DeclaredType type) =>
        IsNamed(type) && FieldsOf(type) is [var lower, var upper] && IsBound(lower.Type) && IsBound(upper.Type);

    private static bool IsNamed(DeclaredType type)
    {
        var name = type.Place.Key is { } key ? DefinitionKey.Parse(key).Name : type.Title ?? "";
        return Names.Contains(name.Split('_')[0]);
    }

    private static IReadOnlyList<Field>? FieldsOf(DataType type) =>
        type.Plain is DeclaredType { Form: DeclaredForm.Record, Cases: [{ Index: 0 } only] } ? only.Fields : null;

    private static bool IsBound(DataType type) =>
        FieldsOf(type) is [var point, var closure] && IsPoint(point.Type) && IsBoolean(closure.Type);

    private static bool IsPoint(DataType type) =>
        type.Plain
            is DeclaredType
            {
                Cases: [{ Index: 0, Fields: [] }, { Index: 1, Fields: [var time] }, { Index: 2, Fields: [] }]
            }
        && time.Type.Plain == RuntimeType.Integer;

    private static bool IsBoolean(DataType type) =>
        type.Plain == RuntimeType.Boolean
        || type.Plain is DeclaredType { Form: DeclaredForm.Enum, Cases: [{ Index: 0 }, { Index: 1 }] };
}
