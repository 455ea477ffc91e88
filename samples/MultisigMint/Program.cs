using System.Numerics;
using BlueprintGen;
using BlueprintGen.Samples;
using BlueprintGen.Testing;
using BlueprintGen.Transactions;
using BlueprintGen.Wallet;

if (Scenario.FromArguments(args) is not { } scenario)
{
    return 2;
}

Console.WriteLine("Running offline on a test chain, with keys that are public knowledge.\n");
var chain = scenario.Chain;
var (network, parameters) = (chain.Network, chain.Parameters);
var service = chain.NewWallet("minting service");
var customer = HdWallet.FromRecoveryPhrase("test walk nut penalty hip pave soap entry language right filter choice");
var address = customer.Address(network);
chain.Fund(address, Value.FromAda(100));

// 1. The service holds the policy key, and the customer pays.
IReadOnlyList<Utxo> utxos = await chain.GetUtxosAsync(address);
var deadline = chain.Slot + 3600;
var policy = NativeScript.All(NativeScript.Before(deadline), NativeScript.Signature(service.KeyHash));
var ticket = new Asset(policy.PolicyId, ByteString.FromUtf8("Ticket1"));
Transaction mint = await new TransactionBuilder(network, parameters)
    .Mint(policy, ticket.Name, 1)
    .AddMetadata(
        new Cip25Metadata().Add(
            ticket,
            new Cip25Asset("Ticket 1", "ipfs://bafybeigdyrzt5sfp7udm7hu76uh7y26nf3efuylqabf3oclgtqy55fbzdi")
        )
    )
    .ValidUntil(deadline)
    .FundFrom(utxos, address)
    .BuildAsync();

Transaction partlySigned = mint.Sign(service);
Console.WriteLine($"Signed by the service:  {partlySigned.CheckSignatures()}");

string signedByCustomer = Transaction.FromHex(partlySigned.ToHex()).Sign(customer).ToHex();

Transaction complete = partlySigned.Merge(Transaction.FromHex(signedByCustomer));
Console.WriteLine($"Signed by the customer: {complete.CheckSignatures()}");
await scenario.SubmitAsync("CIP-25 mint", complete);
Console.WriteLine($"Minted {ticket}: {Cip25Metadata.InForce(ticket, [complete])!.Image}\n");

// 2. Any two of three keys pay from a shared address.
TestWallet[] board = [chain.NewWallet("first"), chain.NewWallet("second"), chain.NewWallet("third")];
var treasury = NativeScript.AtLeast(2, [.. board.Select(key => NativeScript.Signature(key.KeyHash))]);
var paying = new TransactionBuilder(network, parameters).FundFrom(
    [chain.Fund(treasury.Address(network), Value.FromAda(50))],
    treasury.Address(network),
    treasury
);
paying.Pay(address, Value.FromAda(10));
Transaction payment = (await paying.BuildAsync()).Sign(board[0]);
Console.WriteLine($"With one signature:  {payment.CheckSignatures()}");
payment = payment.Sign(board[2]);
Console.WriteLine($"With two signatures: {payment.CheckSignatures()}\n");
await scenario.SubmitAsync("2-of-3 payment", payment);

// 3. A CIP-68 pair. The service holds the reference token, and so can change the metadata.
Asset hero = Cip68.UserToken(policy.PolicyId, Cip68Class.NonFungibleToken, ByteString.FromUtf8("Hero"));
var pairing = new TransactionBuilder(network, parameters)
    .ValidUntil(deadline)
    .FundFrom(await chain.GetUtxosAsync(address), address);
pairing.MintCip68(
    policy,
    Cip68Datum.Create(hero, new() { Name = "Hero", Image = "ipfs://hero" }),
    service.Address,
    (hero, 1)
);
await scenario.SubmitAsync("CIP-68 mint", (await pairing.BuildAsync()).Sign(service, customer));

Cip68Entry entry = (await chain.GetCip68MetadataAsync(hero))!;
var updating = new TransactionBuilder(network, parameters).FundFrom(await chain.GetUtxosAsync(address), address);
updating.UpdateCip68(entry.Utxo, hero, entry.Metadata.With("level", 2));
await scenario.SubmitAsync("CIP-68 update", (await updating.BuildAsync()).Sign(service, customer));
Console.WriteLine(
    $"Minted {hero}: {entry.Metadata}, and updated it to {(await chain.GetCip68MetadataAsync(hero))!.Metadata}\n"
);

var collection = Enumerable
    .Range(1, 50)
    .Select(i =>
        (
            Token: Cip68.UserToken(policy.PolicyId, Cip68Class.NonFungibleToken, ByteString.FromUtf8($"Hero{i}")),
            Metadata: new Cip68Metadata { Name = $"Hero {i}", Image = $"ipfs://{new string('Q', 46)}" }
        )
    )
    .ToList();
Console.WriteLine("The minimum ADA that 50 reference tokens lock:");
Console.WriteLine(
    "  separately:             "
        + $"{collection.Sum(item => Locked(Cip68Datum.Create(item.Token, item.Metadata), [item.Token])):0.000000}"
);
Console.WriteLine(
    $"  in one version 4 datum: {Locked(Cip68Datum.CreateNested(collection), collection.Select(item => item.Token)):0.000000}"
);
scenario.Finish();
return 0;

decimal Locked(Cip68Datum datum, IEnumerable<Asset> tokens) =>
    new TransactionOutput(
        service.Address,
        Value.Of(tokens.Select(token => (Cip68.ReferenceToken(token), BigInteger.One)))
    )
    {
        InlineDatum = new(datum.ToCbor()),
    }.MinimumLovelace(parameters) / 1_000_000m;
