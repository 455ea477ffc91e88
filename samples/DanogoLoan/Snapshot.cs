using System.Text.Json.Nodes;
using BlueprintGen.Danogo;
using BlueprintGen.Testing;
using BlueprintGen.Transactions;

namespace BlueprintGen.Samples;

/// <summary>Mainnet UTxOs at one slot. In the file, <c>utxos</c> lists pairs of input and output CBOR in hex.</summary>
internal sealed record Snapshot(IReadOnlyList<Utxo> Utxos, long Slot)
{
    public static Snapshot Read(string path)
    {
        var json = JsonNode.Parse(File.ReadAllText(path));
        if (
            json is not JsonObject
            || json["utxos"] is not JsonArray pairs
            || json["validFromSlot"] is not JsonValue first
            || !first.TryGetValue(out long slot)
        )
        {
            throw new FormatException($"{path} is no snapshot: it needs utxos and validFromSlot.");
        }

        return new([.. pairs.Select(pair => Utxo.FromHex($"82{pair?[0]}{pair?[1]}"))], slot);
    }

    public TestChain ToChain()
    {
        var chain = new TestChain(Network.Mainnet, start: Network.Mainnet.SlotToTime(Slot));
        foreach (var utxo in Utxos)
        {
            chain.Add(utxo);
        }

        // The scripts run in withdrawals, so their reward accounts must exist, as they do on mainnet.
        var scripts = FlexibleDeployment.Mainnet.Scripts;
        foreach (var script in (ByteString[])[scripts.PoolScript, scripts.LoanScript, scripts.OracleScript])
        {
            chain.SetRewards(RewardAddress.Create(chain.Network, new Credential.Script(script)), 0);
        }

        return chain;
    }
}
