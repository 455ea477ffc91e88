using System.Numerics;
using System.Text.Json.Nodes;
using BlueprintGen.Danogo;
using BlueprintGen.Danogo.Revision1.Oracle;
using BlueprintGen.Transactions;
using Revision2 = BlueprintGen.Danogo.Revision2;

namespace BlueprintGen.Tests.Danogo;

public class RedeemerTests
{
    private static readonly OutputHandle[] Handles = [new("a"), new("b"), new("c")];

    private static readonly TransactionLayout Wide = new(
        [
            Ref("01", 0),
            Ref("01", 1),
            OutputReference.Parse("516a6e6806e9dc771c3dce9a5fa27a4e6ec994b4609839c4df42778e9bd63bc5#0"),
        ],
        Enumerable.Range(0, 300).Reverse().Select(i => Ref("02", i)),
        outputs: Handles
    );

    // The vectors give positions, so each is turned into the UTxO or output that stands there.
    private static readonly Intents ByPosition = new(
        Wide,
        (index, isSpent) => Ref(isSpent ? "01" : "02", (int)index),
        index => Handles[(int)index]
    );

    [SharedFact]
    public void Every_published_vector_comes_out_byte_for_byte()
    {
        var vectors = Intents.Shared("vectors.json")["vectors"]!.AsArray();

        Assert.Equal(8, vectors.Count);
        Assert.All(vectors, vector =>
        {
            var redeemer = ByPosition.Resolve((string)vector!["type"]!, vector["values"]!);
            var published = vector["cborDefiniteMaps"] is null ? CborStyle.Node : CborStyle.IndefiniteMaps;

            Assert.Equal((string)vector["cbor"]!, ToHex(redeemer.ToCbor(published)));
            Assert.Equal(((string)vector["diagnostic"]!).Replace("_0(", "("), redeemer.ToDiagnostic(published));
            Assert.Equal((string)(vector["cborDefiniteMaps"] ?? vector["cbor"])!, ToHex(redeemer.ToCbor()));
        });
    }

    [SharedFact]
    public void Every_real_redeemer_is_resolved_from_shuffled_UTxOs()
    {
        var (data, random, count) = (Intents.Shared("mainnet.json"), new Random(4), 0);
        foreach (var real in data["transactions"]!.AsArray())
        {
            OutputReference[] Shuffled(IEnumerable<JsonNode?> names) =>
                [.. names.Select(name => OutputReference.Parse((string)name!)).OrderBy(_ => random.Next())];
            var outputs = real!["outputs"]!
                .AsArray()
                .Select(output => new OutputHandle((string)output!["role"]!))
                .ToList();
            TransactionLayout[] layouts =
            [
                new(
                    Shuffled(real["inputs"]!.AsArray()),
                    Shuffled(real["referenceInputs"]!.AsArray().Select(input => input!["outRef"])),
                    outputs: outputs
                ),
                TransactionLayout.FromCbor(Hex((string)real["txCbor"]!), outputs),
            ];
            foreach (var redeemer in real["redeemers"]!.AsArray())
            {
                count++;
                Assert.All(layouts, layout =>
                    Assert.Equal(
                        (string)redeemer!["cbor"]!,
                        ToHex(
                            new Intents(
                                layout,
                                (name, _) => OutputReference.Parse((string)name!),
                                role => outputs.Single(output => output.Name == (string)role!)
                            )
                                .Resolve((string)redeemer["type"]!, redeemer["intent"]!)
                                .ToCbor()
                        )
                    )
                );
            }
        }

        var alone = data["redeemersOnly"]![0]!;
        Assert.Equal(21, count);
        Assert.Equal(
            (string)alone["cbor"]!,
            ToHex(ByPosition.Resolve((string)alone["type"]!, alone["values"]!).ToCbor())
        );
        Assert.Equal((string)alone["cbor"]!, ToHex(OraclePriceCalcRdmr.FromCbor(Hex((string)alone["cbor"]!)).ToCbor()));
    }

    [SharedFact]
    public void Every_real_datum_has_its_generated_type() =>
        Assert.All(Intents.Shared("mainnet.json")["transactions"]!.AsArray(), real =>
            Assert.All(real!["outputs"]!.AsArray().Where(output => output!["datumCbor"] is not null), output =>
            {
                var key = (string)output!["role"]! switch
                {
                    "floatPool" => "flexible/PoolDatum",
                    "fixedPool" => "fixed/PoolDatum",
                    _ => (string)real["network"]! == "preview" ? "fixed/LoanDatum" : "flexible/LoanDatum",
                };
                var codec = Revision2.Blueprint.Definitions[key];

                Assert.Equal(
                    (string)output["datumCbor"]!,
                    ToHex(codec.EncodeObject(codec.DecodeObject(Hex((string)output["datumCbor"]!))))
                );
            })
        );

    [Fact]
    public void Without_a_fee_output_the_fee_index_is_absent()
    {
        var intent = new FixedLoanIntent
        {
            PoolInput = Ref("01"),
            ProtocolScript = Ref("02", 1),
            ProtocolConfig = Ref("02", 2),
            PoolOutput = Handles[0],
            LoanOutput = Handles[1],
            FeeOutput = null,
        };

        Assert.Equal(
            "d8799fd87b9f0001ffd8799f00ffd87a80d8799f01ff02d87a80ff",
            ToHex(intent.ResolveRevision1(Wide).ToCbor())
        );
        Assert.Equal("d8799fd87b9f0001ff0020010220ff", ToHex(intent.ResolveRevision2(Wide).ToCbor()));
    }

    [Fact]
    public void An_unknown_oracle_type_is_given_by_number() =>
        Assert.Equal(
            Constr(200),
            Oracle(new((OracleUtxoType)200, Ref("02"))).Resolve(Wide, [], []).OracleIdxs[0].Item2
        );

    [Fact]
    public void The_packed_form_refuses_an_index_over_255()
    {
        Assert.Equal(
            "0007ff",
            Oracle(new(OracleUtxoType.TDjed, Ref("02", 255))).ResolveRevision3(Wide, 0, 0).OracleIdxs.ToHex()
        );
        Assert.Contains(
            "is 256",
            Assert
                .Throws<ArgumentException>(() =>
                    Oracle(new(OracleUtxoType.TDjed, Ref("02", 256))).ResolveRevision3(Wide, 0, 0)
                )
                .Message
        );
    }

    [Fact]
    public void A_spent_oracle_is_refused_where_there_is_no_target_for_it() =>
        Assert.Contains(
            "is spent",
            Assert
                .Throws<ArgumentException>(() => Oracle(new(OracleUtxoType.TDjed, Ref("01"))).Resolve(Wide, [], []))
                .Message
        );

    [Fact]
    public void A_rate_is_worked_out_in_exact_integers()
    {
        Assert.Equal(
            9999,
            BorrowRate.FromFraction(Asset.Ada, BigInteger.Pow(10, 40) - 1, BigInteger.Pow(10, 40)).BasisPoints
        );
        Assert.Contains(
            "zero denominator",
            Assert.Throws<ArgumentException>(() => BorrowRate.FromFraction(Asset.Ada, 1, 0)).Message
        );
    }

    private static OracleIntent Oracle(OracleUtxo oracle) =>
        new()
        {
            Config = Ref("02"),
            Paths = [],
            Oracles = [oracle],
        };
}
