using BlueprintGen.Samples;
using BlueprintGen.Transactions;

namespace BlueprintGen.Tests.Metadata;

public class Cip68UpdateTests
{
    private static readonly Asset A = Token("A");
    private static readonly Asset B = Token("B");
    private static readonly Cip68Metadata Plain = new() { Name = "A", Image = "ipfs://x" };
    private static readonly Cip68Metadata Renamed = Plain with { Name = "New" };
    private static readonly Cip68Metadata InPieces = Plain.With(
        "image",
        new PlutusData.List([ByteString.FromUtf8("ipfs://"), ByteString.FromUtf8("x")])
    );
    private static readonly Cip68Datum Direct = Cip68Datum.Create(A, Plain);

    [Fact]
    public async Task Nesting_a_shared_datum_gives_one_warning_that_names_the_UTxO()
    {
        var (builder, holder) = Updating(Direct.ToCbor(), A, B);

        builder.UpdateCip68(holder, A, Renamed);
        builder.UpdateCip68(holder, B, Renamed);

        var warning = Assert.Single((await builder.BuildAsync()).Warnings);
        Assert.Equal(WarningKind.Cip68DatumNested, warning.Kind);
        Assert.Contains($"{holder.Reference} holds 2 reference tokens", warning.Message);
    }

    [Fact]
    public async Task A_strict_builder_nests_a_datum_only_when_that_is_allowed()
    {
        var (builder, holder) = Updating(Direct.ToCbor(), A, B);
        builder.WarningsAreErrors = true;
        builder.UpdateCip68(holder, A, Renamed);

        var refusal = await Assert.ThrowsAsync<TransactionBuildException>(() => builder.BuildAsync());
        var allowed = await builder.Allow(WarningKind.Cip68DatumNested).BuildAsync();

        Assert.Contains("Allow(WarningKind.Cip68DatumNested)", refusal.Message);
        Assert.Equal(4, Cip68Datum.FromCbor(allowed.Outputs[0].InlineDatum!.Value).Version);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_datum_that_is_nested_already_or_is_one_tokens_own_gives_no_warning(bool nested)
    {
        var (builder, holder) = nested
            ? Updating(Cip68Datum.CreateNested([(A, Plain), (B, Plain)]).ToCbor(), A, B)
            : Updating(Direct.ToCbor(), A);

        builder.UpdateCip68(holder, A, Renamed);

        Assert.Empty((await builder.BuildAsync()).Warnings);
    }

    [Fact]
    public async Task An_unchanged_or_refused_update_leaves_a_shared_datum_as_it_is()
    {
        var (builder, holder) = Updating(Direct.ToCbor(), A, B);

        Assert.Throws<ArgumentException>(() => builder.UpdateCip68(holder, A, Plain with { Image = null }));
        builder.UpdateCip68(holder, A, Plain);

        var transaction = await builder.BuildAsync();
        Assert.Empty(transaction.Warnings);
        Assert.Equal(holder.Output.InlineDatum, transaction.Outputs[0].InlineDatum);
    }

    [Fact]
    public void The_version_rises_only_for_what_the_change_brings_in()
    {
        var rich = Token("A", Cip68Class.RichFungibleToken);

        Assert.Equal(3, Stating(1, Plain).With(A, InPieces).Version);
        Assert.Equal(3, Stating(2, Plain).With(rich, InPieces).Version);
        Assert.Equal(4, Stating(4, Plain).With(A, InPieces).Version);
        Assert.Equal(1, Stating(1, InPieces).With(A, InPieces with { Name = "New" }).Version);
        Assert.Equal(2, Stating(2, Plain).With(rich, Renamed).Version);
    }

    [Fact]
    public void Unchanged_metadata_keeps_the_CIPs_nested_example_which_has_no_policy()
    {
        var names = new PlutusData.Map([(ByteString.FromUtf8("A"), new PlutusData.Map(Plain.Properties))]);
        var datum = Stating(4, new Cip68Metadata().With("721", names));

        Assert.Equal(datum, datum.With(A, Plain));
    }

    [Fact]
    public void Setting_a_text_to_what_it_is_keeps_its_pieces() =>
        Assert.Equal(InPieces, InPieces with { Image = "ipfs://x" });

    /// <summary>A funded builder, and a UTxO with the datum and these tokens' reference tokens.</summary>
    internal static (TransactionBuilder Builder, Utxo Holder) Updating(byte[] datum, params Asset[] tokens)
    {
        var address = RecordedChain.DemoKey("issuer").Address(Network.Mainnet);
        var value = tokens.Aggregate(Value.FromAda(30), (sum, token) => sum + Value.Of(Cip68.ReferenceToken(token), 1));
        var holder = new Utxo(Ref("aa"), new(address, value) { InlineDatum = new(datum) });
        var builder = new TransactionBuilder(Network.Mainnet, RecordedChain.Parameters);
        return (builder.FundFrom([new(Ref("bb"), new(address, Value.FromAda(9)))], address), holder);
    }

    private static Cip68Datum Stating(int version, Cip68Metadata metadata) =>
        Cip68Datum.FromPlutusData(Constr(0, new PlutusData.Map(metadata.Properties), version));

    private static Asset Token(string name, Cip68Class tokenClass = Cip68Class.NonFungibleToken) =>
        Cip68.UserToken(Hash28("11"), tokenClass, ByteString.FromUtf8(name));
}
