using System.Globalization;
using System.Text;

namespace BlueprintGen.Transactions;

/// <summary>Writes one transaction's description. Every line passes through <see cref="Printable"/>.</summary>
internal sealed class Description(
    Transaction transaction,
    Network? network,
    IEnumerable<Utxo> utxos,
    PlutusValidator[] validators
)
{
    private const int LongestLine = 2000;
    private readonly StringBuilder text = new();
    private readonly ResolvedTransaction resolved = new(transaction, utxos.Concat(transaction.Origin?.Utxos ?? []));
    private readonly KnownValidators known = new(validators, transaction.Origin);
    private readonly List<string> warnings = [];

    public string Write()
    {
        Line($"Transaction {transaction.Id}{(network is null ? "" : $" on {network}")}");
        Section("Inputs", () => transaction.Layout.Inputs.SelectMany(Input));
        Section("Reference inputs", () => transaction.Layout.ReferenceInputs.Select(reference => $"{reference}"));
        Section("Outputs", () => transaction.Outputs.SelectMany((output, i) => Output($"#{i} to", output, null)));
        Section("Mints and burns", () =>
            transaction.Minted.Tokens.Select(token =>
                Amounts.Of(token.Asset, token.Quantity, signed: true)
                + known.Label(new Credential.Script(token.Asset.PolicyId))
            )
        );
        Section("Withdrawals", () =>
            transaction.Withdrawals.Select(entry =>
                $"{Amounts.Ada(entry.Value)} from {entry.Key}{known.Label(entry.Key.Credential)}"
            )
        );
        Section("Certificates", () => transaction.Certificates.Select(Spell));
        Section("Governance", Governance);
        Section("Redeemers", () => resolved.Redeemers.SelectMany(Spell));
        Section("Collateral, lost only if a script fails on chain", Collateral);
        Section("Required signers", () => transaction.RequiredSigners.Select(hash => hash.ToHex()));
        Section("Metadata", () =>
            transaction.AllMetadata.Select(entry => $"{entry.Label}: {TransactionMetadata.Decode(entry.Cbor)}")
        );
        Section("Gains and losses", GainsAndLosses);
        Line($"Fee: {Amounts.Ada(transaction.Fee)}");
        Line($"Valid: {Validity()}");
        Section("Warnings", () => FindWarnings().Concat(warnings).Distinct());
        return text.ToString().TrimEnd('\n');
    }

    private static string Spell(Credential credential) =>
        $"the {(credential is Credential.Key ? "key" : "script")} {credential.Hash}";

    private static string Spell(DRep target) =>
        target switch
        {
            DRep.Registered registered => $"the DRep with {Spell(registered.Credential)}",
            DRep.AlwaysAbstain => "abstaining",
            _ => "no confidence",
        };

    private void Line(string line) => text.Append(Printable.Of(line, LongestLine)).Append('\n');

    /// <summary>A part that cannot be read becomes a warning, so that it is never taken for an empty one.</summary>
    private void Section(string title, Func<IEnumerable<string>> read)
    {
        List<string> lines = [];
        try
        {
            lines.AddRange(read());
        }
        catch (FormatException error)
        {
            warnings.Add($"Part of it could not be read, and is not shown. {error.Message}");
        }

        if (lines.Count > 0)
        {
            Line(title);
        }

        lines.ForEach(line => Line($"  {line}"));
    }

    private string Spell(Address address) => address.ToUsualText() + known.Label(address.Payment);

    private string Spell(Certificate certificate)
    {
        string?[] parts =
        [
            $"{certificate.Kind} for {Spell(certificate.Credential)}{known.Label(certificate.Credential)}",
            certificate.Pool is { } pool ? $"stake to {Bech32.Encode("pool", pool)}" : null,
            certificate.DRep is { } target ? $"vote to {Spell(target)}" : null,
            certificate.HotCredential is { } hot ? $"authorising {Spell(hot)}" : null,
            certificate.Deposit is { } deposit ? $"deposit or refund {Amounts.Ada(deposit)}" : null,
            certificate.Anchor?.Url,
        ];
        return string.Join(", ", parts.OfType<string>());
    }

    private string[] Spell(Redeemer redeemer)
    {
        var approval = resolved.Approvals.GetValueOrDefault(redeemer.Pointer);
        var subject = approval is null ? "" : $", {approval.Description}{known.Label(approval.Credential)}";
        return [$"{redeemer.Pointer}{subject}", $"  {known.Redeemer(redeemer, approval?.Credential)}"];
    }

    private IEnumerable<string> Input(OutputReference reference) =>
        resolved.Find([reference]) is [var utxo]
            ? Output($"{reference} from", utxo.Output, utxo.Datum)
            : [$"{reference}, whose owner and value are not known"];

    private IEnumerable<string> Output(string heading, TransactionOutput output, ByteString? givenDatum)
    {
        yield return $"{heading} {Spell(output.Address)}";
        yield return $"  {Amounts.Ada(output.Value.Lovelace)}";
        foreach (var (asset, quantity) in output.Value.Tokens)
        {
            yield return $"  {Amounts.Of(asset, quantity)}";
        }

        if (output.DatumHash is { } hash)
        {
            yield return $"  datum hash: {hash}";
        }

        if ((DatumOf(output) ?? givenDatum) is { } datum)
        {
            yield return $"  datum: {known.Datum(output.Address, datum)}";
        }

        if (output.ReferenceScript is { } script)
        {
            yield return $"  reference script: {script.Hash}{known.Label(script.Credential)}";
        }
    }

    private ByteString? DatumOf(TransactionOutput output) =>
        output.DatumHash is { } hash && resolved.Datums.TryGetValue(hash, out var datum) ? datum : output.InlineDatum;

    private IEnumerable<string> Governance()
    {
        var body = transaction.Conway;
        var votes = body.Ballots.Select(ballot => $"{ballot.Voter} votes {ballot.Vote} on {ballot.Action}");
        var proposals = body.Proposals.Select(proposal =>
            $"A proposal, whose deposit of {Amounts.Ada(proposal.Deposit)} returns to {proposal.ReturnAddress}"
        );
        string[] donation = body.Donation > 0 ? [$"A donation of {Amounts.Ada(body.Donation)} to the treasury"] : [];
        return votes.Concat(proposals).Concat(donation);
    }

    private IEnumerable<string> Collateral()
    {
        var returned = transaction.Body.ReadCollateralReturn() is { } output
            ? Output("less a return to", output, null)
            : [];
        return transaction.Collateral.SelectMany(Input).Concat(returned);
    }

    private IEnumerable<string> GainsAndLosses()
    {
        var spent = transaction.IsValid ? transaction.Layout.Inputs : transaction.Collateral;
        var inputs = resolved.Find(spent);
        if (inputs.Count < spent.Count)
        {
            warnings.Add(
                $"{spent.Count - inputs.Count} of the UTxOs that it spends are not known, so who gains and loses cannot be told."
            );
            return [];
        }

        var balances = new Balances();
        inputs.ToList().ForEach(utxo => balances.Add(utxo.Address, utxo.Value, sign: -1));
        foreach (var (account, lovelace) in transaction.Withdrawals.Where(_ => transaction.IsValid))
        {
            balances.Add(account, Value.FromLovelace(lovelace), sign: -1);
        }

        transaction.CreatedUtxos.ToList().ForEach(utxo => balances.Add(utxo.Address, utxo.Value, sign: 1));
        return balances
            .ByAddress()
            .SelectMany(owner =>
                owner
                    .Changes.Select(change => $"  {Amounts.Of(change.Asset, change.Quantity, signed: true)}")
                    .Prepend(Spell(owner.Address))
            );
    }

    private string Validity() =>
        (transaction.ValidFrom, transaction.ValidUntil) switch
        {
            ({ } from, { } until) => $"from {Time(from)} until {Time(until)}",
            ({ } from, null) => $"from {Time(from)}, without end",
            (null, { } until) => $"until {Time(until)}",
            _ => "at any time",
        };

    private string Time(long slot) =>
        network is not null && PosixMilliseconds.TryToDateTimeOffset(network.SlotToMilliseconds(slot), out var time)
            ? string.Create(CultureInfo.InvariantCulture, $"{time:yyyy-MM-dd HH:mm:ss} UTC (slot {slot})")
            : $"slot {slot}";

    private IEnumerable<string> FindWarnings()
    {
        if (!transaction.IsValid)
        {
            yield return "It is marked as failing its scripts. It only forfeits its collateral, and nothing else above happens.";
        }

        foreach (var warning in transaction.Warnings)
        {
            yield return warning.Message;
        }

        for (var i = 0; i < transaction.Outputs.Count; i++)
        {
            var output = transaction.Outputs[i];
            if (network is not null && output.Address.NetworkId is { } id && id != network.Id)
            {
                yield return $"Output {i} goes to an address that is not on {network}.";
            }

            var datum = DatumOf(output);
            var canJudge = datum is not null || output.DatumHash is null;
            if (
                canJudge
                && known.DatumTypes(output.Address) is [_, ..] types
                && Warnings.OfDatum(i, datum, types) is { } finding
            )
            {
                yield return finding.Message;
            }
        }
    }
}
