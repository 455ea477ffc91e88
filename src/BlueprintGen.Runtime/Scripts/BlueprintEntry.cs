using System.ComponentModel;
using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen;

/// <summary>
/// An entry of a blueprint's <c>validators</c>, exactly as the file describes it. What the file lacks is null.
/// </summary>
[JsonConverter(typeof(RefusingJsonConverter))]
public sealed class BlueprintEntry
{
    private readonly Func<PlutusScript>? script;

    /// <summary>For generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public BlueprintEntry(
        string title,
        PlutusCodec? datum,
        PlutusCodec? redeemer,
        IReadOnlyList<PlutusCodec>? parameters,
        Func<PlutusScript>? script
    )
    {
        Title = title;
        Datum = datum;
        Redeemer = redeemer;
        Parameters = parameters ?? [];
        this.script = script;
    }

    /// <summary>The entry's title, such as <c>vesting.vesting.spend</c>.</summary>
    public string Title { get; }

    /// <summary>The datum's codec.</summary>
    public PlutusCodec? Datum { get; }

    /// <summary>The redeemer's codec. Aiken 1.0's wrapper is part of it.</summary>
    public PlutusCodec? Redeemer { get; }

    /// <summary>A codec for each parameter, in order. Empty if there are none.</summary>
    public IReadOnlyList<PlutusCodec> Parameters { get; }

    /// <summary>
    /// The code before any parameter is applied. If there are parameters, funds sent to this script's own address are
    /// lost.
    /// </summary>
    public PlutusScript? Script => script?.Invoke();

    /// <summary>The entry's title.</summary>
    public override string ToString() => Title;
}
