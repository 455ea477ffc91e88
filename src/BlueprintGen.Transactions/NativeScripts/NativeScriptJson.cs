using System.Text;

namespace BlueprintGen.Transactions;

/// <summary>The JSON form of native scripts.</summary>
internal static class NativeScriptJson
{
    // A level takes three bytes, so no transaction can hold a script as deep as this.
    public const int MaxJsonDepth = 2 * DeepestScript;
    private const int DeepestScript = 8192;

    private static readonly string[] Types = ["sig", "all", "any", "atLeast", "after", "before"];

    public static ByteString Parse(string json) => JsonField.Read(json, "a native script", ToCbor, MaxJsonDepth);

    public static string Format(List<NativeNode> nodes, bool slotsAsStrings)
    {
        var json = new StringBuilder();
        Stack<int> open = [];
        for (var i = 0; i <= nodes.Count; i++)
        {
            while (open.TryPeek(out var group) && (i == nodes.Count || group != nodes[i].Parent))
            {
                open.Pop();
                json.Append("]}");
            }

            if (i == nodes.Count)
            {
                break;
            }

            var node = nodes[i];
            var number = node.Number.ToString(System.Globalization.CultureInfo.InvariantCulture);
            json.Append(i > 0 && node.Parent != i - 1 ? "," : "")
                .Append("{\"type\":\"")
                .Append(Types[(int)node.Kind])
                .Append("\",")
                .Append(
                    node.Kind switch
                    {
                        NativeScriptKind.Signature => $"\"keyHash\":\"{node.KeyHash}\"}}",
                        NativeScriptKind.After or NativeScriptKind.Before => slotsAsStrings
                            ? $"\"slot\":\"{number}\"}}"
                            : $"\"slot\":{number}}}",
                        NativeScriptKind.AtLeast => $"\"required\":{number},\"scripts\":[",
                        _ => "\"scripts\":[",
                    }
                );
            if (node.IsGroup)
            {
                open.Push(i);
            }
        }

        return json.ToString();
    }

    private static ByteString ToCbor(JsonField root)
    {
        var cbor = new CborBuilder();
        var pending = new Stack<JsonField>([root]);
        while (pending.TryPop(out var script))
        {
            var kind = Array.IndexOf(Types, script["type"].Text) is >= 0 and var index
                ? (NativeScriptKind)index
                : throw script["type"].Expected($"one of {string.Join(", ", Types)}");
            if (script.Members.GroupBy(member => member.Name).FirstOrDefault(uses => uses.Count() > 1) is { } repeated)
            {
                throw script[repeated.Key].Expected("this key only once");
            }

            NativeScript.Start(kind, cbor);
            if (kind == NativeScriptKind.Signature)
            {
                cbor.Bytes(
                    script["keyHash"].Bytes is { Length: Blake2b.Size224 } hash
                        ? hash
                        : throw script["keyHash"].Expected("56 hex digits")
                );
            }
            else if (kind is NativeScriptKind.After or NativeScriptKind.Before)
            {
                cbor.Integer(
                    script["slot"].Integer is var slot && slot >= 0 && slot <= ulong.MaxValue
                        ? (ulong)slot
                        : throw script["slot"].Expected("a slot from 0 to 2^64-1")
                );
            }
            else
            {
                var children = script["scripts"].Items.Reverse().ToList();
                if (kind == NativeScriptKind.AtLeast)
                {
                    cbor.Integer(script["required"].Long);
                }

                cbor.Array(children.Count);
                children.ForEach(pending.Push);
            }
        }

        return cbor.Build();
    }
}
