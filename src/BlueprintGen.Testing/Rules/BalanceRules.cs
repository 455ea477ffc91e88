using System.Numerics;
using BlueprintGen.Transactions;

namespace BlueprintGen.Testing;

/// <summary>The fee, and that nothing is made or lost.</summary>
internal static class BalanceRules
{
    private const int ReferenceScriptTier = 25_600;

    public static void Check(Judgement judgement)
    {
        var minimum = MinimumFee(judgement);
        if (judgement.Transaction.Fee < minimum)
        {
            judgement.Break(
                "FeeTooSmallUTxO",
                $"The fee is {judgement.Transaction.Fee} lovelace, and the minimum is {minimum}."
            );
        }

        CheckConservation(judgement);

        // Other rules say this of a transaction that is not marked as failing.
        if (!judgement.Transaction.IsValid && HasUnknownDeposit(judgement))
        {
            judgement.Break(
                Judgement.NotModelled,
                "Its balance depends on the deposit for a pool, a proposal or a DRep, which the chain does not know."
            );
        }
    }

    public static (BigInteger Memory, BigInteger Steps) TotalUnits(Judgement judgement) =>
        (
            Sum(judgement.Resolved.Redeemers.Select(redeemer => redeemer.Units.Memory)),
            Sum(judgement.Resolved.Redeemers.Select(redeemer => redeemer.Units.Steps))
        );

    /// <summary>
    /// Every script on a spent or referenced UTxO counts, whether it runs or not, and however often it appears.
    /// </summary>
    public static long ReferenceScriptSize(Judgement judgement) =>
        judgement
            .Resolved.Inputs.Concat(judgement.Resolved.ReferenceInputs)
            .DistinctBy(utxo => utxo.Reference)
            .Sum(utxo => (long)(utxo.ScriptSummary?.Size ?? 0));

    /// <summary>Adds values up without a limit, which the amounts of a bad transaction could pass.</summary>
    public static ILookup<Asset, BigInteger> Amounts(IEnumerable<Value> values) =>
        values.SelectMany(value => value.Amounts).ToLookup(amount => amount.Asset, amount => amount.Quantity);

    public static BigInteger Sum<T>(IEnumerable<T> numbers)
        where T : INumberBase<T> =>
        numbers.Aggregate(BigInteger.Zero, (sum, number) => sum + BigInteger.CreateChecked(number));

    private static BigInteger MinimumFee(Judgement judgement)
    {
        var parameters = judgement.Parameters;
        var (memory, steps) = TotalUnits(judgement);
        var scale = BigInteger.Pow(10, 28);
        var scaledExecution = (memory * Scaled(parameters.MemoryPrice)) + (steps * Scaled(parameters.StepPrice));
        var execution = (scaledExecution + scale - 1) / scale;

        // Each tier costs six fifths of the one before. This sums them from the last, as one exact fraction.
        var size = ReferenceScriptSize(judgement);
        BigInteger numerator = size % ReferenceScriptTier;
        BigInteger denominator = 1;
        for (var tier = size / ReferenceScriptTier; tier > 0; tier--)
        {
            denominator *= 5;
            numerator = (6 * numerator) + (ReferenceScriptTier * denominator);
        }

        var scripts = numerator * Scaled(parameters.FeePerReferenceScriptByte) / (denominator * scale);
        return parameters.FeeFixed + ((BigInteger)parameters.FeePerByte * judgement.Wire.Size) + execution + scripts;
    }

    /// <summary>A price times 10^28, which is whole for any decimal.</summary>
    private static BigInteger Scaled(decimal price) =>
        ((BigInteger)decimal.Truncate(price) * BigInteger.Pow(10, 28)) + (BigInteger)(price % 1 * 1e28m);

    private static void CheckConservation(Judgement judgement)
    {
        var transaction = judgement.Transaction;
        var body = judgement.Body;
        var released = body.Withdrawals.Values.Concat(Refunds(judgement));
        var taken = Deposits(judgement).Concat([transaction.Fee, body.Donation]);
        var consumed = Amounts([
            .. judgement.Resolved.Inputs.Select(utxo => utxo.Value),
            transaction.Minted,
            .. released.Select(Value.FromLovelace),
        ]);
        var produced = Amounts([
            .. transaction.Outputs.Select(output => output.Value),
            .. taken.Select(Value.FromLovelace),
        ]);
        var differences = consumed
            .Concat(produced)
            .Select(amounts => amounts.Key)
            .Distinct()
            .Where(asset => Sum(consumed[asset]) != Sum(produced[asset]))
            .Select(asset => $"It consumes {Sum(consumed[asset])} {asset} and produces {Sum(produced[asset])}.")
            .ToList();
        if (differences.Count > 0)
        {
            judgement.Break("ValueNotConservedUTxO", string.Join(' ', differences));
        }
    }

    private static bool HasUnknownDeposit(Judgement judgement) =>
        judgement.Body.Proposals.Count > 0
        || judgement.Body.Certificates.Any(certificate =>
            certificate.Kind == CertificateKind.RegisterPool
            || (certificate.Kind == CertificateKind.RegisterDRep && judgement.Parameters.DRepDeposit is null)
        );

    /// <summary>What the parameters ask for, whatever the certificates state.</summary>
    private static IEnumerable<long> Deposits(Judgement judgement) =>
        judgement
            .Body.Certificates.Select(certificate =>
                certificate switch
                {
                    { RegistersStake: true } => judgement.Parameters.StakeDeposit,
                    { Kind: CertificateKind.RegisterDRep } => judgement.Parameters.DRepDeposit
                        ?? certificate.Deposit!.Value,
                    _ => 0,
                }
            )
            .Concat(judgement.Body.Proposals.Select(proposal => proposal.Deposit));

    private static IEnumerable<long> Refunds(Judgement judgement)
    {
        HashSet<Credential> registeredHere = [];
        Dictionary<Credential, long> drepsRegisteredHere = [];
        foreach (var certificate in judgement.Body.Certificates)
        {
            if (certificate.RegistersStake)
            {
                registeredHere.Add(certificate.Credential);
            }
            else if (certificate.DeregistersStake)
            {
                var wasRegisteredHere = registeredHere.Remove(certificate.Credential);
                yield return wasRegisteredHere
                    ? judgement.Parameters.StakeDeposit
                    : judgement.State.Accounts.GetValueOrDefault(certificate.Credential)?.Deposit ?? 0;
            }
            else if (certificate.Kind == CertificateKind.RegisterDRep)
            {
                drepsRegisteredHere[certificate.Credential] = certificate.Deposit!.Value;
            }
            else if (certificate.Kind == CertificateKind.DeregisterDRep)
            {
                var wasRegisteredHere = drepsRegisteredHere.Remove(certificate.Credential, out var deposit);
                yield return wasRegisteredHere
                    ? deposit
                    : judgement.State.DReps.GetValueOrDefault(certificate.Credential);
            }
        }
    }
}
