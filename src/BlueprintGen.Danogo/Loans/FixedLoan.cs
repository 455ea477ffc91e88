using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;
using BlueprintGen.Transactions;

namespace BlueprintGen.Danogo;

/// <summary>A transaction that creates a fixed-rate loan, ready for the borrower to sign.</summary>
[JsonConverter(typeof(RefusingJsonConverter))]
public sealed class FixedLoan
{
    internal FixedLoan(Transaction transaction, FixedLoanIntent intent, OracleIntent oracle, DateTimeOffset maturity)
    {
        Transaction = transaction;
        Intent = intent;
        Oracle = oracle;
        Maturity = maturity;
    }

    /// <summary>The balanced, unsigned transaction.</summary>
    public Transaction Transaction { get; }

    /// <summary>What the pool's redeemer names.</summary>
    public FixedLoanIntent Intent { get; }

    /// <summary>What the oracle's redeemer names.</summary>
    public OracleIntent Oracle { get; }

    /// <summary>When the loan is due.</summary>
    public DateTimeOffset Maturity { get; }

    /// <summary>The loan, once the transaction is on chain.</summary>
    public Utxo Utxo => Transaction.CreatedUtxo(Intent.LoanOutput);

    /// <summary>
    /// Builds a loan of revision 1, which Liqwid supplies. Its pools' datums are not public, so their outputs need a
    /// <see cref="LoanOutput.Datum"/>.
    /// </summary>
    /// <param name="chain">Gives the UTxOs that the API names, and the protocol parameters.</param>
    /// <param name="parameters">The API's answer.</param>
    /// <param name="options">The borrower's side.</param>
    /// <param name="loanDatum">Makes the loan's datum.</param>
    /// <param name="cancellationToken">Stops the build.</param>
    /// <exception cref="DanogoException">The parameters are incomplete, contradictory or out of date.</exception>
    /// <exception cref="TransactionBuildException">The ledger would not accept the transaction.</exception>
    public static Task<FixedLoan> BuildRevision1Async(
        IChainProvider chain,
        FixedLoanParameters parameters,
        FixedLoanOptions options,
        LoanDatumFactory loanDatum,
        CancellationToken cancellationToken = default
    ) =>
        FixedLoanAssembler.BuildAsync(
            chain,
            parameters,
            options,
            loanDatum ?? throw new ArgumentNullException(nameof(loanDatum)),
            cancellationToken
        );

    /// <summary>Builds a loan of revision 2, straight from the API's answer.</summary>
    /// <param name="chain">Gives the UTxOs that the API names, and the protocol parameters.</param>
    /// <param name="parameters">The API's answer.</param>
    /// <param name="options">The borrower's side.</param>
    /// <param name="cancellationToken">Stops the build.</param>
    /// <exception cref="DanogoException">The parameters are incomplete, contradictory or out of date.</exception>
    /// <exception cref="TransactionBuildException">The ledger would not accept the transaction.</exception>
    public static Task<FixedLoan> BuildRevision2Async(
        IChainProvider chain,
        FixedLoanParameters parameters,
        FixedLoanOptions options,
        CancellationToken cancellationToken = default
    ) => FixedLoanAssembler.BuildAsync(chain, parameters, options, null, cancellationToken);
}
