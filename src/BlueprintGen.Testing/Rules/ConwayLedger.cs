using BlueprintGen.Transactions;

namespace BlueprintGen.Testing;

/// <summary>
/// Judges a transaction and applies it. The rules here work out fees, minimums and hashes for themselves, since the
/// builder's formulas would only confirm the builder's mistakes.
/// </summary>
internal sealed class ConwayLedger(LocalEvaluator evaluator)
{
    /// <exception cref="TransactionRejectedException">It breaks a rule.</exception>
    public LedgerState Apply(Transaction transaction, LedgerState state, CancellationToken cancellation)
    {
        try
        {
            var judgement = new Judgement(
                transaction,
                WireTransaction.Read(transaction),
                state,
                evaluator.Network,
                evaluator.Parameters
            );
            var next = Judge(judgement, cancellation);
            return judgement.IsClean ? MoveFunds(judgement, next) : throw judgement.ToException();
        }
        catch (FormatException error)
        {
            throw Judgement.Rejection(transaction, [("DeserialiseFailure", error.Message)], error);
        }
    }

    private LedgerState Judge(Judgement judgement, CancellationToken cancellation)
    {
        UtxoRules.Check(judgement);
        BalanceRules.Check(judgement);
        CollateralRules.Check(judgement);
        SignatureRules.Check(judgement);
        ScriptWitnessRules.Check(judgement);
        MetadataRules.Check(judgement);

        // A transaction that is marked as failing changes no account, so the ledger does not look at them.
        var next = judgement.State;
        if (judgement.Transaction.IsValid)
        {
            next = new AccountRules(judgement).Apply();
            GovernanceRules.Check(judgement, next);
        }

        PlutusRules.Check(judgement, evaluator, cancellation);
        return next;
    }

    private static LedgerState MoveFunds(Judgement judgement, LedgerState state)
    {
        var transaction = judgement.Transaction;
        var count = transaction.Outputs.Count;
        var spent = transaction.IsValid ? transaction.Layout.Inputs : transaction.Collateral;
        var created = judgement
            .Wire.Outputs.Select((output, index) => new Utxo(new(transaction.Id, index), output.Output))
            .Where(utxo => transaction.IsValid ? utxo.Reference.Index < count : utxo.Reference.Index == count)
            .ToList();
        var utxos = spent.Aggregate(state.Utxos, (set, reference) => set.Remove(reference));
        if (created.Find(utxo => utxos.Find(utxo.Reference) is not null) is { } copy)
        {
            judgement.Break(
                Judgement.NotModelled,
                $"Its output {copy.Reference} was added to the chain already, which cannot happen on a real one."
            );
            throw judgement.ToException();
        }

        var datums = created.Select(utxo => utxo.Datum).Concat(transaction.Witnesses.Datums.Cast<ByteString?>());
        return state.WithDatums(datums) with
        {
            Utxos = created.Aggregate(utxos, (set, utxo) => set.Add(utxo)),
            Transactions = state.Transactions.Add(transaction),
            TransactionIds = state.TransactionIds.Add(transaction.Id),
        };
    }
}
