using static BlueprintGen.Uplc.CostShape;
using static BlueprintGen.Uplc.Parameter;

namespace BlueprintGen.Uplc;

/// <summary>Every released builtin, in the order of its flat tag.</summary>
internal static class Builtins
{
    public static readonly Builtin[] All =
    [
        // From tag 0
        new("addInteger", 0, [BoundedInteger, BoundedInteger], MaxSize, MaxSize, IntegerBuiltins.Add),
        new("subtractInteger", 0, [BoundedInteger, BoundedInteger], MaxSize, MaxSize, IntegerBuiltins.Subtract),
        new(
            "multiplyInteger",
            0,
            [BoundedInteger, BoundedInteger],
            MultipliedSizes,
            AddedSizes,
            IntegerBuiltins.Multiply
        ),
        new(
            "divideInteger",
            0,
            [BoundedInteger, BoundedInteger],
            AboveAndBelowDiagonalQuadratic,
            SubtractedSizes,
            IntegerBuiltins.Divide
        ),
        new(
            "quotientInteger",
            0,
            [BoundedInteger, BoundedInteger],
            ConstAboveDiagonalQuadratic,
            SubtractedSizes,
            IntegerBuiltins.Quotient
        ),
        new(
            "remainderInteger",
            0,
            [BoundedInteger, BoundedInteger],
            ConstAboveDiagonalQuadratic,
            LinearInY,
            IntegerBuiltins.Remainder
        ),
        new(
            "modInteger",
            0,
            [BoundedInteger, BoundedInteger],
            AboveAndBelowDiagonalQuadratic,
            LinearInY,
            IntegerBuiltins.Mod
        ),
        new("equalsInteger", 0, [Integer, Integer], MinSize, Constant, IntegerBuiltins.Equal),
        new("lessThanInteger", 0, [BoundedInteger, BoundedInteger], MinSize, Constant, IntegerBuiltins.LessThan),
        new(
            "lessThanEqualsInteger",
            0,
            [BoundedInteger, BoundedInteger],
            MinSize,
            Constant,
            IntegerBuiltins.LessThanOrEqual
        ),
        // From tag 10
        new("appendByteString", 0, [BoundedBytes, BoundedBytes], AddedSizes, AddedSizes, ByteBuiltins.Append),
        new("consByteString", 0, [BoundedInteger, BoundedBytes], LinearInY, AddedSizes, ByteBuiltins.Cons),
        new("sliceByteString", 0, [Integer, Integer, BoundedBytes], LinearInZ, LinearInZ, ByteBuiltins.Slice),
        new("lengthOfByteString", 0, [Bytes], Constant, Constant, ByteBuiltins.Length),
        new("indexByteString", 0, [BoundedBytes, Integer], Constant, Constant, ByteBuiltins.Index),
        new("equalsByteString", 0, [BoundedBytes, BoundedBytes], LinearOnDiagonal, Constant, ByteBuiltins.Equal),
        new("lessThanByteString", 0, [BoundedBytes, BoundedBytes], MinSize, Constant, ByteBuiltins.LessThan),
        new(
            "lessThanEqualsByteString",
            0,
            [BoundedBytes, BoundedBytes],
            MinSize,
            Constant,
            ByteBuiltins.LessThanOrEqual
        ),
        new("sha2_256", 0, [BoundedBytes], LinearInX, Constant, CryptoBuiltins.Sha2),
        new("sha3_256", 0, [BoundedBytes], LinearInX, Constant, CryptoBuiltins.Sha3),
        // From tag 20
        new("blake2b_256", 0, [BoundedBytes], LinearInX, Constant, CryptoBuiltins.Blake2b256),
        new(
            "verifyEd25519Signature",
            0,
            [Bytes, BoundedBytes, Bytes],
            LinearInY,
            Constant,
            CryptoBuiltins.VerifyEd25519
        ),
        new("appendString", 0, [Text, Text], AddedSizes, AddedSizes, ByteBuiltins.Append),
        new("equalsString", 0, [Text, Text], LinearOnDiagonal, Constant, ByteBuiltins.Equal),
        new("encodeUtf8", 0, [Text], LinearInX, LinearInX, ByteBuiltins.EncodeUtf8),
        new("decodeUtf8", 0, [BoundedBytes], LinearInX, LinearInX, ByteBuiltins.DecodeUtf8),
        new("ifThenElse", 1, [Bool, Any, Any], Constant, Constant, StructureBuiltins.IfThenElse),
        new("chooseUnit", 1, [UnitValue, Any], Constant, Constant, StructureBuiltins.ChooseUnit),
        new("trace", 1, [Text, Any], Constant, Constant, StructureBuiltins.Trace),
        new("fstPair", 2, [Pair], Constant, Constant, StructureBuiltins.First),
        // From tag 30
        new("sndPair", 2, [Pair], Constant, Constant, StructureBuiltins.Second),
        new("chooseList", 2, [AnyList, Any, Any], Constant, Constant, StructureBuiltins.ChooseList),
        new("mkCons", 1, [AnyConstant, AnyList], Constant, Constant, StructureBuiltins.Cons),
        new("headList", 1, [AnyList], Constant, Constant, StructureBuiltins.Head),
        new("tailList", 1, [AnyList], Constant, Constant, StructureBuiltins.Tail),
        new("nullList", 1, [AnyList], Constant, Constant, StructureBuiltins.IsEmpty),
        new("chooseData", 1, [Data, Any, Any, Any, Any, Any], Constant, Constant, DataBuiltins.Choose),
        new("constrData", 0, [Integer, ListOf(ConstantType.Data)], Constant, Constant, DataBuiltins.Constr),
        new("mapData", 0, [ListOf(ConstantType.DataPair)], Constant, Constant, DataBuiltins.Map),
        new("listData", 0, [ListOf(ConstantType.Data)], Constant, Constant, DataBuiltins.List),
        // From tag 40
        new("iData", 0, [Integer], Constant, Constant, DataBuiltins.Integer),
        new("bData", 0, [Bytes], Constant, Constant, DataBuiltins.Bytes),
        new("unConstrData", 0, [Data], Constant, Constant, DataBuiltins.UnConstr),
        new("unMapData", 0, [Data], Constant, Constant, DataBuiltins.UnMap),
        new("unListData", 0, [Data], Constant, Constant, DataBuiltins.UnList),
        new("unIData", 0, [Data], Constant, Constant, DataBuiltins.UnInteger),
        new("unBData", 0, [Data], Constant, Constant, DataBuiltins.UnBytes),
        new("equalsData", 0, [Data, Data], MinSize, Constant, DataBuiltins.Equal),
        new("mkPairData", 0, [Data, Data], Constant, Constant, DataBuiltins.Pair),
        new("mkNilData", 0, [UnitValue], Constant, Constant, DataBuiltins.Nil),
        // From tag 50
        new("mkNilPairData", 0, [UnitValue], Constant, Constant, DataBuiltins.NilPair),
        new("serialiseData", 0, [Data], LinearInX, LinearInX, DataBuiltins.Serialise),
        new("verifyEcdsaSecp256k1Signature", 0, [Bytes, Bytes, Bytes], Constant, Constant, CryptoBuiltins.VerifyEcdsa),
        new(
            "verifySchnorrSecp256k1Signature",
            0,
            [Bytes, BoundedBytes, Bytes],
            LinearInY,
            Constant,
            CryptoBuiltins.VerifySchnorr
        ),
        new("bls12_381_G1_add", 0, [G1, G1], Constant, Constant, BlsBuiltins.Add),
        new("bls12_381_G1_neg", 0, [G1], Constant, Constant, BlsBuiltins.Negate),
        new("bls12_381_G1_scalarMul", 0, [Integer, G1], LinearInX, Constant, BlsBuiltins.ScalarMultiply),
        new("bls12_381_G1_equal", 0, [G1, G1], Constant, Constant, BlsBuiltins.Equal),
        new("bls12_381_G1_compress", 0, [G1], Constant, Constant, BlsBuiltins.Compress),
        new("bls12_381_G1_uncompress", 0, [Bytes], Constant, Constant, BlsBuiltins.UncompressG1),
        // From tag 60
        new("bls12_381_G1_hashToGroup", 0, [BoundedBytes, Bytes], LinearInX, Constant, BlsBuiltins.HashToG1),
        new("bls12_381_G2_add", 0, [G2, G2], Constant, Constant, BlsBuiltins.Add),
        new("bls12_381_G2_neg", 0, [G2], Constant, Constant, BlsBuiltins.Negate),
        new("bls12_381_G2_scalarMul", 0, [Integer, G2], LinearInX, Constant, BlsBuiltins.ScalarMultiply),
        new("bls12_381_G2_equal", 0, [G2, G2], Constant, Constant, BlsBuiltins.Equal),
        new("bls12_381_G2_compress", 0, [G2], Constant, Constant, BlsBuiltins.Compress),
        new("bls12_381_G2_uncompress", 0, [Bytes], Constant, Constant, BlsBuiltins.UncompressG2),
        new("bls12_381_G2_hashToGroup", 0, [BoundedBytes, Bytes], LinearInX, Constant, BlsBuiltins.HashToG2),
        new("bls12_381_millerLoop", 0, [G1, G2], Constant, Constant, BlsBuiltins.MillerLoop),
        new("bls12_381_mulMlResult", 0, [MillerResult, MillerResult], Constant, Constant, BlsBuiltins.MultiplyResults),
        // From tag 70
        new("bls12_381_finalVerify", 0, [MillerResult, MillerResult], Constant, Constant, BlsBuiltins.Equal),
        new("keccak_256", 0, [BoundedBytes], LinearInX, Constant, CryptoBuiltins.Keccak),
        new("blake2b_224", 0, [BoundedBytes], LinearInX, Constant, CryptoBuiltins.Blake2b224),
        new(
            "integerToByteString",
            0,
            [Bool, Width, Integer],
            QuadraticInZ,
            LiteralInYOrLinearInZ,
            ByteBuiltins.FromInteger
        ),
        new("byteStringToInteger", 0, [Bool, BoundedBytes], QuadraticInY, LinearInY, ByteBuiltins.ToInteger),
        new("andByteString", 0, [Bool, BoundedBytes, BoundedBytes], LinearInYAndZ, LinearInMaxYZ, BitwiseBuiltins.And),
        new("orByteString", 0, [Bool, BoundedBytes, BoundedBytes], LinearInYAndZ, LinearInMaxYZ, BitwiseBuiltins.Or),
        new("xorByteString", 0, [Bool, BoundedBytes, BoundedBytes], LinearInYAndZ, LinearInMaxYZ, BitwiseBuiltins.Xor),
        new("complementByteString", 0, [BoundedBytes], LinearInX, LinearInX, BitwiseBuiltins.Complement),
        new("readBit", 0, [BoundedBytes, Integer], Constant, Constant, BitwiseBuiltins.ReadBit),
        // From tag 80
        new("writeBits", 0, [Bytes, ListOf(ValueKind.Integer), Bool], LinearInY, LinearInX, BitwiseBuiltins.WriteBits),
        new("replicateByte", 0, [Width, Integer], LinearInX, LinearInX, ByteBuiltins.Replicate),
        new("shiftByteString", 0, [Bytes, Integer], LinearInX, LinearInX, BitwiseBuiltins.Shift),
        new("rotateByteString", 0, [Bytes, Integer], LinearInX, LinearInX, BitwiseBuiltins.Rotate),
        new("countSetBits", 0, [BoundedBytes], LinearInX, Constant, BitwiseBuiltins.CountSetBits),
        new("findFirstSetBit", 0, [BoundedBytes], LinearInX, Constant, BitwiseBuiltins.FindFirstSetBit),
        new("ripemd_160", 0, [BoundedBytes], LinearInX, Constant, CryptoBuiltins.Ripemd),
        new("expModInteger", 0, [Integer, Integer, Integer], ExpMod, LinearInZ, IntegerBuiltins.ExpMod),
        new("dropList", 1, [Count, AnyList], LinearInX, Constant, StructureBuiltins.Drop),
        new("lengthOfArray", 1, [AnyArray], Constant, Constant, StructureBuiltins.ArrayLength),
        // From tag 90
        new("listToArray", 1, [CountedList], LinearInX, LinearInX, StructureBuiltins.ToArray),
        new("indexArray", 1, [AnyArray, Integer], Constant, Constant, StructureBuiltins.IndexArray),
        new(
            "bls12_381_G1_multiScalarMul",
            0,
            [ListOf(ValueKind.Integer), ListOf(ValueKind.G1)],
            LinearInX,
            Constant,
            BlsBuiltins.MultiScalarMultiply
        ),
        new(
            "bls12_381_G2_multiScalarMul",
            0,
            [ListOf(ValueKind.Integer), ListOf(ValueKind.G2)],
            LinearInX,
            Constant,
            BlsBuiltins.MultiScalarMultiply
        ),
        new("insertCoin", 0, [Bytes, Bytes, Integer, CoinsByDepth], LinearInU, LinearInU, CoinBuiltins.Insert),
        new("lookupCoin", 0, [Bytes, Bytes, CoinsByDepth], LinearInZ, Constant, CoinBuiltins.Lookup),
        new("unionValue", 0, [Coins, Coins], WithInteractionInXAndY, AddedSizes, CoinBuiltins.Union),
        new("valueContains", 0, [Coins, Coins], ConstAboveDiagonalLinear, Constant, CoinBuiltins.Contains),
        new("valueData", 0, [Coins], LinearInX, LinearInX, CoinBuiltins.ToData),
        new("unValueData", 0, [DataByNodes], QuadraticInX, LinearInX, CoinBuiltins.FromData),
        // From tag 100
        new("scaleValue", 0, [Integer, Coins], LinearInY, LinearInY, CoinBuiltins.Scale),
    ];

    /// <summary>Each builtin as a value that has had no force or argument yet.</summary>
    public static readonly CekValue[] Values = [.. All.Select((builtin, tag) => PartialBuiltin.Start(tag, builtin))];

    private static readonly Dictionary<string, int> Tags = All.Select((builtin, tag) => (builtin.Name, tag))
        .ToDictionary();

    public static int? TagOf(string name) => Tags.TryGetValue(name, out var tag) ? tag : null;
}
