using System.Numerics;

namespace BlueprintGen.Transactions;

/// <summary>What each address gains and loses. Sums may pass 64 bits, since the transaction need not be valid.</summary>
internal sealed class Balances
{
    private readonly List<(Address Address, Asset Asset, BigInteger Quantity)> moves = [];

    public Balances(IEnumerable<Utxo> spent, IEnumerable<TransactionOutput> made)
    {
        foreach (var utxo in spent)
        {
            Add(utxo.Address, utxo.Value, sign: -1);
        }

        foreach (var output in made)
        {
            Add(output.Address, output.Value, sign: 1);
        }
    }

    /// <summary>What all the addresses gain together.</summary>
    public BigInteger Lovelace =>
        moves.Where(move => move.Asset.IsAda).Aggregate(BigInteger.Zero, (sum, move) => sum + move.Quantity);

    public void Add(Address address, Value value, int sign) =>
        moves.AddRange(value.Amounts.Select(amount => (address, amount.Asset, sign * amount.Quantity)));

    public IEnumerable<(Address Address, List<(Asset Asset, BigInteger Quantity)> Changes)> ByAddress() =>
        from owner in moves.GroupBy(move => move.Address)
        let changes = owner
            .GroupBy(move => move.Asset, move => move.Quantity)
            .Select(asset => (Asset: asset.Key, Quantity: asset.Aggregate(BigInteger.Add)))
            .Where(change => !change.Quantity.IsZero)
            .OrderBy(change => change.Asset)
            .ToList()
        where changes.Count > 0
        select (owner.Key, changes);
}
