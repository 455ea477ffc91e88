using BlueprintGen.Tests.Evaluation;
using BlueprintGen.Transactions;

namespace BlueprintGen.Tests.Ledger;

/// <summary>The recorded runs say which script each redeemer was given to.</summary>
public class RedeemerForTests
{
    private static readonly PlutusScript Other = PlutusScript.FromHex(PlutusVersion.V3, "450101002499");

    [SharedTheory]
    [InlineData("mint", RedeemerPurpose.Mint)]
    [InlineData("reward", RedeemerPurpose.Withdraw)]
    [InlineData("cert", RedeemerPurpose.Publish)]
    [InlineData("vote", RedeemerPurpose.Vote)]
    public void A_script_gets_its_own_redeemer_and_another_script_gets_none(string tag, RedeemerPurpose purpose)
    {
        var runs = (
            from vector in PlutusVectors.Lines("transactions.jsonl")
            from run in vector["redeemers"]?.AsArray() ?? []
            where (string?)run!["tag"] == tag
            select (Vector: vector, Index: (int)run["index"]!, Hash: Hex((string)run["scriptHash"]!))
        ).ToList();

        Assert.NotEmpty(runs);
        Assert.All(runs, run =>
        {
            var transaction = Transaction.FromCbor(run.Vector["tx"].Bytes());
            var script = RecordedTransactionTests
                .Utxos(run.Vector)
                .Select(utxo => utxo.Output.ReferenceScript)
                .Concat(transaction.WitnessScripts)
                .OfType<PlutusScript>()
                .First(candidate => candidate.Hash == run.Hash);
            var pointer = new RedeemerPointer(purpose, run.Index);
            var expected = transaction.Redeemers.Last(redeemer => redeemer.Pointer == pointer).Cbor;

            Assert.Equal(PlutusData.FromCbor(expected), Read(transaction, pointer, script));
            Assert.Throws<KeyNotFoundException>(() => Read(transaction, pointer, Other));
        });
    }

    private static PlutusData Read(Transaction transaction, RedeemerPointer pointer, PlutusScript script) =>
        pointer.Purpose switch
        {
            RedeemerPurpose.Mint => transaction.RedeemerFor(new MintHandler<PlutusData>(script, PlutusData.Codec)),
            RedeemerPurpose.Withdraw => transaction.RedeemerFor(
                new WithdrawHandler<PlutusData>(script, PlutusData.Codec)
            ),
            RedeemerPurpose.Publish => transaction.RedeemerFor(
                new PublishHandler<PlutusData>(script, PlutusData.Codec),
                transaction.Certificates[pointer.Index]
            ),
            _ => transaction.RedeemerFor(
                new VoteHandler<PlutusData>(script, PlutusData.Codec),
                transaction.Ballots.Select(ballot => ballot.Voter).Distinct().ElementAt(pointer.Index)
            ),
        };
}
