using System.Text.Json;
using System.Text.Json.Nodes;
using BlueprintGen.Transactions;
using MintingSite;

namespace BlueprintGen.Conformance.Tests.Site;

public class BrowserTests
{
    [BrowserFact]
    public void A_visitor_mints_in_Chromium_and_is_told_what_to_do_when_that_fails()
    {
        const string dedication = "<img src=x onerror=alert(1)> für dich";
        using var site = new RunningSite();
        var secret = new Random(1).Bytes(32);
        using var key = SigningKey.FromBytes(secret);
        var visitor = key.Address(site.Chain.Network);
        string[] Fund(int ada) => [Convert.ToHexString(site.Chain.Fund(visitor, Value.FromAda(ada)).ToCbor())];
        var screenshots = Directory.CreateDirectory(Repository.PathOf("artifacts/screenshots")).FullName;
        var report = Path.Combine(screenshots, "report.json");
        var input = new
        {
            address = site.Client.BaseAddress,
            executable = Requirements.Chromium,
            secret,
            utxos = Fund(50),
            poorUtxos = Fund(3),
            dust = Fund(1)[0],
            laterUtxos = Fund(20),
            dedication,
            screenshots,
            report,
        };

        Node.Run("tests/BlueprintGen.Conformance.Tests/reference/browser.mjs", JsonSerializer.Serialize(input))
            .Succeeded();

        var seen = JsonNode.Parse(File.ReadAllText(report))!;
        var minted = site.Chain.Transactions[1];
        var repeated = site.Chain.Transactions[2];
        var token = Assert.Single(minted.Minted.Tokens).Asset;
        var cost = 5_000_000 + minted.Fee;
        Assert.Empty(seen["errors"]!.AsArray());
        Assert.Matches("No Cardano wallet was found. Install one", (string?)seen["missing"]);
        Assert.Matches("on another network.*use the demo wallet", (string?)seen["wrongNetwork"]);
        Assert.Matches("needs about [34] ADA more. Add funds", (string?)seen["short"]);
        Assert.Matches("You declined to sign, so nothing was paid", (string?)seen["declined"]);
        Assert.Matches($"Minted.*{site.Chain.Transactions[0].Id}", (string?)seen["demo"]);
        Assert.Matches($"Minted.*{minted.Id}", (string?)seen["minted"]);
        Assert.Matches("needs about .* ADA more", (string?)seen["empty"]);
        Assert.Matches("account has changed. Connect again", (string?)seen["accountChanged"]);
        Assert.Matches("reported a problem: locked", (string?)seen["textError"]);
        Assert.Matches($"Minted.*{repeated.Id}", (string?)seen["repeated"]);
        Assert.Equal(320, (int)seen["pageWidth"]!);
        Assert.InRange((double)seen["statusBottom"]!, 0, 640);
        Assert.Equal(dedication, (string?)seen["dedication"]);
        Assert.Equal(FormattableString.Invariant($"{cost / 1e6m} ADA"), (string?)seen["total"]);
        Assert.Equal(
            (Value.Of(token, 1) + repeated.Minted).WithLovelace(69_000_000 - cost - repeated.Fee),
            site.Chain.BalanceOf(visitor)
        );
        Assert.Equal(Value.FromAda(15), site.Chain.BalanceOf(site.Get<Mint>().Treasury));
        Assert.Equal(dedication, Cip25Metadata.InForce(token, [minted])!.Description);
    }
}
