using BlueprintGen.Testing;
using BlueprintGen.Transactions;

namespace BlueprintGen.Tests.Chain.Fakes;

/// <summary>The index that a server keeps of a test chain.</summary>
internal sealed class ServedChain(TestChain chain)
{
    public TestChain Ledger => chain;

    public IEnumerable<Utxo> Created =>
        chain.Transactions.SelectMany(transaction => transaction.CreatedUtxos).Concat(Genesis);

    public IEnumerable<Utxo> Unspent => Created.Where(utxo => !IsSpent(utxo));

    public List<Utxo> Genesis { get; } = [];

    public bool IsSpent(Utxo utxo) => chain.GetUtxoAsync(utxo.Reference).Result is null;

    public string? DatumOf(ByteString? hash) =>
        Created
            .Where(utxo => hash is not null && utxo.Output.DatumHash == hash)
            .Select(utxo => utxo.Datum?.ToHex())
            .FirstOrDefault(datum => datum is not null);

    /// <summary>
    /// Runs the scripts, or gives null if an input is neither on chain nor among the additional ones.
    /// </summary>
    public IReadOnlyDictionary<RedeemerPointer, ExecutionUnits>? Evaluate(
        Transaction transaction,
        IEnumerable<Utxo> additional
    )
    {
        var known = Unspent.Concat(additional).ToList();
        var needed = transaction.Layout.Inputs.Concat(transaction.Layout.ReferenceInputs);
        return needed.Except(known.Select(utxo => utxo.Reference)).Any()
            ? null
            : chain.EvaluateAsync(transaction, known).GetAwaiter().GetResult();
    }

    /// <summary>The rules that the transaction breaks.</summary>
    public IReadOnlyList<string> Submit(Transaction transaction)
    {
        try
        {
            chain.SubmitAsync(transaction).GetAwaiter().GetResult();
            return [];
        }
        catch (TransactionRejectedException rejection)
        {
            return rejection.Rules;
        }
    }
}
