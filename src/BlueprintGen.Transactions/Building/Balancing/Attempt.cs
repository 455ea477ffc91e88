namespace BlueprintGen.Transactions;

/// <summary>What came of one selection of coins.</summary>
/// <param name="Selected">How many coins it has.</param>
/// <param name="Size">The bytes of the signed transaction.</param>
/// <param name="IsTooLarge">Whether that is over the limit.</param>
/// <param name="Lacking">The lovelace that it lacks.</param>
internal sealed record Attempt(int Selected, int Size, bool IsTooLarge, long Lacking)
{
    /// <summary>The transaction, if it balances and fits.</summary>
    public Draft? Draft { get; init; }

    /// <summary>The transaction without change, if it has ADA to spare but too little for a change output.</summary>
    public Draft? Bare { get; init; }

    /// <summary>The collateral that its fee calls for, if that cannot be found.</summary>
    public long? MissingCollateral { get; init; }

    public bool LacksOnlyChange { get; init; }

    /// <summary>About how many of its bytes are due to the selected coins.</summary>
    public int SelectedBytes { get; init; }

    public int ScriptBytes { get; init; }

    public int ChangeBytes { get; init; }
}
