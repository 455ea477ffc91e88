using System.ComponentModel;

namespace BlueprintGen;

/// <summary>
/// A Plutus script with all of its parameters applied, ready to use. Each generated validator derives from it.
/// </summary>
public abstract class PlutusValidator
{
    private readonly Func<PlutusValidator, object[]>? listHandlers;

    /// <summary>Wraps a finished script.</summary>
    protected PlutusValidator(PlutusScript script)
    {
        ArgumentNullException.ThrowIfNull(script);
        Script = new(script, GetType().Name);
    }

    /// <summary>
    /// For generated code, which also lists its handlers so that a transaction can be described by their types.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected PlutusValidator(PlutusScript script, Func<PlutusValidator, object[]> listHandlers)
        : this(script) => this.listHandlers = listHandlers;

    /// <summary>The code, with its parameters applied.</summary>
    public PlutusScript Script { get; }

    /// <summary>The script's hash.</summary>
    public ByteString Hash => Script.Hash;

    /// <summary>The id of the tokens that it mints, which is its hash.</summary>
    public ByteString PolicyId => Script.Hash;

    /// <summary>The validator as a payment or stake credential.</summary>
    public Credential Credential => Script.Credential;

    internal IEnumerable<IHandler> Handlers => (listHandlers?.Invoke(this) ?? []).OfType<IHandler>();

    /// <summary>The address whose funds this validator guards.</summary>
    public Address Address(Network network, StakeReference? stake = null) => Script.Address(network, stake);

    /// <summary>The reward account that this validator guards.</summary>
    public RewardAddress RewardAddress(Network network) => Script.RewardAddress(network);

    /// <summary>The validator's name and hash.</summary>
    public override string ToString() => $"{GetType().Name} {Hash}";
}
