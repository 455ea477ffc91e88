using BlueprintGen.Transactions;
using BlueprintGen.Uplc;

namespace BlueprintGen.Testing;

/// <summary>A new output, with the size of its own bytes.</summary>
internal sealed record WireOutput(string Name, TransactionOutput Output, int Size)
{
    private const ulong LastField = 3;

    public static WireOutput Read(ref CborScanner cbor)
    {
        var again = cbor;
        var output = OutputCbor.Read(ref cbor);
        var size = cbor.Position - again.Position;
        if (output.Address.OutputProblem is { } problem)
        {
            throw again.Fault($"an output's address {problem}");
        }

        if (output.ReferenceScript is UnknownScript unknown)
        {
            throw again.Fault($"an output has {unknown.Description}");
        }

        if (output.InlineDatum is { } datum)
        {
            ScriptData.FromCbor(datum);
        }

        if (again.NextMajor == Major.Map)
        {
            var fields = again.ReadFields();
            again.At(fields, 1, CheckValue, 0);
            again.At(fields, 2, CheckDatumOption, 0);
            again.At(fields, 3, CheckReferenceScript, default);
            return fields.Keys.Max() <= LastField
                ? new("", output, size)
                : throw again.Fault("an output has an unknown field");
        }

        again.BeginArray();
        again.Skip();
        CheckValue(ref again);
        return new("", output, size);
    }

    /// <summary>Conway allows no zero quantity, empty policy or repeated key. Gives the number of policies.</summary>
    public static int CheckTokens(ref CborScanner cbor, Int128 least, Int128 most)
    {
        var policies = cbor.ReadMap(
            (ref CborScanner policy) =>
            {
                var id = policy.ReadBytes();
                var tokens = policy.ReadMap(
                    static (ref CborScanner token) => (Name: token.ReadBytes(), Quantity: token.ReadSigned())
                );
                var isValid =
                    tokens.Count > 0
                    && tokens.DistinctBy(token => token.Name).Count() == tokens.Count
                    && tokens.TrueForAll(token =>
                        token.Quantity != 0 && token.Quantity >= least && token.Quantity <= most
                    );
                return isValid
                    ? id
                    : throw policy.Fault(
                        $"the policy {id} is empty, repeats a name, or has a quantity that is zero or out of range"
                    );
            }
        );
        return policies.Distinct().Count() == policies.Count
            ? policies.Count
            : throw cbor.Fault("a policy is repeated");
    }

    private static int CheckDatumOption(ref CborScanner cbor)
    {
        var count = cbor.ReadList(static (ref CborScanner item) => item.Skip()).Count;
        return count == 2 ? count : throw cbor.Fault("an output's datum is not a kind and one item");
    }

    private static Range CheckReferenceScript(ref CborScanner cbor) =>
        CborScanner.ReadWhole(cbor.ReadEmbedded(), "a reference script", WireForm.Plain);

    private static int CheckValue(ref CborScanner cbor)
    {
        if (cbor.NextMajor != Major.Array)
        {
            return 0;
        }

        cbor.BeginArray();
        cbor.Skip();
        return CheckTokens(ref cbor, least: 1, most: ulong.MaxValue);
    }
}
