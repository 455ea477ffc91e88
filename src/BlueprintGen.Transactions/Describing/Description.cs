using System.Globalization;
using System.Text;

namespace BlueprintGen.Transactions;

/// <summary>Writes one transaction's description. Every line passes through <see cref="Printable"/>.</summary>
internal sealed class Description(
    Transaction transaction,
    Network? network,
    IEnumerable<Utxo> utxos,
    PlutusValidator[] validators,
    ProtocolParameters? parameters = null
)
{
    private readonly StringBuilder text = new();
    private readonly ResolvedTransaction resolved = new(transaction, utxos.Concat(transaction.Origin?.Utxos ?? []));
    private readonly KnownValidators known = new(validators, transaction.Origin);
    private readonly SignedParts signed = new(transaction, parameters);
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
        Section("Certificates", () => transaction.Certificates.SelectMany(Spell));
        Section("Governance", Governance);
        Section("Redeemers", () => resolved.Redeemers.SelectMany(Spell));
        Section("Collateral, lost only if a script fails on chain", Collateral);
        Section("Required signers", () => transaction.RequiredSigners.Select(hash => hash.ToHex()));
        Section("Metadata", Metadata);
        Section("Gains and losses", GainsAndLosses);
        Section("Gains and losses instead, if a script fails on chain", Forfeits);
        Line($"Fee: {Amounts.Ada(transaction.Fee)}");
        Line($"Valid: {Validity()}");
        warnings.AddRange(Read(signed.Warnings));
        warnings.AddRange(Read(FindWarnings));
        Section("Warnings", warnings.Distinct);
        return text.ToString().TrimEnd('\n');
    }

    private static IEnumerable<string> Under(string heading, IEnumerable<string> lines) =>
        lines.Select(line => $"  {line}").Prepend(heading);

    private static string Spell(Credential credential) =>
        $"the {(credential is Credential.Key ? "key" : "script")} {credential.Hash}";

    private static string Spell(DRep target) =>
        target switch
        {
            DRep.Registered registered => $"the DRep with {Spell(registered.Credential)}",
            DRep.AlwaysAbstain => "abstaining",
            _ => "no confidence",
        };

    // No line is cut, or padding could push a datum's beneficiary out of sight.
    private void Line(string line) => text.Append(Printable.Of(line, int.MaxValue)).Append('\n');

    /// <summary>A part that cannot be read becomes a warning, so that it is never taken for an empty one.</summary>
    private List<string> Read(Func<IEnumerable<string>> read)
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

        return lines;
    }

    private void Section(string title, Func<IEnumerable<string>> read)
    {
        var lines = Read(read);
        if (lines.Count > 0)
        {
            Line(title);
        }

        lines.ForEach(line => Line($"  {line}"));
    }

    private string Spell(Address address) => address.ToUsualText() + known.Label(address.Payment);

    private IEnumerable<string> Spell(Certificate certificate, int index)
    {
        var isOfPool = certificate.Kind is CertificateKind.RegisterPool or CertificateKind.RetirePool;
        var isRefund = certificate.DeregistersStake || certificate.Kind == CertificateKind.DeregisterDRep;
        var subject = isOfPool ? Bech32.Encode("pool", certificate.Credential.Hash) : Spell(certificate.Credential);
        string?[] parts =
        [
            $"{certificate.Kind} for {subject}{known.Label(certificate.Credential)}",
            certificate.Kind == CertificateKind.RetirePool ? $"in epoch {certificate.Epoch}" : null,
            certificate.Pool is { } pool ? $"stake to {Bech32.Encode("pool", pool)}" : null,
            certificate.DRep is { } target ? $"vote to {Spell(target)}" : null,
            certificate.HotCredential is { } hot ? $"authorising {Spell(hot)}" : null,
            certificate.Deposit is { } deposit ? $"{(isRefund ? "refund" : "deposit")} {Amounts.Ada(deposit)}" : null,
            certificate.Anchor is { } anchor ? $"link {Printable.Quoted(anchor.Url)}" : null,
        ];
        var terms =
            certificate.Kind == CertificateKind.RegisterPool
                ? Terms.OfPool(transaction.Layout.Certificates[index])
                : [];
        return Under(string.Join(", ", parts.OfType<string>()), terms);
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
        var proposals = body.Proposals.SelectMany(proposal =>
            Under(
                $"A proposal, whose deposit of {Amounts.Ada(proposal.Deposit)} returns to {proposal.ReturnAddress}",
                Terms.OfAction(proposal.Action)
            )
        );
        string[] donation = body.Donation > 0 ? [$"A donation of {Amounts.Ada(body.Donation)} to the treasury"] : [];
        return votes.Concat(proposals).Concat(donation);
    }

    private IEnumerable<string> Collateral()
    {
        var returned = transaction.Body.ReadCollateralReturn() is { } output
            ? Output("less a return to", output, null)
            : [];
        return transaction.Collateral.Distinct().SelectMany(Input).Concat(returned);
    }

    private IEnumerable<string> Metadata() =>
        signed.CoversMetadata
            ? transaction.AllMetadata.Select(entry => $"{entry.Label}: {TransactionMetadata.Decode(entry.Cbor)}")
            : [];

    /// <summary>The mark of a failing transaction plays no part, since it can be removed after signing.</summary>
    private IEnumerable<string> GainsAndLosses()
    {
        var spent = transaction.Layout.Inputs;
        var inputs = resolved.Find(spent);
        if (inputs.Count < spent.Count)
        {
            warnings.Add(
                $"{spent.Count - inputs.Count} of the UTxOs that it spends are not known, so who gains and loses cannot be told."
            );
            return [];
        }

        var balances = new Balances(inputs, transaction.Outputs);
        foreach (var (account, lovelace) in transaction.Withdrawals)
        {
            balances.Add(account, Value.FromLovelace(lovelace), sign: -1);
        }

        // Old certificates state no amount, so deposits are what the rest leaves over.
        var deposits = -balances.Lovelace - transaction.Fee - transaction.Conway.Donation;
        var canHaveDeposits = transaction.Certificates.Count > 0 || transaction.Conway.Proposals.Count > 0;
        return canHaveDeposits && !deposits.IsZero
            ? Spell(balances).Concat(Under("Deposits that the ledger holds", [Amounts.Ada(deposits, signed: true)]))
            : Spell(balances);
    }

    private IEnumerable<string> Forfeits()
    {
        var pledged = transaction.Collateral.Distinct().ToList();
        var collateral = resolved.Find(pledged);
        if (collateral.Count < pledged.Count)
        {
            warnings.Add("Some of its collateral is not known, so what a failing script costs cannot be told.");
            return [];
        }

        if (collateral.Count == 0 || transaction.Body.ReadCollateralReturn() is not { } returned)
        {
            return Spell(new Balances(collateral, []));
        }

        if (!collateral.Any(utxo => utxo.Address.Payment == returned.Address.Payment))
        {
            warnings.Add(
                $"If a script fails, the rest of the collateral goes to {Spell(returned.Address)}, which put none up."
            );
        }

        return Spell(new Balances(collateral, [returned]));
    }

    private IEnumerable<string> Spell(Balances balances) =>
        balances
            .ByAddress()
            .SelectMany(owner =>
                Under(
                    Spell(owner.Address),
                    owner.Changes.Select(change => Amounts.Of(change.Asset, change.Quantity, signed: true))
                )
            );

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
