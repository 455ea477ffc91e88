namespace BlueprintGen.CompilerServices;

internal sealed class OutputReferenceCodec(bool wrapsId) : PlutusCodec<OutputReference>("OutputReference")
{
    public override OutputReference Read(ref PlutusReader reader)
    {
        var fields = reader.BeginConstructor();
        var value =
            fields.Index == 0 && fields.Holds(2)
                ? new OutputReference(ReadId(ref reader), reader.ReadInteger())
                : reader.Fail<OutputReference>();
        reader.End(fields);
        return value;
    }

    public override void Write(ref PlutusWriter writer, OutputReference value)
    {
        if (value is null)
        {
            writer.WriteInvalid();
            return;
        }

        writer.BeginConstructor(0, 2);
        if (wrapsId)
        {
            writer.BeginConstructor(0, 1);
            writer.WriteBytes(value.TransactionId);
            writer.End(1);
        }
        else
        {
            writer.WriteBytes(value.TransactionId);
        }

        writer.WriteInteger(value.Index);
        writer.End(2);
    }

    protected override PlutusSchema Describe() =>
        PlutusSchema.Record(
            0,
            new(
                "transaction_id",
                "TransactionId",
                wrapsId ? SumSchema.Wrapper(0, Codecs.Bytes) : (PlutusSchema)Codecs.Bytes,
                wrapsId ? SumSchema.Wrapper(0, PlutusSchema.Length(32, 32)) : PlutusSchema.Length(32, 32)
            ),
            new("output_index", "Index", Codecs.Integer, StandardConventions.Index)
        );

    private ByteString ReadId(ref PlutusReader reader)
    {
        if (!wrapsId)
        {
            return reader.ReadBytes();
        }

        var wrapper = reader.BeginConstructor();
        var id = wrapper.Index == 0 && wrapper.Holds(1) ? reader.ReadBytes() : reader.Fail<ByteString>();
        reader.End(wrapper);
        return id;
    }
}

internal sealed class CredentialCodec() : PlutusCodec<Credential>("Credential")
{
    public static readonly CredentialCodec Instance = new();

    public override Credential Read(ref PlutusReader reader)
    {
        var fields = reader.BeginConstructor();
        var value = fields.Index switch
        {
            0 when fields.Holds(1) => new Credential.Key(reader.ReadBytes()),
            1 when fields.Holds(1) => new Credential.Script(reader.ReadBytes()),
            _ => reader.Fail<Credential>(),
        };
        reader.End(fields);
        return value;
    }

    public override void Write(ref PlutusWriter writer, Credential value)
    {
        if (value is null)
        {
            writer.WriteInvalid();
            return;
        }

        writer.BeginConstructor(value is Credential.Script ? 1u : 0u, 1);
        writer.WriteBytes(value.Hash);
        writer.End(1);
    }

    protected override PlutusSchema Describe()
    {
        var hash = new SchemaField("hash", "Hash", Codecs.Bytes, PlutusSchema.Length(28, 28));
        return PlutusSchema.Union(new(0, "Key", hash), new(1, "Script", hash));
    }
}

internal sealed class StakeReferenceCodec() : PlutusCodec<StakeReference>("StakeReference")
{
    public static readonly StakeReferenceCodec Instance = new();

    public override StakeReference Read(ref PlutusReader reader)
    {
        var fields = reader.BeginConstructor();
        var value = fields.Index switch
        {
            0 when fields.Holds(1) => new StakeReference.Inline(CredentialCodec.Instance.Read(ref reader)),
            1 when fields.Holds(3) => new StakeReference.Pointer(
                reader.ReadInteger(),
                reader.ReadInteger(),
                reader.ReadInteger()
            ),
            _ => reader.Fail<StakeReference>(),
        };
        reader.End(fields);
        return value;
    }

    public override void Write(ref PlutusWriter writer, StakeReference value)
    {
        switch (value)
        {
            case StakeReference.Inline inline:
                writer.BeginConstructor(0, 1);
                CredentialCodec.Instance.Write(ref writer, inline.Credential);
                writer.End(1);
                break;
            case StakeReference.Pointer pointer:
                writer.BeginConstructor(1, 3);
                writer.WriteInteger(pointer.Slot);
                writer.WriteInteger(pointer.TransactionIndex);
                writer.WriteInteger(pointer.CertificateIndex);
                writer.End(3);
                break;
            default:
                writer.WriteInvalid();
                break;
        }
    }

    protected override PlutusSchema Describe() =>
        PlutusSchema.Union(
            new(0, "Inline", new SchemaField("credential", "Credential", CredentialCodec.Instance)),
            new(
                1,
                "Pointer",
                new("slot_number", "Slot", Codecs.Integer, StandardConventions.Slot),
                new("transaction_index", "TransactionIndex", Codecs.Integer, StandardConventions.Index),
                new("certificate_index", "CertificateIndex", Codecs.Integer, StandardConventions.Index)
            )
        );
}

internal sealed class AddressCodec() : PlutusCodec<PlutusAddress>("Address")
{
    private static readonly OptionCodec<StakeReference> Stake = new(StakeReferenceCodec.Instance);

    public override PlutusAddress Read(ref PlutusReader reader)
    {
        var fields = reader.BeginConstructor();
        var value =
            fields.Index == 0 && fields.Holds(2)
                ? new PlutusAddress(CredentialCodec.Instance.Read(ref reader), Stake.Read(ref reader))
                : reader.Fail<PlutusAddress>();
        reader.End(fields);
        return value;
    }

    public override void Write(ref PlutusWriter writer, PlutusAddress value)
    {
        if (value is null)
        {
            writer.WriteInvalid();
            return;
        }

        writer.BeginConstructor(0, 2);
        CredentialCodec.Instance.Write(ref writer, value.Payment);
        Stake.Write(ref writer, value.Stake);
        writer.End(2);
    }

    protected override PlutusSchema Describe() =>
        PlutusSchema.Record(
            0,
            new("payment_credential", "Payment", CredentialCodec.Instance),
            new("stake_credential", "Stake", Stake)
        );
}
