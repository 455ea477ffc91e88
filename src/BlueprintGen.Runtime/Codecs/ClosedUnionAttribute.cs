namespace BlueprintGen.CompilerServices;

/// <summary>
/// Marks an enum, or a record whose nested records are all its cases, so that a <c>switch</c> over it can be checked
/// for a missing case.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Enum, Inherited = false)]
public sealed class ClosedUnionAttribute : Attribute;
