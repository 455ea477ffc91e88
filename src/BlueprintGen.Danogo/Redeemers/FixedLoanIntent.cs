using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen.Danogo;

/// <summary>
/// The UTxOs and outputs that creating a fixed-rate loan names. Resolving it against a layout turns them into
/// positions.
/// </summary>
[JsonConverter(typeof(RefusingJsonConverter))]
public sealed record FixedLoanIntent
{
    /// <summary>The fixed pool, which is spent.</summary>
    public required OutputReference PoolInput { get; init; }

    /// <summary>The protocol script's UTxO, which is referenced.</summary>
    public required OutputReference ProtocolScript { get; init; }

    /// <summary>The protocol's configuration, which is referenced.</summary>
    public required OutputReference ProtocolConfig { get; init; }

    /// <summary>The pool's new output.</summary>
    public required OutputHandle PoolOutput { get; init; }

    /// <summary>The loan's output.</summary>
    public required OutputHandle LoanOutput { get; init; }

    /// <summary>The output that pays the protocol's fee, or null if there is none.</summary>
    public required OutputHandle? FeeOutput { get; init; }

    /// <summary>The redeemer of revision 1, whose absent indices are Options.</summary>
    /// <exception cref="KeyNotFoundException">The layout lacks one of the UTxOs or outputs.</exception>
    public Revision1.Fixed.LendingAction ResolveRevision1(TransactionLayout layout)
    {
        ArgumentNullException.ThrowIfNull(layout);
        return new(
            new Revision1.Fixed.RedeemerIndexer.CreateLoan(
                layout.OutputIndex(PoolOutput),
                layout.OutputIndex(LoanOutput)
            ),
            layout.InputIndex(PoolInput),
            LoanInIdx: null,
            layout.ReferenceInputIndex(ProtocolScript),
            layout.ReferenceInputIndex(ProtocolConfig),
            Wire.OptionalIndex(layout, FeeOutput)
        );
    }

    /// <summary>
    /// The redeemer of revision 2, whose absent indices are -1. For an absent fee that is presumed: no example shows
    /// it.
    /// </summary>
    /// <exception cref="KeyNotFoundException">The layout lacks one of the UTxOs or outputs.</exception>
    public Revision2.Fixed.LendingAction ResolveRevision2(TransactionLayout layout)
    {
        ArgumentNullException.ThrowIfNull(layout);
        return new(
            new Revision2.Fixed.RedeemerIndexer.CreateLoan(
                layout.OutputIndex(PoolOutput),
                layout.OutputIndex(LoanOutput)
            ),
            layout.InputIndex(PoolInput),
            LoanInIdx: -1,
            layout.ReferenceInputIndex(ProtocolScript),
            layout.ReferenceInputIndex(ProtocolConfig),
            Wire.OptionalIndex(layout, FeeOutput) ?? -1
        );
    }
}
