using System.Text.Json.Serialization;

namespace BlueprintGen.CompilerServices;

/// <summary>Reads and writes a generated enum by its members' names. Numbers are refused, since one may be no member.</summary>
/// <typeparam name="TEnum">The enum.</typeparam>
public sealed class EnumJsonConverter<TEnum>() : JsonStringEnumConverter<TEnum>(namingPolicy: null, allowIntegerValues: false)
    where TEnum : struct, Enum;
