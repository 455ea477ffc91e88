using Acme.Vesting;
using BlueprintGen.Testing;
using BlueprintGen.Transactions;

// A chain in memory, a datum and an address.
var chain = new TestChain();
var alice = chain.NewWallet("alice", Value.FromAda(100));
var bob = chain.NewWallet("bob", Value.FromAda(100));
var vesting = VestingValidator.Apply(owner: alice.KeyHash);
var datum = new VestingDatum(Beneficiary: bob.KeyHash, Deadline: chain.Now.ToUnixTimeMilliseconds(), Memo: null);
Console.WriteLine($"Datum:   {VestingDatum.Codec.ToEncoded(datum).Cbor}");
Console.WriteLine($"Address: {vesting.Address(chain.Network)}");

// Alice locks 10 ADA for Bob.
var locking = await chain.NewTransactionAsync(alice.Address);
var output = locking.Lock(vesting.Spend, Value.FromAda(10), datum);
var locked = await locking.BuildAsync();
await chain.SubmitAsync(locked.Sign(alice));
var gift = locked.CreatedUtxo(output);

// The validator refuses her claim, and accepts his.
foreach (var claimant in new[] { alice, bob })
{
    try
    {
        var claim = await (await chain.NewTransactionAsync(claimant.Address))
            .Spend(gift, vesting.Spend, layout => new VestingAction.Claim(layout.InputIndex(gift.Reference)))
            .RequireSigner(claimant.KeyHash)
            .ValidFrom(chain.Now)
            .BuildAsync();
        Console.WriteLine($"{claimant.Name}: accepted as {await chain.SubmitAsync(claim.Sign(claimant))}");
    }
    catch (ScriptFailureException failure)
    {
        Console.WriteLine($"{claimant.Name}: refused, because {failure.Traces[0]}");
    }
}
