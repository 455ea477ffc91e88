using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;
using BlueprintGen.Uplc;

namespace BlueprintGen.Transactions;

/// <summary>
/// Runs a transaction's Plutus scripts in this process, with the node's exact costs. Each may use up to
/// <see cref="ProtocolParameters.MaxExecutionUnits"/>. It is immutable, and safe to share between threads.
/// </summary>
[JsonConverter(typeof(RefusingJsonConverter))]
public sealed class LocalEvaluator : IScriptEvaluator
{
    private readonly ConcurrentDictionary<PlutusVersion, UplcMachine> machines = [];

    /// <summary>An evaluator for one network, whose slots give scripts their times, under these parameters.</summary>
    public LocalEvaluator(Network network, ProtocolParameters parameters)
    {
        ArgumentNullException.ThrowIfNull(network);
        ArgumentNullException.ThrowIfNull(parameters);
        Network = network;
        Parameters = parameters;
    }

    internal Network Network { get; }

    internal ProtocolParameters Parameters { get; }

    private ImmutableDictionary<ByteString, PlutusScript> TracedBuilds { get; init; } =
        ImmutableDictionary<ByteString, PlutusScript>.Empty;

    /// <summary>
    /// A new evaluator that explains a failure of <paramref name="script"/> with the traces of another build of the
    /// same validator. Units and verdicts still come from the real script alone.
    /// </summary>
    /// <param name="script">The script as it is deployed.</param>
    /// <param name="tracedBuild">The same source compiled with traces, and with the same parameters applied.</param>
    /// <exception cref="ArgumentException">The two have different languages.</exception>
    public LocalEvaluator WithTracedBuild(PlutusScript script, PlutusScript tracedBuild)
    {
        ArgumentNullException.ThrowIfNull(script);
        ArgumentNullException.ThrowIfNull(tracedBuild);
        if (script.Version != tracedBuild.Version)
        {
            throw new ArgumentException(
                $"The script is Plutus {script.Version}, and its traced build is {tracedBuild.Version}.",
                nameof(tracedBuild)
            );
        }

        return new(Network, Parameters) { TracedBuilds = TracedBuilds.SetItem(script.Hash, tracedBuild) };
    }

    /// <inheritdoc/>
    /// <exception cref="TransactionBuildException">
    /// A script cannot be run: it, a UTxO or a datum is missing, its language cannot be shown the transaction, or the
    /// protocol version is not 9, 10 or 11.
    /// </exception>
    public Task<IReadOnlyDictionary<RedeemerPointer, ExecutionUnits>> EvaluateAsync(
        Transaction transaction,
        IReadOnlyList<Utxo> utxos,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(transaction);
        ArgumentNullException.ThrowIfNull(utxos);
        if (utxos.Contains(null))
        {
            throw new ArgumentException("One of the UTxOs is null.", nameof(utxos));
        }

        return Completed.Run<IReadOnlyDictionary<RedeemerPointer, ExecutionUnits>>(
            () => Evaluate(transaction, utxos, cancellationToken),
            cancellationToken
        );
    }

    internal PlutusScript? TracedBuildOf(PlutusScript script) => TracedBuilds.GetValueOrDefault(script.Hash);

    internal UplcMachine MachineFor(PlutusVersion language) => machines.GetOrAdd(language, NewMachine);

    private UplcMachine NewMachine(PlutusVersion language)
    {
        if (Parameters.ProtocolVersion == 0)
        {
            throw Invalid(
                "The protocol parameters have no ProtocolVersion, which decides how scripts run. "
                    + "Set it, or fetch them from the chain."
            );
        }

        try
        {
            return new(language, Parameters.ProtocolVersion, Parameters.CostModelOf(language));
        }
        catch (NotSupportedException error)
        {
            throw Invalid($"{error.Message} Update the package, or let a chain provider evaluate.", error);
        }
    }

    private Dictionary<RedeemerPointer, ExecutionUnits> Evaluate(
        Transaction transaction,
        IReadOnlyList<Utxo> utxos,
        CancellationToken cancellation
    )
    {
        try
        {
            return RunAll(new(transaction, utxos), cancellation);
        }
        catch (FormatException error)
        {
            throw Invalid(error.Message, error);
        }
    }

    private Dictionary<RedeemerPointer, ExecutionUnits> RunAll(
        ResolvedTransaction resolved,
        CancellationToken cancellation
    )
    {
        if (resolved.Redeemers.Count > 0 && resolved.Unresolved.FirstOrDefault() is { } unknown)
        {
            throw Invalid(
                $"The UTxO {unknown} was not given. Scripts see every input and reference input, so all are needed."
            );
        }

        var calls = resolved.Redeemers.Select(redeemer => Prepare(resolved, redeemer.Pointer)).ToList();
        var runner = new ScriptRunner(resolved, this, cancellation);
        Dictionary<RedeemerPointer, ExecutionUnits> units = [];
        foreach (var (script, approval) in calls)
        {
            var outcome = runner.Run(script, approval, Parameters.MaxExecutionUnits);
            units[approval.Pointer] = outcome.Error is null
                ? outcome.Units
                : throw runner.Explain(script, approval, outcome);
        }

        return units;
    }

    private static (PlutusScript Script, Approval Approval) Prepare(
        ResolvedTransaction resolved,
        RedeemerPointer pointer
    )
    {
        if (
            resolved.Approvals.GetValueOrDefault(pointer)
            is not { Credential: Credential.Script { Hash: var hash } } approval
        )
        {
            throw Invalid($"Redeemer {pointer} points to nothing that a script must approve.");
        }

        // The builder may have had the code from a handler, where the UTxO has only a summary.
        var code = resolved.Scripts.GetValueOrDefault(hash)
            ?? resolved.Transaction.Origin?.Scripts.GetValueOrDefault(hash);
        if (code is not PlutusScript script)
        {
            var problem = code is null
                ? "its code is neither in the transaction nor on its UTxOs"
                : "it is a native script, which takes no redeemer";
            throw new TransactionBuildException(
                BuildFailure.MissingScript,
                $"The script {hash} must approve {approval.Description}, and {problem}."
            );
        }

        if (
            approval.Spent is { } spent
            && resolved.DatumOf(spent) is null
            && (script.Version < PlutusVersion.V3 || spent.Output.DatumHash is not null)
        )
        {
            throw new TransactionBuildException(
                BuildFailure.MissingDatum,
                $"The script {hash} needs the datum of {spent.Reference}, and the transaction does not have it."
            );
        }

        return (script, approval);
    }

    private static TransactionBuildException Invalid(string message, Exception? inner = null) =>
        new(BuildFailure.Invalid, message, inner);
}
