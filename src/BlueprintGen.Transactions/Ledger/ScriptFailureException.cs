using System.Text;

namespace BlueprintGen.Transactions;

/// <summary>A Plutus script that failed when it was evaluated. An <see cref="IScriptEvaluator"/> throws it.</summary>
public sealed class ScriptFailureException : TransactionBuildException
{
    private const int MostTracesShown = 100;
    private const int LongestShown = 4000;

    /// <summary>Reports a failed script.</summary>
    /// <param name="reason">What the evaluator said.</param>
    /// <param name="traces">What the script logged.</param>
    /// <param name="pointer">Its redeemer, if the evaluator says which.</param>
    public ScriptFailureException(string reason, IReadOnlyList<string> traces, RedeemerPointer? pointer = null)
        : this(
            pointer is null ? "A script" : $"The script of redeemer {pointer}",
            reason,
            traces,
            arguments: default
        ) => Pointer = pointer;

    internal ScriptFailureException(
        ScriptCall call,
        Redeemer redeemer,
        ByteString? datum,
        string reason,
        IReadOnlyList<string> traces
    )
        : this(call.Subject, reason, traces, (Decode(redeemer.Cbor, call.Redeemer), Decode(datum, call.Datum)))
    {
        Pointer = redeemer.Pointer;
        ScriptHash = call.Hash;
    }

    private ScriptFailureException(
        string subject,
        string reason,
        IReadOnlyList<string> traces,
        (Argument? Redeemer, Argument? Datum) arguments
    )
        : base(BuildFailure.ScriptFailed, Compose(subject, reason, traces, arguments.Redeemer, arguments.Datum))
    {
        Reason = reason;
        Traces = traces;
        Redeemer = arguments.Redeemer?.Value;
        Datum = arguments.Datum?.Value;
    }

    /// <summary>What the script logged, or what its traced build did.</summary>
    public IReadOnlyList<string> Traces { get; }

    /// <summary>Its redeemer's purpose and index, if the evaluator said which.</summary>
    public RedeemerPointer? Pointer { get; }

    /// <summary>The hash of the script, if it is known.</summary>
    public ByteString? ScriptHash { get; }

    /// <summary>
    /// The redeemer, if it is known. It has its generated type if the builder was given a handler, and is
    /// <see cref="PlutusData"/> otherwise.
    /// </summary>
    public object? Redeemer { get; }

    /// <summary>
    /// The datum of the UTxO that was being spent, in the same way. One that does not fit its type is
    /// <see cref="PlutusData"/>.
    /// </summary>
    public object? Datum { get; }

    internal string Reason { get; }

    private static Argument? Decode(ByteString? cbor, PlutusCodec? codec)
    {
        if (cbor is not { } bytes)
        {
            return null;
        }

        try
        {
            var value = (codec ?? PlutusData.Codec).DecodeObject(bytes);
            return new(value, value?.ToString() ?? "null");
        }
        catch (PlutusDataException error)
        {
            var untyped = PlutusData.TryFromCbor(bytes, out var data) ? data : null;
            return new(untyped, $"{untyped?.ToString() ?? bytes.ToHex()}, which does not decode: {error.Message}");
        }
    }

    private static string Compose(
        string subject,
        string reason,
        IReadOnlyList<string> traces,
        Argument? redeemer,
        Argument? datum
    )
    {
        var message = new StringBuilder($"{subject} failed: {Printable.Of(reason, LongestShown)}");
        AddLine("redeemer", redeemer?.Text);
        AddLine("datum", datum?.Text);
        AddLine("traces left out", traces.Count > MostTracesShown ? $"{traces.Count - MostTracesShown}" : null);
        foreach (var trace in traces.TakeLast(MostTracesShown))
        {
            AddLine("trace", trace);
        }

        return message.ToString();

        void AddLine(string label, string? text) =>
            message.Append(text is null ? "" : $"\n  {label}: {Printable.Of(text, LongestShown)}");
    }

    private sealed record Argument(object? Value, string Text);
}

/// <summary>What is known of a script's run, for messages.</summary>
/// <param name="Hash">The script's hash.</param>
/// <param name="Name">Its generated validator's name.</param>
/// <param name="Description">Such as "spending id#0".</param>
/// <param name="Redeemer">The type of its redeemer.</param>
/// <param name="Datum">The type of its datum.</param>
internal sealed record ScriptCall(
    ByteString Hash,
    string? Name,
    string Description,
    PlutusCodec? Redeemer = null,
    PlutusCodec? Datum = null
)
{
    public string Subject =>
        Name is null ? $"The script {Hash}, {Description}," : $"The validator {Name} (script {Hash}), {Description},";
}
