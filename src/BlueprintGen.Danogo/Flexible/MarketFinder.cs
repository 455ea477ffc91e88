using BlueprintGen.Danogo.Revision2.Flexible;
using BlueprintGen.Transactions;

namespace BlueprintGen.Danogo;

/// <summary>Finds the protocol's UTxOs by their tokens. Anyone can send others to the same scripts.</summary>
internal sealed class MarketFinder(IChainProvider chain, FlexibleDeployment deployment, CancellationToken cancellation)
{
    private readonly Credential poolScript = new Credential.Script(deployment.Scripts.PoolScript);
    private readonly Credential configScript = new Credential.Script(deployment.Scripts.ConfigScript);

    public static Utxo One(IEnumerable<Utxo> candidates, string what) =>
        candidates.ToList() switch
        {
            [var only] => only,
            [] => throw new DanogoException($"No UTxO is {what}."),
            var many => throw new DanogoException(
                $"{many.Count} UTxOs could be {what}: {string.Join(", ", many.Select(utxo => utxo.Reference))}."
            ),
        };

    public static T Read<T>(Utxo utxo, PlutusCodec<T> codec, string what)
    {
        try
        {
            return codec.Decode(
                utxo.Output.InlineDatum
                    ?? throw new DanogoException($"{utxo.Reference} should be {what}, but has no inline datum.")
            );
        }
        catch (PlutusDataException error)
        {
            throw new DanogoException(
                $"The datum of {utxo.Reference} is not that of {what}. {error.Message}",
                inner: error
            );
        }
    }

    public async Task<MarketState> FindAsync(ByteString name)
    {
        var protocol = await FindProtocolAsync().ConfigureAwait(false);
        var holders = await chain.GetUtxosAsync(TokenOf(name), cancellation).ConfigureAwait(false);
        var parameters = await chain.GetProtocolParametersAsync(cancellation).ConfigureAwait(false);
        return Pair(name, protocol, holders, parameters);
    }

    public async Task<List<MarketState>> FindAllAsync(Action<SkippedUtxo>? skipped)
    {
        var protocol = await FindProtocolAsync().ConfigureAwait(false);
        var markets = await chain.GetUtxosAsync(configScript, cancellation).ConfigureAwait(false);
        var pools = await chain.GetUtxosAsync(poolScript, cancellation).ConfigureAwait(false);
        var parameters = await chain.GetProtocolParametersAsync(cancellation).ConfigureAwait(false);
        var holdersByName =
            from utxo in markets.Concat(pools)
            from token in utxo.Value.Tokens
            where token.Asset.PolicyId == configScript.Hash
            group utxo by token.Asset.Name into holders
            orderby holders.Key
            select holders;

        List<MarketState> found = [];
        foreach (var holders in holdersByName)
        {
            try
            {
                found.Add(Pair(holders.Key, protocol, [.. holders], parameters));
            }
            catch (DanogoException error)
            {
                skipped?.Invoke(new(holders.First(), error.Message));
            }
        }

        return found;
    }

    public async Task<List<Utxo>> FindScriptsAsync(IEnumerable<ByteString> hashes)
    {
        var kept = await chain.GetUtxosAsync(deployment.ScriptAddress, cancellation).ConfigureAwait(false);
        return
        [
            .. hashes.Select(hash =>
                kept.Where(utxo => utxo.Output.ReferenceScript?.Hash == hash).MinBy(utxo => utxo.Reference)
                ?? throw new DanogoException(
                    $"No UTxO at {deployment.ScriptAddress} holds the script {hash}. If it has moved, change the deployment's ScriptAddress."
                )
            ),
        ];
    }

    private MarketState Pair(ByteString name, Utxo protocol, IReadOnlyList<Utxo> holders, ProtocolParameters parameters)
    {
        var market = One(
            holders.Where(utxo => utxo.Address.Payment == configScript),
            $"the market with the token {TokenOf(name)}"
        );
        var pool = One(
            holders.Where(utxo => utxo.Address.Payment == poolScript),
            $"the pool with the token {TokenOf(name)}"
        );
        return new(chain, parameters, deployment, name, protocol, market, pool);
    }

    private async Task<Utxo> FindProtocolAsync()
    {
        if (deployment.ScriptAddress.NetworkId != chain.Network.Id)
        {
            throw new DanogoException(
                $"The deployment at {deployment.ScriptAddress} is not on {chain.Network}, which the provider serves."
            );
        }

        var holders = await chain.GetUtxosAsync(deployment.ProtocolToken, cancellation).ConfigureAwait(false);
        var protocol = One(holders, $"the protocol's configuration, with the token {deployment.ProtocolToken}");
        var scripts = Read(protocol, ProtocolDatum.Codec, "the protocol's configuration");
        if (scripts != deployment.Scripts)
        {
            throw DanogoException.Refuse(
                FlexibleRefusal.UnknownRule,
                $"Danogo now runs other scripts, whose rules may differ. Known: {deployment.Scripts}. In {protocol.Reference}: {scripts}."
            );
        }

        return protocol;
    }

    private Asset TokenOf(ByteString name) => new(configScript.Hash, name);
}
