using System.Text;
using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen.Uplc;

/// <summary>
/// Runs programs as a Cardano node does, with its exact costs. A machine is immutable, and any number of threads can
/// share one.
/// </summary>
[JsonConverter(typeof(RefusingJsonConverter))]
public sealed class UplcMachine
{
    private readonly CostModel costs;
    private readonly Cost limit = new(Steps: 100_000_000_000, Memory: 165_000_000);

    /// <summary>A machine for one language under one set of protocol parameters.</summary>
    /// <param name="version">The language of the programs.</param>
    /// <param name="protocolVersion">The major protocol version, from 9 to 11.</param>
    /// <param name="costModel">
    /// That language's cost model, as in the protocol parameters. As in the node, extra numbers are ignored, and
    /// whatever lacks its numbers is unaffordable.
    /// </param>
    /// <exception cref="NotSupportedException">The protocol version is not 9, 10 or 11.</exception>
    public UplcMachine(PlutusVersion version, int protocolVersion, IReadOnlyList<long> costModel)
    {
        ArgumentNullException.ThrowIfNull(costModel);
        if (!Enum.IsDefined(version))
        {
            throw new ArgumentOutOfRangeException(nameof(version), version, "Expected V1, V2 or V3.");
        }

        Dialect.RequireSupported(protocolVersion);
        Dialect = new(version, protocolVersion);
        costs = new(Dialect, costModel);
    }

    /// <summary>
    /// The most memory units that one run may use. The default is ten times mainnet's limit for a transaction.
    /// </summary>
    public long MaxMemory
    {
        get => limit.Memory;
        init
        {
            ArgumentOutOfRangeException.ThrowIfNegative(value);
            limit = limit with { Memory = value };
        }
    }

    /// <summary>
    /// The most CPU steps that one run may use. The default is ten times mainnet's limit for a transaction.
    /// </summary>
    public long MaxSteps
    {
        get => limit.Steps;
        init
        {
            ArgumentOutOfRangeException.ThrowIfNegative(value);
            limit = limit with { Steps = value };
        }
    }

    internal Dialect Dialect { get; }

    /// <summary>
    /// Applies a program to its arguments and runs it. A failing program is a result, not an exception.
    /// </summary>
    public UplcResult Run(UplcProgram program, params PlutusData[] arguments) =>
        Run(program, arguments, CancellationToken.None);

    /// <summary>Applies a program to its arguments and runs it, until it ends or is cancelled.</summary>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public UplcResult Run(UplcProgram program, IReadOnlyList<PlutusData> arguments, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(program);
        ArgumentNullException.ThrowIfNull(arguments);
        return Run(program, [.. arguments.Select(DataBuilder.From)], limit, cancellationToken);
    }

    internal UplcResult Run(UplcProgram program, CekValue[] arguments, Cost budget, CancellationToken cancellationToken)
    {
        if ((Dialect.DecodingProblem(program.Term.Features) ?? program.ScopeProblem) is { } problem)
        {
            return new(default, [], problem);
        }

        if (!Dialect.Allows(program.Version))
        {
            return new(default, [], $"A program of version {program.Version} cannot run as {Dialect}.");
        }

        var meter = new Meter(costs, budget, program.Term.Nodes.Length, cancellationToken);
        List<byte[]> traces = [];
        try
        {
            var value = new CekMachine(program.Term, Dialect, costs, meter, traces).Run(arguments);
            return new(meter.Spent, Decode(traces), program, value);
        }
        catch (EvaluationFailure failure)
        {
            meter.SettleQuietly();
            return new(meter.Spent, Decode(traces), failure.Message);
        }
    }

    // Tracing a long string costs no more than a short one, so each is decoded once however often it was traced.
    private static string[] Decode(List<byte[]> traces)
    {
        if (traces.Count == 0)
        {
            return [];
        }

        var texts = traces.Distinct().ToDictionary(utf8 => utf8, utf8 => Encoding.UTF8.GetString(utf8));
        return [.. traces.Select(utf8 => texts[utf8])];
    }
}
