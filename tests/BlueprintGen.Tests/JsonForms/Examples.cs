using System.Numerics;
using BlueprintGen.Danogo;
using BlueprintGen.Transactions;
using PeterO.Cbor;

namespace BlueprintGen.Tests.JsonForms;

/// <summary>A value of every public type that has a JSON form, with nothing left at its default.</summary>
internal static class Examples
{
    public static readonly Asset Token = new(Hash28("70"), Hex("6162"));
    public static readonly Credential.Key Key = new(Hash28("11"));
    public static readonly Address Owner = Address.Create(Network.Preprod, Key);
    public static readonly RewardAddress Account = RewardAddress.Create(Network.Preprod, Key);
    public static readonly BigInteger Huge = ulong.MaxValue;
    public static readonly Value Funds = Value.Of([
        (Token, Huge),
        (new(Token.PolicyId, default), -1),
        (Asset.Ada, 45_000_000_000_000_001),
    ]);
    public static readonly PlutusScript Plutus = PlutusScript.FromHex(PlutusVersion.V3, "450101002499");
    public static readonly NativeScript Native = NativeScript.All(
        NativeScript.Signature(Key.Hash),
        NativeScript.Before(9)
    );
    public static readonly TransactionOutput Output = new(Owner, Funds)
    {
        InlineDatum = Hex("d8799f01ff"),
        ReferenceScript = Native,
    };
    public static readonly ScriptSummary Summary = new(Hash28("22"), PlutusVersion.V2, 900) { Problem = "None." };
    public static readonly Utxo Utxo = new(Ref("aa", 7), new(Owner, Funds) { DatumHash = Hex(Times("dd", 32)) })
    {
        Datum = Hex("01"),
        ScriptSummary = Summary,
    };
    public static readonly Transaction Transaction = Transaction.FromHex(
        $"84a30081825820{Times("aa", 32)}0001800200a0f5f6"
    );

    public static readonly Cip68Metadata Cip68 = new Cip68Metadata
    {
        Name = "n",
        Image = "ipfs://i",
        Decimals = Huge,
        Files = [new() { Src = "ipfs://f", MediaType = "a/b" }],
    }.With("ticker", 5);

    public static IEnumerable<object> All =>
        [
            Hex("00ff"),
            Unit.Value,
            Ref("aa", 3),
            Key,
            new Credential.Script(Key.Hash),
            new StakeReference.Inline(Key),
            new StakeReference.Pointer(Huge, 2, 3),
            new PlutusAddress(Key, Key),
            Constr(1, 2),
            new PlutusData.Map([(1, 2)]),
            new PlutusData.List([1]),
            new PlutusData.Integer(Huge),
            new PlutusData.Bytes(Key.Hash),
            (PlutusList<Asset>)[Token],
            (PlutusMap<Asset, BigInteger>)[(Token, Huge)],
            Owner,
            Account,
            Network.Preview,
            Plutus,
            Native,
            UnknownScript.FromChain(4, Hex("00")),
            Token,
            Funds,
            Output,
            Output with
            {
                ReferenceScript = Plutus,
            },
            Utxo,
            Summary,
            Transaction,
            ProtocolParameters.Mainnet,
            new ContractUtxo<ByteString>(Utxo, Key.Hash),
            new SkippedUtxo(Utxo, "why"),
            new TransactionWarning(WarningKind.UtxosLeftBehind, "why"),
            new Anchor("ipfs://a", Hex(Times("bb", 32))),
            new GovernanceActionId(Hex(Times("cc", 32)), 2),
            new DRep.Registered(Key),
            new DRep.AlwaysAbstain(),
            new DRep.AlwaysNoConfidence(),
            new RedeemerPointer(RedeemerPurpose.Vote, 1),
            new ExecutionUnits(2, 3),
            new Redeemer(new(RedeemerPurpose.Mint, 1), Hex("00"), new(2, 3)),
            new WaitOptions { Timeout = TimeSpan.FromDays(1), Interval = TimeSpan.FromHours(1) },
            new HttpServiceOptions { MaxRetries = 9, RetryDelay = TimeSpan.FromDays(1) },
            Cip25,
            Cip25.Files[0],
            Cip68,
            Cip68.Files[0],
            Cip68Datum.FromPlutusData(Constr(0, new PlutusData.Map(Cip68.Properties), 2, 7, 8)),
            Voter.DRep(Key),
            new Ballot(Voter.Pool(Key.Hash), new(Hex(Times("cc", 32)), 2), Vote.Abstain),
            new Cip68Entry(Utxo, Cip68Datum.FromPlutusData(Constr(0, new PlutusData.Map([]), 1)), Cip68),
            .. Danogo,
        ];

    public static Cip25Asset Cip25 =>
        new("n", "ipfs://i")
        {
            MediaType = "image/png",
            Description = "d",
            Files =
            [
                new("f", "a/b", "ipfs://f")
                {
                    Properties = new Dictionary<string, CBORObject> { ["n"] = CBORObject.FromObject(-1) },
                },
            ],
            Properties = new Dictionary<string, CBORObject>
            {
                ["traits"] = CBORObject.NewOrderedMap().Add("hat", CBORObject.NewArray().Add("red").Add(2)),
                ["bytes"] = CBORObject.FromObject(new byte[] { 1 }),
                ["large"] = CBORObject.FromObject(ulong.MaxValue),
                ["numbered"] = CBORObject.NewMap().Add(1, "one"),
                ["lookalike"] = CBORObject.NewMap().Add("$cbor", "00"),
            },
        };

    private static IEnumerable<object> Danogo
    {
        get
        {
            var input = new LoanInput(Ref("aa"), Owner, Funds);
            var output = new LoanOutput(Owner, Funds) { DatumJson = "{}", Datum = 1 };
            var prices = new OraclePrices(Token, [new(Token, Huge, 3)]);
            var rate = new BorrowRate(Token, Huge);
            var mint = new LoanMint(Funds, MintRedeemerType.Staking);
            var reference = new LoanReference(Ref("bb"), "T");
            var parameters = new FixedLoanParameters
            {
                DurationDays = 2,
                PoolInput = input,
                PoolOutput = output,
                LoanOutput = output,
                OracleAddress = Account,
                Prices = [prices],
                BorrowRates = [rate],
                Mints = [mint],
                ReferenceInputs = [reference],
                OwnerNft = Token,
                OwnerNftMetadata = Cip25,
            };
            return
            [
                input,
                output,
                prices,
                prices.Prices[0],
                rate,
                mint,
                reference,
                parameters,
                new LoanCollateral(Token, Huge, 5),
                new LoanLimits(Huge, 2),
                new Fraction(Huge, 2),
                FlexibleDeployment.Mainnet,
                new FlexibleOptions { Utxos = [Utxo] },
                new FixedLoanOptions(Owner)
                {
                    Utxos = [Utxo],
                    LoanStake = Key,
                    TimeToLive = TimeSpan.FromSeconds(9),
                },
            ];
        }
    }
}
