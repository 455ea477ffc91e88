using BlueprintGen.CompilerServices;

namespace BlueprintGen.Transactions;

/// <summary>Finds what is legal in a transaction and nearly always a mistake.</summary>
internal static class Warnings
{
    public static List<TransactionWarning> Find(
        TransactionPlan plan,
        List<TransactionOutput> outputs,
        List<ByteString> published,
        CoinPool wallet
    )
    {
        var datums = published.Distinct().ToDictionary(datum => Blake2b.Hash256(datum), ByteString? (datum) => datum);
        List<TransactionWarning> found = [.. plan.Warnings];
        for (var i = 0; i < outputs.Count; i++)
        {
            var output = outputs[i];
            var datum = output.DatumHash is { } hash ? datums.GetValueOrDefault(hash) : output.InlineDatum;
            var isKnown = output.DatumHash is null || datum is not null;
            if (
                isKnown
                && output.Address.Payment is Credential.Script script
                && plan.DatumTypes.TryGetValue(script.Hash, out var types)
                && OfDatum(i, datum, types) is { } warning
            )
            {
                found.Add(warning);
            }
        }

        if (plan.SpendsAll && wallet.PassedOver > 0)
        {
            found.Add(new(WarningKind.UtxosLeftBehind, $"SendAll does not empty the wallet.{wallet.Note}"));
        }

        return found;
    }

    public static Transaction Enforce(TransactionPlan plan, Transaction transaction)
    {
        var refused = transaction
            .Warnings.Where(warning => plan.WarningsAreErrors && !plan.Allowed.Contains(warning.Kind))
            .ToList();
        if (refused.Count == 0)
        {
            return transaction;
        }

        var kinds = string.Join(", ", refused.Select(warning => $"WarningKind.{warning.Kind}").Distinct());
        throw new TransactionBuildException(
            BuildFailure.Warning,
            $"{string.Join(" ", refused.Select(warning => warning.Message))} If you mean it, call Allow({kinds})."
        )
        {
            Warnings = refused,
        };
    }

    /// <summary>One script can have handlers with several datum types, and any of them will do.</summary>
    public static TransactionWarning? OfDatum(int index, ByteString? datum, List<PlutusCodec> types)
    {
        if (datum is not { } cbor)
        {
            return new(
                WarningKind.UnreadableDatum,
                $"Output {index} goes to a validator that expects a {types[0].Name}, and has no datum. "
                    + "It may be locked for ever; use Lock."
            );
        }

        var fitting = types.FindAll(type => SchemaCheck.Accepts(type, cbor));
        if (fitting.Count == 0)
        {
            return new(
                WarningKind.UnreadableDatum,
                $"Output {index} has a datum that its validator cannot read, so it may be locked for ever. "
                    + $"{SchemaCheck.Explain(types[0], cbor).Message}"
            );
        }

        return fitting.Exists(type => SchemaCheck.Accepts(type.Schema, cbor, withConventions: true))
            ? null
            : new(
                WarningKind.ImplausibleDatum,
                $"Output {index} has a datum with a hash or a reference that can match nothing on chain. "
                    + $"{SchemaCheck.Explain(fitting[0], cbor, withConventions: true).Message}"
            );
    }
}
