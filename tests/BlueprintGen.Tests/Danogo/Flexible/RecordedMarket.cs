using System.Collections.Concurrent;
using System.Numerics;
using System.Text.Json.Nodes;
using BlueprintGen.Danogo;
using BlueprintGen.Danogo.Revision2.Flexible;
using BlueprintGen.Testing;
using BlueprintGen.Transactions;
using Snapshot = BlueprintGen.Samples.Snapshot;

namespace BlueprintGen.Tests.Danogo.Flexible;

/// <summary>The market of one recorded transaction, with Danogo's real scripts.</summary>
internal sealed record RecordedMarket(Snapshot Snapshot, Transaction Transaction, ByteString Name)
{
    public const string Iag = "topup";
    public const string Ada = "create-loan";
    public const string Usda = "increase-loan";
    public const string OldUsdm = "decrease-loan";
    public const string Usdm = "modify-collateral";

    public static readonly ProtocolDatum Hashes = FlexibleDeployment.Mainnet.Scripts;
    private static readonly ConcurrentDictionary<string, RecordedMarket> Files = [];

    public Asset Token => new(Hashes.ConfigScript, Name);

    public Utxo PoolUtxo =>
        Snapshot.Utxos.Single(utxo => utxo.Value[Token] > 0 && utxo.Address.Payment!.Hash == Hashes.PoolScript);

    public Utxo MarketUtxo =>
        Snapshot.Utxos.Single(utxo => utxo.Value[Token] > 0 && utxo.Address.Payment!.Hash == Hashes.ConfigScript);

    public MarketDatum Terms => MarketDatum.FromCbor(MarketUtxo.Datum!.Value);

    public Asset Lent => new(Terms.LentAsset.Item1, Terms.LentAsset.Item2);

    /// <summary>Exactly the transaction's inputs and time.</summary>
    public static RecordedMarket AsRecorded(string file) => Files.GetOrAdd(file, Read);

    /// <summary>
    /// With the scripts and price sources that only the other transactions have, at the latest one's time.
    /// </summary>
    public static RecordedMarket Completed(string file)
    {
        var own = AsRecorded(file);
        var others = new[] { Usdm, Usda, OldUsdm, Ada }
            .Select(AsRecorded)
            .SelectMany(other =>
                other.Snapshot.Utxos.Where(utxo => other.Transaction.Layout.ReferenceInputs.Contains(utxo.Reference))
            );
        var utxos = own.Snapshot.Utxos.Concat(others).DistinctBy(Identity);
        return own with { Snapshot = new([.. utxos], AsRecorded(Usdm).Snapshot.Slot) };
    }

    public Asset Collateral(string hexStart) =>
        Terms
            .Collaterals.Keys.Select(key => new Asset(key.Item1, key.Item2))
            .Single(asset => asset.Name.ToHex().StartsWith(hexStart, StringComparison.Ordinal));

    public Utxo Holding(Asset token) => Snapshot.Utxos.Single(utxo => utxo.Value[token] > 0);

    public RecordedMarket With(Func<IEnumerable<Utxo>, IEnumerable<Utxo>> edit) =>
        this with
        {
            Snapshot = Snapshot with { Utxos = [.. edit(Snapshot.Utxos)] },
        };

    public RecordedMarket With(Utxo utxo, PlutusData? datum = null, Value? value = null)
    {
        var output = utxo.Output with
        {
            InlineDatum = datum is null ? utxo.Output.InlineDatum : new ByteString(datum.ToCbor()),
            Value = value ?? utxo.Value,
        };
        return With(utxos =>
            utxos.Select(other => other.Reference == utxo.Reference ? new(utxo.Reference, output) : other)
        );
    }

    public RecordedMarket WithTerms(Func<MarketDatum, MarketDatum> edit) => With(MarketUtxo, edit(Terms));

    public RecordedMarket WithPool(Func<PoolDatum, PoolDatum> edit, Value? value = null) =>
        With(PoolUtxo, edit(PoolDatum.FromCbor(PoolUtxo.Datum!.Value)), value);

    /// <summary>
    /// Gives every UTxO a new name, which changes their order in a transaction and the next owner NFT.
    /// </summary>
    public RecordedMarket Shuffled(Random random) =>
        With(utxos => utxos.Select(utxo => new Utxo(NewReference(random), utxo.Output)));

    public MarketRun Start() => new(Snapshot.ToChain(), this);

    public static OutputReference NewReference(Random random)
    {
        var id = new byte[32];
        random.NextBytes(id);
        return new(new(id), random.GetItems([0, 0, 1, 2, 255, 256, 513], 1)[0]);
    }

    private static string Identity(Utxo utxo)
    {
        var markers = utxo.Value.Tokens.Where(token => token.Quantity.IsOne || token.Quantity > long.MaxValue / 2);
        return $"{utxo.Address.Payment} {utxo.Output.ReferenceScript?.Hash} {string.Join(' ', markers.Select(token => token.Asset))}";
    }

    private static RecordedMarket Read(string file)
    {
        var path = Repository.Shared($"danogo/flexible/{file}.json");
        var snapshot = Snapshot.Read(path);
        var market = snapshot.Utxos.Single(utxo => utxo.Address.Payment!.Hash == Hashes.ConfigScript);
        var transaction = Transaction.FromHex((string)JsonNode.Parse(File.ReadAllText(path))!["tx"]!);
        return new(snapshot, transaction, market.Value.Tokens[0].Asset.Name);
    }
}

/// <summary>A test chain with a recorded market and one user.</summary>
internal sealed class MarketRun(TestChain chain, RecordedMarket recorded)
{
    public TestChain Chain => chain;

    public RecordedMarket Recorded => recorded;

    public TestWallet User { get; init; } = chain.NewWallet("user", Value.FromAda(100), Value.FromAda(10));

    public Value Balance => chain.BalanceOf(User.Address);

    public Task<FlexibleMarket> LoadAsync() =>
        FlexibleMarket.LoadAsync(chain, FlexibleDeployment.Mainnet, recorded.Name);

    public Value Fund(Asset asset, BigInteger quantity)
    {
        chain.Fund(User.Address, Value.Of(asset, quantity) + Value.FromAda(2));
        return Value.Of(asset, quantity);
    }

    /// <summary>Loads the market, builds, signs and submits.</summary>
    public async Task<Transaction> DoAsync(Func<FlexibleMarket, Task<Transaction>> action)
    {
        var market = await LoadAsync();
        var transaction = (await action(market)).Sign(User);
        await market.SubmitAsync(transaction);
        return transaction;
    }

    public async Task<FlexibleLoan> LoanAsync() =>
        Assert.Single(await (await LoadAsync()).GetLoansAsync(User.Address, chain.Now));

    public async Task<Transaction> DoAsync(Func<FlexibleMarket, FlexibleLoan, Task<Transaction>> action)
    {
        var loan = await LoanAsync();
        return await DoAsync(market => action(market, loan));
    }
}
