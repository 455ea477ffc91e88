using System.ComponentModel;
using System.Globalization;
using System.Text.Json;

namespace BlueprintGen;

/// <summary>Types whose <c>ToString()</c> can be parsed, as dictionary keys.</summary>
internal static class TextForms
{
    public static T ReadKey<T>(ref Utf8JsonReader reader)
        where T : IParsable<T> => ReadKey(ref reader, static text => T.Parse(text, null));

    public static T ReadKey<T>(ref Utf8JsonReader reader, Func<string, T> parse)
    {
        try
        {
            return parse(reader.GetString()!);
        }
        catch (FormatException error)
        {
            throw new JsonException(error.Message, error);
        }
    }

    public static void WriteKey<T>(Utf8JsonWriter writer, T value)
        where T : IParsable<T> => writer.WritePropertyName(TextOf(value));

    /// <summary>The text, if it reads back as the same value. A network of the user's own does not.</summary>
    public static string TextOf<T>(T value)
        where T : IParsable<T>
    {
        var text = value.ToString()!;
        return T.TryParse(text, null, out var again) && again.Equals(value)
            ? text
            : throw new NotSupportedException($"The {typeof(T).Name} \"{text}\" has no text that reads back as it.");
    }
}

/// <summary>Lets settings, MVC and other users of <see cref="TypeDescriptor"/> read a type from its text.</summary>
internal sealed class TextTypeConverter<T> : TypeConverter
    where T : IParsable<T>
{
    public override bool CanConvertFrom(ITypeDescriptorContext? context, Type sourceType) =>
        sourceType == typeof(string) || base.CanConvertFrom(context, sourceType);

    public override object? ConvertFrom(ITypeDescriptorContext? context, CultureInfo? culture, object value) =>
        value is string text ? T.Parse(text, null) : base.ConvertFrom(context, culture, value);

    public override object? ConvertTo(
        ITypeDescriptorContext? context,
        CultureInfo? culture,
        object? value,
        Type destinationType
    ) =>
        value is T known && destinationType == typeof(string)
            ? TextForms.TextOf(known)
            : base.ConvertTo(context, culture, value, destinationType);
}
