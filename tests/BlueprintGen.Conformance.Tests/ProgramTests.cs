using System.Numerics;
using Acme.Vesting;
using BlueprintGen.CompilerServices;

namespace BlueprintGen.Conformance.Tests;

public class ProgramTests
{
    [NodeFact]
    public void Our_blueprints_hold_the_code_of_their_sources() =>
        Assert.Equal(new(0, ""), Node.Run("blueprints/compile.mjs", "--check"));

    [NodeFact]
    public void Parameters_are_applied_as_Aikens_uplc_applies_them()
    {
        var random = new Random(4);
        var script = Blueprint.Validators[0].Script!;
        for (var i = 0; i < 40; i++)
        {
            var parameters = random.Times(1, 4, PlutusData () => random.Next(3) switch
                {
                    0 => new BigInteger(random.Bytes(random.Next(20))),
                    1 => random.Bytes(random.Next(600)),
                    _ => new PlutusData.Constructor(
                        (ulong)random.Next(200),
                        [new PlutusData.Map([(2, random.Bytes(3)), (1, 0)])]
                    ),
                });
            var expected = Node.Call(
                "applyData",
                new
                {
                    code = script.Cbor.ToHex(),
                    parameters = Convert.ToHexString(new PlutusData.List([.. parameters]).ToCbor()),
                }
            );

            Assert.Equal((string)expected!, script.Apply(parameters).Cbor.ToHex());
        }
    }

    [NodeFact]
    public void Builtin_constants_are_written_as_another_flat_encoder_writes_them()
    {
        var applied = GeneratedScripts.Apply(
            PlutusScript.FromHex(PlutusVersion.V3, "010100224981"),
            (BuiltinType.Integer, -BigInteger.Pow(2, 70)),
            (BuiltinType.Bytes, new ByteString([.. Enumerable.Repeat((byte)0xab, 300)])),
            (BuiltinType.Text, ByteString.FromUtf8("é")),
            (BuiltinType.Unit, Unit.Value),
            (BuiltinType.Boolean, new PlutusData.Constructor(1, [])),
            (BuiltinType.List(BuiltinType.Integer), new PlutusData.List([1, 2])),
            (
                BuiltinType.Pair(BuiltinType.Data, BuiltinType.Boolean),
                new PlutusData.List([7, new PlutusData.Constructor(0, [])])
            )
        );

        Assert.Equal(
            PlutusScript
                .FromHex(PlutusVersion.V3, (string)Node.Call("applyBuiltins", new { program = "010100224981" })!)
                .Cbor,
            applied.Cbor
        );
    }
}
