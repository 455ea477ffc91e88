using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen;

/// <summary>One purpose of a script, with the type of its redeemer.</summary>
/// <typeparam name="TRedeemer">The type of the redeemer.</typeparam>
public abstract class Handler<TRedeemer> : IHandler
{
    private protected Handler(PlutusScript script, PlutusCodec<TRedeemer> redeemer)
    {
        ArgumentNullException.ThrowIfNull(script);
        ArgumentNullException.ThrowIfNull(redeemer);
        Script = script;
        Redeemer = redeemer;
    }

    /// <summary>The script that runs.</summary>
    public PlutusScript Script { get; }

    /// <summary>
    /// The codec of the redeemer as a transaction holds it, with Aiken 1.0's wrapper where the script needs one.
    /// </summary>
    public PlutusCodec<TRedeemer> Redeemer { get; }

    PlutusCodec IHandler.Redeemer => Redeemer;

    PlutusCodec? IHandler.Datum => DatumType;

    string? IHandler.Purpose =>
        this switch
        {
            MintHandler<TRedeemer> => "Mint",
            WithdrawHandler<TRedeemer> => "Withdraw",
            PublishHandler<TRedeemer> => "Publish",
            VoteHandler<TRedeemer> => "Vote",
            ProposeHandler<TRedeemer> => "Propose",
            ElseHandler<TRedeemer> => null,
            _ => "Spend",
        };

    private protected virtual PlutusCodec? DatumType => null;

    /// <summary>Another redeemer's codec, inside Aiken 1.0's wrapper if the script needs one.</summary>
    private protected PlutusCodec<TOther> InSameWrapper<TOther>(PlutusCodec<TOther> redeemer)
    {
        ArgumentNullException.ThrowIfNull(redeemer);
        var lacksWrapper = Redeemer is WrappedRedeemerCodec<TRedeemer> && redeemer is not WrappedRedeemerCodec<TOther>;
        return lacksWrapper ? Codecs.WrappedRedeemer(redeemer) : redeemer;
    }
}

/// <summary>Spends UTxOs at the script's address.</summary>
/// <typeparam name="TDatum">The type of their datums.</typeparam>
/// <typeparam name="TRedeemer">The type of the redeemer.</typeparam>
/// <param name="script">The script that runs.</param>
/// <param name="datum">The datum's codec.</param>
/// <param name="redeemer">The redeemer's codec.</param>
[JsonConverter(typeof(RefusingJsonConverter))]
public sealed class SpendHandler<TDatum, TRedeemer>(
    PlutusScript script,
    PlutusCodec<TDatum> datum,
    PlutusCodec<TRedeemer> redeemer
) : Handler<TRedeemer>(script, redeemer)
{
    /// <summary>The codec of the datum.</summary>
    public PlutusCodec<TDatum> Datum { get; } = datum ?? throw new ArgumentNullException(nameof(datum));

    private protected override PlutusCodec DatumType => Datum;

    /// <summary>The same handler with another type of datum, for a blueprint that declares it as Data.</summary>
    public SpendHandler<TOther, TRedeemer> WithDatum<TOther>(PlutusCodec<TOther> datum) => new(Script, datum, Redeemer);

    /// <summary>The same handler with another type of redeemer, for a blueprint that declares it as Data.</summary>
    public SpendHandler<TDatum, TOther> WithRedeemer<TOther>(PlutusCodec<TOther> redeemer) =>
        new(Script, Datum, InSameWrapper(redeemer));
}

/// <summary>Mints and burns tokens under the script's policy.</summary>
/// <typeparam name="TRedeemer">The type of the redeemer.</typeparam>
/// <param name="script">The script that runs.</param>
/// <param name="redeemer">The redeemer's codec.</param>
[JsonConverter(typeof(RefusingJsonConverter))]
public sealed class MintHandler<TRedeemer>(PlutusScript script, PlutusCodec<TRedeemer> redeemer)
    : Handler<TRedeemer>(script, redeemer)
{
    /// <summary>The same handler with another type of redeemer, for a blueprint that declares it as Data.</summary>
    public MintHandler<TOther> WithRedeemer<TOther>(PlutusCodec<TOther> redeemer) =>
        new(Script, InSameWrapper(redeemer));
}

/// <summary>Withdraws from the script's reward account.</summary>
/// <typeparam name="TRedeemer">The type of the redeemer.</typeparam>
/// <param name="script">The script that runs.</param>
/// <param name="redeemer">The redeemer's codec.</param>
[JsonConverter(typeof(RefusingJsonConverter))]
public sealed class WithdrawHandler<TRedeemer>(PlutusScript script, PlutusCodec<TRedeemer> redeemer)
    : Handler<TRedeemer>(script, redeemer)
{
    /// <summary>The same handler with another type of redeemer, for a blueprint that declares it as Data.</summary>
    public WithdrawHandler<TOther> WithRedeemer<TOther>(PlutusCodec<TOther> redeemer) =>
        new(Script, InSameWrapper(redeemer));
}

/// <summary>Publishes a certificate for the script's credential.</summary>
/// <typeparam name="TRedeemer">The type of the redeemer.</typeparam>
/// <param name="script">The script that runs.</param>
/// <param name="redeemer">The redeemer's codec.</param>
[JsonConverter(typeof(RefusingJsonConverter))]
public sealed class PublishHandler<TRedeemer>(PlutusScript script, PlutusCodec<TRedeemer> redeemer)
    : Handler<TRedeemer>(script, redeemer)
{
    /// <summary>The same handler with another type of redeemer, for a blueprint that declares it as Data.</summary>
    public PublishHandler<TOther> WithRedeemer<TOther>(PlutusCodec<TOther> redeemer) =>
        new(Script, InSameWrapper(redeemer));
}

/// <summary>Votes on a governance action.</summary>
/// <typeparam name="TRedeemer">The type of the redeemer.</typeparam>
/// <param name="script">The script that runs.</param>
/// <param name="redeemer">The redeemer's codec.</param>
[JsonConverter(typeof(RefusingJsonConverter))]
public sealed class VoteHandler<TRedeemer>(PlutusScript script, PlutusCodec<TRedeemer> redeemer)
    : Handler<TRedeemer>(script, redeemer)
{
    /// <summary>The same handler with another type of redeemer, for a blueprint that declares it as Data.</summary>
    public VoteHandler<TOther> WithRedeemer<TOther>(PlutusCodec<TOther> redeemer) =>
        new(Script, InSameWrapper(redeemer));
}

/// <summary>Guards a governance proposal.</summary>
/// <typeparam name="TRedeemer">The type of the redeemer.</typeparam>
/// <param name="script">The script that runs.</param>
/// <param name="redeemer">The redeemer's codec.</param>
[JsonConverter(typeof(RefusingJsonConverter))]
public sealed class ProposeHandler<TRedeemer>(PlutusScript script, PlutusCodec<TRedeemer> redeemer)
    : Handler<TRedeemer>(script, redeemer)
{
    /// <summary>The same handler with another type of redeemer, for a blueprint that declares it as Data.</summary>
    public ProposeHandler<TOther> WithRedeemer<TOther>(PlutusCodec<TOther> redeemer) =>
        new(Script, InSameWrapper(redeemer));
}

/// <summary>
/// Aiken's fallback, which runs for every purpose that has no handler of its own. Say which purpose you mean.
/// </summary>
/// <typeparam name="TRedeemer">The type of the redeemer.</typeparam>
/// <param name="script">The script that runs.</param>
/// <param name="redeemer">The redeemer's codec.</param>
[JsonConverter(typeof(RefusingJsonConverter))]
public sealed class ElseHandler<TRedeemer>(PlutusScript script, PlutusCodec<TRedeemer> redeemer)
    : Handler<TRedeemer>(script, redeemer)
{
    /// <summary>The same handler with another type of redeemer, for a blueprint that declares it as Data.</summary>
    public ElseHandler<TOther> WithRedeemer<TOther>(PlutusCodec<TOther> redeemer) =>
        new(Script, InSameWrapper(redeemer));

    /// <summary>The fallback for spending, with any datum.</summary>
    public SpendHandler<PlutusData, TRedeemer> AsSpend() => new(Script, PlutusData.Codec, Redeemer);

    /// <summary>The fallback for minting.</summary>
    public MintHandler<TRedeemer> AsMint() => new(Script, Redeemer);

    /// <summary>The fallback for withdrawing.</summary>
    public WithdrawHandler<TRedeemer> AsWithdraw() => new(Script, Redeemer);

    /// <summary>The fallback for certificates.</summary>
    public PublishHandler<TRedeemer> AsPublish() => new(Script, Redeemer);

    /// <summary>The fallback for voting.</summary>
    public VoteHandler<TRedeemer> AsVote() => new(Script, Redeemer);

    /// <summary>The fallback for proposals.</summary>
    public ProposeHandler<TRedeemer> AsPropose() => new(Script, Redeemer);
}
