using Acme.Vesting;
using BlueprintGen;

var datum = new VestingDatum(
    Beneficiary: ByteString.FromHex("11111111111111111111111111111111111111111111111111111111"),
    Deadline: 1_800_000_000_000,
    Memo: null
);
Encoded<VestingDatum> encoded = VestingDatum.Codec.ToEncoded(datum);
Console.WriteLine($"CBOR:       {encoded.Cbor}");
Console.WriteLine($"Hash:       {encoded.Hash}");

var vesting = VestingValidator.Apply(
    owner: ByteString.FromHex("22222222222222222222222222222222222222222222222222222222")
);
Console.WriteLine($"Address:    {vesting.Address(Network.Preprod)}");

VestingDatum decoded = VestingDatum.FromCbor(datum.ToCbor());
Console.WriteLine($"Diagnostic: {datum.ToPlutusData().ToDiagnostic()}");
Console.WriteLine($"Decoded:    {decoded}");
Console.WriteLine($"Equal:      {decoded == datum}");
