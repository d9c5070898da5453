namespace Lathe.Model.Schema;

/// <summary>Says that the secrets in a column's cells are replaced as the cells are read.</summary>
/// <param name="NameColumns">The columns that say what each cell is, as <c>name</c> does for <c>value</c> in settings.</param>
/// <param name="Reason">Which secrets the column is known to hold. Null if none were seen, and it is only watched.</param>
public sealed record Masking(IReadOnlyList<int> NameColumns, string? Reason)
{
    // A refresh compares columns to learn whether a table must be read again.
    public bool Equals(Masking? other) =>
        other is not null && Reason == other.Reason && NameColumns.SequenceEqual(other.NameColumns);

    public override int GetHashCode() => HashCode.Combine(Reason, NameColumns.Count);
}
