using BlueprintGen.Danogo.Revision2.Flexible;
using BlueprintGen.Transactions;

namespace BlueprintGen.Danogo;

/// <summary>The tokens and scripts by which Danogo's flexible markets are found. It names no UTxO.</summary>
public sealed record FlexibleDeployment
{
    /// <summary>The deployment on mainnet as of June 2026.</summary>
    public static FlexibleDeployment Mainnet { get; } =
        new()
        {
            Scripts = new(
                PoolScript: ByteString.FromHex("94dca24a1f1fcc2ff51cd90f32f4fe9e786d861a2dbf7d27598d26e8"),
                LoanScript: ByteString.FromHex("aca8e306eda3eb6c25a838bebac37d929c216aab13c8d463fca5a08d"),
                ConfigScript: ByteString.FromHex("814de8a99452972a9fa9fe2c0f59f49697f208005c001ecac1ddfd57"),
                OracleScript: ByteString.FromHex("012a6bd4ae76261c1d3b5067caa4010f781f5c1c64ce2779bba2f90a")
            ),
            ScriptAddress = Address.FromHex(
                "11203cf07b27c8a1de07cc4d1f6927298be436a73526418edb97cbc9a5"
                    + "385b5e27448d721762dc30cc768264596ee0f23e954f6be626cb79c1"
            ),
            ProtocolToken = Token(
                "bc2d3b7cf1009c788b1daf2208a38026ab20d7f8209d896ad1a09c14",
                "e567b64450c406a17f869eb4e430f2e2a6c74d103edb988cb1bc1347de285c69"
            ),
            OracleConfigToken = Token(
                "bd23e2977937bb6054f625e5b566e28e294dcd8f7e8d0d33979ed90c",
                "1e5e4d7ac0ba99f5f4b3d3c7764054ccce87ef497407785a4ee04d2beadb0b78"
            ),
            PricePathToken = Token(
                "bd23e2977937bb6054f625e5b566e28e294dcd8f7e8d0d33979ed90c",
                "853ce1906db1b44d667a12f5d6c2863c7c5049f3185d1c44379e93a40a82e25a"
            ),
            OtherPoolScripts = [ByteString.FromHex("73f29518da0013a671458d52624a4828c5b5bedaff8a950b0063b1cf")],
            MinswapPoolScript = ByteString.FromHex("ea07b733d932129c378af627436e7cbc2ef0bf96e0036bb51b3bde6b"),
            DjedOracleToken = Token(
                "815aca02042ba9188a2ca4f8ce7b276046e2376b4bce56391342299e",
                "446a65644f7261636c654e4654"
            ),
        };

    /// <summary>
    /// The scripts whose rules we know. If the protocol's configuration names others, Danogo has upgraded, and markets
    /// do not load.
    /// </summary>
    public required ProtocolDatum Scripts { get; init; }

    /// <summary>
    /// Where the reference scripts are kept. They hold no token, so they are found there by their hashes.
    /// </summary>
    public required Address ScriptAddress { get; init; }

    /// <summary>Marks the protocol's configuration.</summary>
    public required Asset ProtocolToken { get; init; }

    /// <summary>Marks the oracle's configuration.</summary>
    public required Asset OracleConfigToken { get; init; }

    /// <summary>Marks the oracle's price paths, one UTxO for each lent asset.</summary>
    public required Asset PricePathToken { get; init; }

    /// <summary>The scripts of Danogo's other pools, whose tokens the oracle prices.</summary>
    public required PlutusList<ByteString> OtherPoolScripts { get; init; }

    /// <summary>The script of Minswap's V2 pools.</summary>
    public required ByteString MinswapPoolScript { get; init; }

    /// <summary>Marks Djed's price feed.</summary>
    public required Asset DjedOracleToken { get; init; }

    private static Asset Token(string policy, string name) => new(ByteString.FromHex(policy), ByteString.FromHex(name));
}
