using System.Numerics;

namespace BlueprintGen.Transactions;

/// <summary>Outputs, values and scripts as a transaction holds them.</summary>
internal static class OutputCbor
{
    public static CborBuilder WriteReference(CborBuilder cbor, OutputReference reference) =>
        cbor.Array(2).Bytes(Require.Reference(reference).TransactionId).Integer((int)reference.Index);

    /// <summary>The list form is two bytes shorter, and is used wherever it can hold the output.</summary>
    public static CborBuilder Write(CborBuilder cbor, TransactionOutput output)
    {
        if (output is { InlineDatum: null, ReferenceScript: null })
        {
            WriteValue(cbor.Array(output.DatumHash is null ? 2 : 3).Bytes(output.Address.Bytes), output.Value);
            return output.DatumHash is { } only ? cbor.Bytes(only) : cbor;
        }

        return cbor.Fields([
            (0, new CborBuilder().Bytes(output.Address.Bytes).Build()),
            (1, WriteValue(new(), output.Value).Build()),
            (2, DatumOption(output)),
            (3, ScriptReference(output.ReferenceScript)),
        ]);
    }

    public static CborBuilder WriteScript(CborBuilder cbor, Script script) =>
        script.Language == 0 ? cbor.Raw(script.Cbor) : cbor.Bytes(script.Cbor);

    public static CborBuilder WriteValue(CborBuilder cbor, Value value) =>
        value.Tokens.Count == 0
            ? cbor.Integer(value.Lovelace)
            : WriteTokens(cbor.Array(2).Integer(value.Lovelace), value);

    /// <summary>Shorter names come first, which is the canonical order that hardware wallets need.</summary>
    public static CborBuilder WriteTokens(CborBuilder cbor, Value value) =>
        cbor.Map([.. value.Tokens.GroupBy(token => token.Asset.PolicyId)], static (policies, policy) =>
            policies
                .Bytes(policy.Key)
                .Map([.. policy.OrderBy(token => token.Asset.Name.Length)], static (names, token) =>
                    names.Bytes(token.Asset.Name).Integer((Int128)token.Quantity)
                )
        );

    public static TransactionOutput Read(ref CborScanner cbor)
    {
        if (cbor.NextMajor != Major.Map)
        {
            var items = cbor.BeginArray();
            var output = new TransactionOutput(
                cbor.Field(ref items, LedgerCbor.ReadAddress),
                cbor.Field(ref items, ReadValue)
            )
            {
                DatumHash = cbor.More(ref items) ? ReadDatumHash(ref cbor) : null,
            };
            cbor.End(items);
            return output;
        }

        var fields = cbor.ReadFields();
        var (hash, inline) = cbor.At(fields, 2, ReadDatum, default);
        return new(
            cbor.At(fields, 0, LedgerCbor.ReadAddress, null) ?? throw cbor.Fault("an output has no address"),
            cbor.At(fields, 1, ReadValue, null) ?? throw cbor.Fault("an output has no value")
        )
        {
            DatumHash = hash,
            InlineDatum = inline,
            ReferenceScript = cbor.At(
                fields,
                3,
                static (ref CborScanner script) =>
                    CborScanner.ReadWhole(script.ReadEmbedded(), "a reference script", ReadScript),
                null
            ),
        };
    }

    public static Value ReadTokens(ref CborScanner cbor) =>
        Value.Of(cbor.ReadMap(ReadPolicy).SelectMany(tokens => tokens));

    private static ByteString? DatumOption(TransactionOutput output) =>
        output switch
        {
            { InlineDatum: { } datum } => new CborBuilder().Array(2).Integer(1).Embedded(datum).Build(),
            { DatumHash: { } hash } => new CborBuilder().Array(2).Integer(0).Bytes(hash).Build(),
            _ => null,
        };

    private static ByteString? ScriptReference(Script? script)
    {
        if (script is null)
        {
            return null;
        }

        var tagged = WriteScript(new CborBuilder().Array(2).Integer(script.Language), script);
        return new CborBuilder().Embedded(tagged.Build()).Build();
    }

    private static List<(Asset, BigInteger)> ReadPolicy(ref CborScanner cbor)
    {
        var policy = cbor.ReadBytes(Blake2b.Size224, "a policy id");
        return cbor.ReadMap(
            (ref CborScanner names) =>
            {
                var name = names.ReadBytes();
                if (name.Length > Asset.LongestName)
                {
                    throw names.Fault("an asset name has more than 32 bytes");
                }

                return (new Asset(policy, name), (BigInteger)names.ReadSigned());
            }
        );
    }

    private static Value ReadValue(ref CborScanner cbor)
    {
        if (cbor.NextMajor != Major.Array)
        {
            return Value.FromLovelace(cbor.ReadLong());
        }

        var items = cbor.BeginArray();
        var lovelace = cbor.Field(ref items, static (ref CborScanner amount) => amount.ReadLong());
        var tokens = cbor.Field(ref items, ReadTokens);
        cbor.End(items);
        return tokens.Tokens.All(token => token.Quantity > 0)
            ? tokens.WithLovelace(lovelace)
            : throw cbor.Fault("an output holds a negative quantity");
    }

    private static ByteString ReadDatumHash(ref CborScanner cbor) => cbor.ReadBytes(Blake2b.Size256, "a datum hash");

    private static (ByteString? Hash, ByteString? Inline) ReadDatum(ref CborScanner cbor)
    {
        var items = cbor.BeginArray();
        return cbor.Field(ref items, static (ref CborScanner kind) => kind.ReadUnsigned()) switch
        {
            0 => (cbor.Field(ref items, ReadDatumHash), null),
            1 => (null, cbor.Field(ref items, static (ref CborScanner datum) => datum.ReadEmbedded())),
            var kind => throw cbor.Fault($"{kind} is no kind of datum"),
        };
    }

    private static Script ReadScript(ref CborScanner cbor)
    {
        var items = cbor.BeginArray();
        var language = cbor.Field(ref items, static (ref CborScanner kind) => kind.ReadUnsigned());
        if (language > byte.MaxValue)
        {
            throw cbor.Fault($"{language} is no script language");
        }

        var code = cbor.Field(ref items, (ref CborScanner item) => language == 0 ? item.ReadRaw() : item.ReadBytes());
        var script = UnknownScript.FromChain((byte)language, code);
        cbor.End(items);
        return script;
    }
}
