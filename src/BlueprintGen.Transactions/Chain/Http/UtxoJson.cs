using System.Globalization;
using System.Text.Json.Nodes;

namespace BlueprintGen.Transactions;

/// <summary>Writes the UTxOs that a server has not seen, for an evaluation.</summary>
internal static class UtxoJson
{
    private const int DeepestNativeScript = 200;

    /// <summary>
    /// The pair that Blockfrost's API file describes, or with the tokens nested by policy, as its hosted service wants.
    /// </summary>
    public static JsonNode ForBlockfrost(Utxo utxo, bool nestsTokens)
    {
        var value = new JsonObject { ["coins"] = utxo.Value.Lovelace };
        if (nestsTokens)
        {
            AddPolicies(value, utxo.Value);
        }
        else if (utxo.Value.Tokens.Count > 0)
        {
            value["assets"] = new JsonObject(
                utxo.Value.Tokens.Select(token => Member($"{token.Asset}", (ulong)token.Quantity))
            );
        }

        var output = Output(utxo, value);
        if (utxo.Output.ReferenceScript is { } script)
        {
            output["script"] = new JsonObject
            {
                [LanguageOf(script)] = script is NativeScript native ? Version5(native, 0) : script.Cbor.ToHex(),
            };
        }

        var input = new JsonObject
        {
            ["txId"] = utxo.Reference.TransactionId.ToHex(),
            ["index"] = (int)utxo.Reference.Index,
        };
        return new JsonArray(input, output);
    }

    public static JsonNode ForOgmios(Utxo utxo)
    {
        var value = new JsonObject { ["ada"] = new JsonObject { ["lovelace"] = utxo.Value.Lovelace } };
        AddPolicies(value, utxo.Value);
        var output = Output(utxo, value);
        output["transaction"] = new JsonObject { ["id"] = utxo.Reference.TransactionId.ToHex() };
        output["index"] = (int)utxo.Reference.Index;
        if (utxo.Output.ReferenceScript is { } script)
        {
            output["script"] = new JsonObject { ["language"] = LanguageOf(script), ["cbor"] = script.Cbor.ToHex() };
        }

        if (utxo.Output.ReferenceScript is NativeScript native)
        {
            output["script"]!["json"] = Version6(native, 0);
        }

        return output;
    }

    private static JsonObject Output(Utxo utxo, JsonObject value)
    {
        var output = new JsonObject { ["address"] = utxo.Address.ToUsualText(), ["value"] = value };
        if ((utxo.Output.InlineDatum ?? utxo.Output.DatumHash) is { } datum)
        {
            output[utxo.Output.InlineDatum is null ? "datumHash" : "datum"] = datum.ToHex();
        }

        return output;
    }

    private static void AddPolicies(JsonObject json, Value value)
    {
        foreach (var policy in value.Tokens.GroupBy(token => token.Asset.PolicyId))
        {
            json[policy.Key.ToHex()] = new JsonObject(
                policy.Select(token => Member(token.Asset.Name.ToHex(), (ulong)token.Quantity))
            );
        }
    }

    private static KeyValuePair<string, JsonNode?> Member(string name, JsonNode value) => new(name, value);

    private static string LanguageOf(Script script) => script.Language == 0 ? "native" : $"plutus:v{script.Language}";

    private static JsonNode Version5(NativeScript script, int depth) =>
        script.Kind switch
        {
            NativeScriptKind.Signature => script.KeyHash!.Value.ToHex(),
            NativeScriptKind.All => new JsonObject { ["all"] = Parts(script, depth, Version5) },
            NativeScriptKind.Any => new JsonObject { ["any"] = Parts(script, depth, Version5) },
            NativeScriptKind.AtLeast => new JsonObject
            {
                [script.Required!.Value.ToString(CultureInfo.InvariantCulture)] = Parts(script, depth, Version5),
            },
            NativeScriptKind.After => new JsonObject { ["startsAt"] = script.Slot },
            _ => new JsonObject { ["expiresAt"] = script.Slot },
        };

    private static JsonObject Version6(NativeScript script, int depth) =>
        script.Kind switch
        {
            NativeScriptKind.Signature => new() { ["clause"] = "signature", ["from"] = script.KeyHash!.Value.ToHex() },
            NativeScriptKind.All => new() { ["clause"] = "all", ["from"] = Parts(script, depth, Version6) },
            NativeScriptKind.Any => new() { ["clause"] = "any", ["from"] = Parts(script, depth, Version6) },
            NativeScriptKind.AtLeast => new()
            {
                ["clause"] = "some",
                ["atLeast"] = script.Required,
                ["from"] = Parts(script, depth, Version6),
            },
            NativeScriptKind.After => new() { ["clause"] = "after", ["slot"] = script.Slot },
            _ => new() { ["clause"] = "before", ["slot"] = script.Slot },
        };

    private static JsonArray Parts(NativeScript script, int depth, Func<NativeScript, int, JsonNode> write) =>
        depth < DeepestNativeScript
            ? new([.. script.Scripts.Select(part => write(part, depth + 1))])
            : throw new ChainProviderException(
                $"A native script of more than {DeepestNativeScript} levels cannot be sent to a server. Evaluate locally."
            );
}
