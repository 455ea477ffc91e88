using BlueprintGen.Transactions;
using BlueprintGen.Uplc;
using Org.BouncyCastle.Security;

namespace BlueprintGen.Testing;

/// <summary>A signature, and the hash by which the ledger knows its key.</summary>
internal sealed record WireSignature(ByteString KeyHash, ByteString PublicKey, ByteString Signature);

/// <summary>
/// What a node reads from a transaction's bytes beyond what <see cref="Transaction"/> does. That class opens any era's
/// transaction, so this is also where whatever a Conway node cannot decode becomes a <see cref="FormatException"/>.
/// </summary>
internal sealed class WireTransaction
{
    private const ulong LastWitnessField = 7;

    private static readonly ulong[] SetFields =
    [
        BodyField.Inputs,
        BodyField.Certificates,
        BodyField.Collateral,
        BodyField.RequiredSigners,
        BodyField.ReferenceInputs,
        BodyField.Proposals,
    ];

    private WireTransaction(Transaction transaction, ref CborScanner cbor)
    {
        var items = WireForm.BeginList(ref cbor);
        var start = cbor.Position;
        var fields = cbor.Field(ref items, static (ref CborScanner body) => body.ReadFields());
        CheckBody(transaction, cbor, fields);
        var outputs = cbor.At(
            fields,
            BodyField.Outputs,
            static (ref CborScanner list) => list.ReadList(WireOutput.Read),
            []
        );
        var returned = cbor.At(fields, BodyField.CollateralReturn, WireOutput.Read, null);
        Outputs =
        [
            .. outputs.Select((output, i) => output with { Name = $"Output {i}" }),
            .. returned is null ? [] : new[] { returned with { Name = "The collateral return" } },
        ];
        CollateralReturn = returned?.Output;
        TotalCollateral = cbor.At(fields, BodyField.TotalCollateral, ReadNumber, null);
        NetworkId = cbor.At(fields, BodyField.NetworkId, ReadNumber, null);
        ScriptDataHash = cbor.At(fields, BodyField.ScriptDataHash, ReadHash, null);
        AuxiliaryDataHash = cbor.At(fields, BodyField.AuxiliaryDataHash, ReadHash, null);

        ByronSignatures = cbor.Field(ref items, (ref CborScanner witnesses) =>
            ReadWitnesses(transaction, ref witnesses)
        );
        if (cbor.Field(ref items, static (ref CborScanner flag) => flag.ReadRaw()).Span is not [0xf4 or 0xf5])
        {
            throw cbor.Fault("it has no validity flag");
        }

        AuxiliaryData = cbor.Field(ref items, WireAuxiliaryData.ReadOptional);

        // The ledger counts a list of three: one byte for its head, and none for the flag.
        Size = cbor.Position - start;
        cbor.End(items);
    }

    public int Size { get; }

    /// <summary>The outputs, and then the collateral return.</summary>
    public IReadOnlyList<WireOutput> Outputs { get; }

    public TransactionOutput? CollateralReturn { get; }

    public long? TotalCollateral { get; }

    public long? NetworkId { get; }

    public ByteString? ScriptDataHash { get; }

    public ByteString? AuxiliaryDataHash { get; }

    public WireAuxiliaryData? AuxiliaryData { get; }

    public IReadOnlyList<WireSignature> ByronSignatures { get; }

    public static WireTransaction Read(Transaction transaction) =>
        CborScanner.ReadWhole(transaction.ToCbor(), "a Conway transaction", (ref CborScanner cbor) =>
            new WireTransaction(transaction, ref cbor)
        );

    private static long? ReadNumber(ref CborScanner cbor) => cbor.ReadLong();

    private static ByteString? ReadHash(ref CborScanner cbor) => LedgerCbor.ReadLongHash(ref cbor);

    private static void CheckBody(Transaction transaction, in CborScanner cbor, Dictionary<ulong, Range> fields)
    {
        foreach (var key in fields.Keys)
        {
            if (key is 6 or 10 or 12 or > BodyField.Donation)
            {
                throw cbor.Fault($"the body has the unknown field {key}");
            }

            cbor.At(fields, key, FormOfBodyField(key), default);
            var mustHaveItems =
                key is BodyField.Withdrawals or BodyField.Mint or BodyField.Votes
                || (key != BodyField.Inputs && SetFields.Contains(key));
            if (mustHaveItems && cbor.At(fields, key, IsEmpty, false))
            {
                throw cbor.Fault($"field {key} of the body is empty, and must then be left out");
            }
        }

        var body = transaction.Conway;
        var inputs = new[] { BodyField.Inputs, BodyField.Collateral, BodyField.ReferenceInputs };
        foreach (var key in inputs)
        {
            var references = cbor.At(fields, key, LedgerCbor.ReadReferences, []);
            Require(cbor, IsSet(references), $"field {key} of the body repeats a UTxO");
            Require(
                cbor,
                references.TrueForAll(reference => reference.Index <= ushort.MaxValue),
                "a UTxO's index is over 65535"
            );
        }

        Require(cbor, IsSet(transaction.RequiredSigners), "a required signer is repeated");
        Require(cbor, IsSet(body.Certificates), "a certificate is repeated");
        Require(cbor, cbor.At(fields, BodyField.Votes, CountEntries, 0) == body.Voters.Count, "a voter is repeated");

        Require(cbor, body.Donation > 0 || !fields.ContainsKey(BodyField.Donation), "the donation is zero");
        Require(
            cbor,
            cbor.At(fields, BodyField.NetworkId, LedgerCbor.ReadLong, 0) <= 1,
            "the network id is neither 0 nor 1"
        );
        cbor.At(
            fields,
            BodyField.Mint,
            static (ref CborScanner mint) => WireOutput.CheckTokens(ref mint, long.MinValue, long.MaxValue),
            0
        );
    }

    /// <summary>Proposals and the registrations of pools hold sets of their own. Neither is modelled.</summary>
    private static CborScanner.Reader<Range> FormOfBodyField(ulong key) =>
        key switch
        {
            BodyField.Proposals => Skip,
            BodyField.Certificates => CheckCertificates,
            _ when SetFields.Contains(key) => WireForm.PlainSet,
            _ => WireForm.Plain,
        };

    private static CborScanner.Reader<Range> FormOfWitnessField(ulong key) =>
        key switch
        {
            WitnessSet.DatumsField => Skip,
            WitnessSet.RedeemersField => WireForm.WithData,
            _ => WireForm.PlainSet,
        };

    private static Range CheckCertificates(ref CborScanner cbor)
    {
        var start = cbor.Position;
        for (var items = cbor.BeginArray(); cbor.More(ref items); )
        {
            var ahead = cbor;
            var isOfPool = Certificate.Read(ref ahead).Kind == CertificateKind.RegisterPool;
            CborScanner.Reader<Range> check = isOfPool ? Skip : WireForm.Plain;
            check(ref cbor);
        }

        return start..cbor.Position;
    }

    private static Range Skip(ref CborScanner cbor) => cbor.Skip();

    private static int CountEntries(ref CborScanner cbor) =>
        cbor.ReadMap(static (ref CborScanner entry) => (Key: entry.Skip(), Value: entry.Skip())).Count;

    private static List<WireSignature> ReadWitnesses(Transaction transaction, ref CborScanner cbor)
    {
        var fields = cbor.ReadFields();
        foreach (var key in fields.Keys)
        {
            Require(cbor, key <= LastWitnessField, $"the witnesses have the unknown field {key}");
            cbor.At(fields, key, FormOfWitnessField(key), default);
            Require(
                cbor,
                !cbor.At(fields, key, IsEmpty, false),
                $"field {key} of the witnesses is empty, and must then be left out"
            );
        }

        var witnesses = transaction.Witnesses;
        Require(cbor, IsSet([.. witnesses.Scripts.OfType<PlutusScript>()]), "a Plutus script is repeated");
        foreach (var data in witnesses.Datums.Concat(witnesses.Redeemers.Select(redeemer => redeemer.Cbor)))
        {
            ScriptData.FromCbor(data);
        }

        return cbor.At(
            fields,
            WitnessSet.BootstrapField,
            static (ref CborScanner list) => list.ReadList(ReadByronSignature),
            []
        );
    }

    /// <summary>
    /// A Byron key is known by the root of its address, which hashes the key, its chain code and the attributes.
    /// </summary>
    private static WireSignature ReadByronSignature(ref CborScanner cbor)
    {
        if (
            cbor.ReadList(static (ref CborScanner part) => part.ReadBytes())
            is not [{ Length: 32 } key, { Length: 64 } signature, var chainCode, var attributes]
        )
        {
            throw cbor.Fault("a bootstrap witness is not a key, a signature, a chain code and attributes");
        }

        byte[] spending = [0x83, 0x00, 0x82, 0x00, 0x58, 0x40, .. key.Span, .. chainCode.Span, .. attributes.Span];
        return new(Blake2b.Hash224(DigestUtilities.CalculateDigest("SHA3-256", spending)), key, signature);
    }

    private static bool IsEmpty(ref CborScanner cbor)
    {
        var items = cbor.NextMajor == Major.Map ? cbor.BeginMap() : cbor.BeginArray();
        return !cbor.More(ref items);
    }

    private static bool IsSet<T>(IReadOnlyCollection<T> items) => items.Distinct().Count() == items.Count;

    private static void Require(in CborScanner cbor, bool holds, string problem)
    {
        if (!holds)
        {
            throw cbor.Fault(problem);
        }
    }
}
