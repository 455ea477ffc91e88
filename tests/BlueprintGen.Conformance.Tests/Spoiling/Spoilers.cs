using System.Numerics;
using BlueprintGen.Transactions;
using Org.BouncyCastle.Security;
using PeterO.Cbor;
using static BlueprintGen.Conformance.Tests.Spoiling.EditedTransaction;

namespace BlueprintGen.Conformance.Tests.Spoiling;

/// <summary>One change to a valid transaction.</summary>
/// <param name="Rule">The rule that it breaks, or null if the transaction stays valid.</param>
/// <param name="Apply">Makes the change.</param>
/// <param name="EmulatorFault">Why the emulator gives the other verdict, if it does.</param>
internal sealed record Spoiler(string? Rule, Action<EditedTransaction> Apply, string? EmulatorFault = null);

internal static class Spoilers
{
    private const string NoRegistry =
        "The DELEG and GOVCERT rules need the pool or DRep to be registered, and the emulator does not look.";

    private static readonly SigningKey Stranger = RecordedChain.DemoKey("stranger");
    private static readonly Address Elsewhere = Stranger.Address(Network.Mainnet);
    private static readonly PlutusScript Accepts = PlutusScript.FromHex(PlutusVersion.V3, "450101002499");
    private static readonly NativeScript StrangersScript = NativeScript.Signature(Stranger.KeyHash);
    private static readonly CBORObject StrangersCredential = Item(0, Stranger.KeyHash);

    public static Spoiler[] All { get; } =
    [
        new(null, _ => { }),
        new(null, edit => edit.AddOutput(new(Elsewhere, Value.FromLovelace(849_070)))),
        new(null, edit => Certify(edit, 2_000_000, Item(7, StrangersCredential, 2_000_000))),
        new(null, edit => Certify(edit, 500_000_000, Item(16, StrangersCredential, 500_000_000, null))),
        new(null, edit => Fail(edit, isMarked: true)),
        new("BadInputsUTxO", edit => edit.Append(0, Item(Bytes(0xff, 32), 99))),
        new("BadInputsUTxO", edit => edit.Append(18, Item(Bytes(0xff, 32), 99))),
        new("InputSetEmptyUTxO", edit => edit.Body.Set(0, Item())),
        new("BabbageNonDisjointRefInputs", edit =>
        {
            edit.AddOutput(new(Elsewhere, Value.FromAda(2)));
            edit.Append(18, Input(edit.Utxos[0]));
        }),
        new("ValueNotConservedUTxO", edit => edit.Bring(1)),
        new("ValueNotConservedUTxO", edit => edit.Body.Set(2, edit.Original.Fee - 1)),
        new("FeeTooSmallUTxO", edit =>
        {
            edit.Body.Set(2, edit.Original.Fee - 150_000);
            edit.Bring(1_850_000);
            edit.Append(1, Item(Elsewhere.Bytes, 2_000_000));
        }),
        new("FeeTooSmallUTxO", edit => ReferTo(edit, keys: 500)),
        new(
            "ConwayTxRefScriptsSizeTooBig",
            edit =>
            {
                edit.PayMore(20_000_000);
                ReferTo(edit, keys: 6500);
            },
            "The LEDGER rule limits reference scripts to 200 KiB, and the emulator does not."
        ),
        new("BabbageOutputTooSmallUTxO", edit => edit.AddOutput(new(Elsewhere, Value.FromLovelace(849_069)))),
        new("OutputTooBigUTxO", edit =>
        {
            var bag = Value
                .Of(Enumerable.Range(0, 150).Select(i => (new Asset(Bytes(1, 28), Bytes((byte)i, 32)), BigInteger.One)))
                .WithLovelace(50_000_000);
            edit.PayMore(300_000);
            edit.Append(0, Input(edit.NewUtxo(new(edit.Signers[0].Address(Network.Mainnet), bag))));
            edit.Append(1, CBORObject.DecodeFromBytes(new TransactionOutput(Elsewhere, bag).ToCbor()));
        }),
        new("MaxTxSizeUTxO", edit =>
        {
            edit.PayMore(1_000_000);
            Attach(edit, Item([.. Enumerable.Repeat(new string('a', 64), 250)]));
        }),
        new("WrongNetwork", edit => edit.AddOutput(new(Stranger.Address(Network.Preprod), Value.FromAda(2)))),
        new("WrongNetworkInTxBody", edit => edit.Body.Set(15, 0)),
        new("WrongNetworkWithdrawal", edit => Withdraw(edit, Network.Preprod, registeredWith: 0)),
        new("OutsideValidityIntervalUTxO", edit => edit.Body.Set(8, edit.Slot + 1)),
        new("OutsideValidityIntervalUTxO", edit => edit.Body.Set(3, edit.Slot)),
        new(
            "OutsideForecast",
            edit => edit.Body.Set(3, edit.Slot + 1_000_000),
            "A node cannot tell the time past its horizon, and the emulator has none."
        ),
        new("InvalidWitnessesUTXOW", edit => edit.ForgesSignature = true),
        new("MissingVKeyWitnessesUTXOW", edit => edit.Signers.Clear()),
        new("MissingVKeyWitnessesUTXOW", edit => edit.Append(14, CBORObject.FromObject(Stranger.KeyHash.ToArray()))),
        new("ScriptWitnessNotValidatingUTXOW", edit =>
        {
            SpendFrom(edit, new(StrangersScript.Address(Network.Mainnet), Value.FromAda(2)));
            edit.AppendWitness(1, CBORObject.DecodeFromBytes(StrangersScript.Cbor.ToArray()));
        }),
        new("MissingScriptWitnessesUTXOW", edit =>
            SpendFrom(edit, new(StrangersScript.Address(Network.Mainnet), Value.FromAda(2)))
        ),
        new("ExtraneousScriptWitnessesUTXOW", edit =>
            edit.AppendWitness(7, CBORObject.FromObject(Accepts.Cbor.ToArray()))
        ),
        new("MalformedReferenceScripts", edit =>
            edit.AddOutput(
                new(Elsewhere, Value.FromAda(2))
                {
                    ReferenceScript = PlutusScript.FromHex(PlutusVersion.V3, "4501010027af"),
                }
            )
        ),
        new("MissingRedeemers", edit => SpendAccepting(edit, datumHash: null)),
        new("MissingRequiredDatums", edit =>
        {
            SpendAccepting(edit, Bytes(7, 32));
            edit.Redeemers.Add(
                new(new(RedeemerPurpose.Spend, edit.Original.Layout.Inputs.Count), new([0]), new(1000, 1_000_000))
            );
        }),
        new("NotAllowedSupplementalDatums", edit => edit.AppendWitness(4, CBORObject.FromObject(-5))),
        new("ExtraRedeemers", edit => edit.Redeemers.Add(new(new(RedeemerPurpose.Mint, 20), new([0]), default))),
        new("PPViewHashesDontMatch", edit =>
        {
            edit.KeepsScriptDataHash = true;
            edit.Redeemers[0] = edit.Redeemers[0] with
            {
                Units = edit.Redeemers[0].Units with { Steps = edit.Redeemers[0].Units.Steps + 1 },
            };
        }),
        new("ConflictingMetadataHash", edit =>
        {
            Attach(edit, CBORObject.FromObject(1));
            edit.Metadata[^1]++;
        }),
        new("MissingTxBodyMetadataHash", edit =>
        {
            Attach(edit, CBORObject.FromObject(1));
            edit.Body.Remove(7);
        }),
        new("MissingTxMetadata", edit =>
        {
            Attach(edit, CBORObject.FromObject(1));
            edit.Metadata = [0xf6];
        }),
        new("InvalidMetadata", edit => Attach(edit, CBORObject.FromObject(new string('a', 65)))),
        new("NoCollateralInputs", edit => Array.ForEach([13, 16, 17], field => edit.Body.Remove(field))),
        new("InsufficientCollateral", edit => Pledge(edit, 1, Value.FromLovelace((edit.Original.Fee * 3 / 2) - 1))),
        new("TooManyCollateralInputs", edit => Pledge(edit, 4, Value.FromAda(5))),
        new("CollateralContainsNonADA", edit =>
            Pledge(edit, 1, Value.FromAda(9) + Value.Of(new(Bytes(1, 28), default), 1))
        ),
        new("ScriptsNotPaidUTxO", edit =>
            edit.Pledge(edit.NewUtxo(new(Accepts.Address(Network.Mainnet), Value.FromAda(9))))
        ),
        new("IncorrectTotalCollateralField", edit => edit.Body.Set(17, 1)),
        new("ExUnitsTooBigUTxO", edit =>
        {
            edit.PayMore(2_000_000);
            edit.Redeemers[0] = edit.Redeemers[0] with { Units = edit.Redeemers[0].Units with { Memory = 16_500_001 } };
        }),
        new("ValidationTagMismatch", edit => Fail(edit, isMarked: false)),
        new("ValidationTagMismatch", edit => edit.IsValid = false),
        new("ValidationTagMismatch", edit =>
            edit.Redeemers[0] = edit.Redeemers[0] with
            {
                Units = edit.Redeemers[0].Units with { Memory = edit.Redeemers[0].Units.Memory / 2 },
            }
        ),
        new("WithdrawalsNotInRewardsCERTS", edit => Withdraw(edit, Network.Mainnet, registeredWith: null)),
        new("WithdrawalsNotInRewardsCERTS", edit => Withdraw(edit, Network.Mainnet, registeredWith: 5)),
        new("IncorrectDepositDELEG", edit => Certify(edit, 2_000_000, Item(7, StrangersCredential, 1_999_999))),
        new("StakeKeyRegisteredDELEG", edit =>
        {
            edit.Accounts.Add((Stranger.Credential, 0));
            Certify(edit, 2_000_000, Item(7, StrangersCredential, 2_000_000));
        }),
        new("StakeKeyNotRegisteredDELEG", edit => Certify(edit, 0, Item(9, StrangersCredential, Item(2)))),
        new("StakeKeyHasNonZeroRewardAccountBalanceDELEG", edit =>
        {
            edit.Accounts.Add((Stranger.Credential, 5));
            edit.Append(1, Item(Elsewhere.Bytes, 2_000_000));
            Certify(edit, 0, Item(1, StrangersCredential));
        }),
        new(
            "DelegateeDRepNotRegisteredDELEG",
            edit => Certify(edit, 2_000_000, Item(12, StrangersCredential, StrangersCredential, 2_000_000)),
            NoRegistry
        ),
        new(
            "DelegateeStakePoolNotRegisteredDELEG",
            edit => Certify(edit, 2_000_000, Item(11, StrangersCredential, Stranger.KeyHash, 2_000_000)),
            NoRegistry
        ),
        new("ConwayDRepIncorrectDeposit", edit =>
            Certify(edit, 500_000_000, Item(16, StrangersCredential, 499_999_999, null))
        ),
        new("ConwayDRepNotRegistered", edit => Certify(edit, 0, Item(18, StrangersCredential, null)), NoRegistry),
        new("DeserialiseFailure", edit => edit.Body.Set(22, 0)),
    ];

    private static ByteString Bytes(byte value, int count) => new([.. Enumerable.Repeat(value, count)]);

    private static void Fail(EditedTransaction edit, bool isMarked)
    {
        edit.Redeemers[0] = edit.Redeemers[0] with { Cbor = new([0]) };
        edit.IsValid = !isMarked;
    }

    private static void Certify(EditedTransaction edit, long deposit, CBORObject certificate)
    {
        edit.Bring(deposit);
        edit.Append(4, certificate);
        edit.Signers.Add(Stranger);
    }

    private static void Attach(EditedTransaction edit, CBORObject value)
    {
        edit.Metadata = CBORObject.NewMap().Add(1, value).EncodeToBytes();
        edit.Body.Set(7, DigestUtilities.CalculateDigest("BLAKE2B-256", edit.Metadata));
    }

    private static void Pledge(EditedTransaction edit, int count, Value each) =>
        edit.Pledge([
            .. Enumerable
                .Range(0, count)
                .Select(_ => edit.NewUtxo(new(edit.Signers[0].Address(Network.Mainnet), each))),
        ]);

    private static void ReferTo(EditedTransaction edit, int keys) =>
        edit.Append(
            18,
            Input(
                edit.NewUtxo(
                    new(Elsewhere, Value.FromAda(999))
                    {
                        ReferenceScript = NativeScript.Any([.. Enumerable.Repeat(StrangersScript, keys)]),
                    }
                )
            )
        );

    private static void SpendFrom(EditedTransaction edit, TransactionOutput output)
    {
        edit.Append(0, Input(edit.NewUtxo(output)));
        edit.Append(1, Item(Elsewhere.Bytes, output.Value.Lovelace));
    }

    private static void SpendAccepting(EditedTransaction edit, ByteString? datumHash)
    {
        SpendFrom(edit, new(Accepts.Address(Network.Mainnet), Value.FromAda(2)) { DatumHash = datumHash });
        edit.AppendWitness(7, CBORObject.FromObject(Accepts.Cbor.ToArray()));
    }

    /// <summary>Withdraws nothing, for a key that sorts last.</summary>
    private static void Withdraw(EditedTransaction edit, Network network, long? registeredWith)
    {
        var address = RewardAddress.Create(network, LastKey.Value.Credential);
        edit.Body.Set(5, edit.Body.GetOrDefault(5, CBORObject.NewOrderedMap()).Add(address.Bytes.ToArray(), 0));
        edit.Signers.Add(LastKey.Value);
        edit.Accounts.AddRange(registeredWith is { } rewards ? [(address.Credential, rewards)] : []);
    }

    private static Lazy<SigningKey> LastKey { get; } =
        new(() => Enumerable.Range(0, 5000).Select(i => RecordedChain.DemoKey($"{i}")).MaxBy(key => key.KeyHash)!);
}
