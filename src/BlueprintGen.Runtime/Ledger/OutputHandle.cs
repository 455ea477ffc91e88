using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen;

/// <summary>
/// Stands for one output of a transaction, so that code can ask for its position and never write it. Handles are equal
/// only to themselves.
/// </summary>
/// <param name="name">What messages call the output.</param>
/// <param name="address">Where it pays to, if you want to find it by that.</param>
[JsonConverter(typeof(RefusingJsonConverter))]
public sealed class OutputHandle(string name, Address? address = null)
{
    /// <summary>What messages call the output.</summary>
    public string Name { get; } = name;

    /// <summary>Where it pays to, if that is known.</summary>
    public Address? Address { get; internal set; } = address;

    /// <summary>The name.</summary>
    public override string ToString() => Name;
}
