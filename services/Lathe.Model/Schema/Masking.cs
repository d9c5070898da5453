using System.Text.Json.Serialization;

namespace Lathe.Model.Schema;

/// <summary>Says that the secrets in a column's cells are replaced as the cells are read.</summary>
/// <param name="NameColumns">The columns that say what each cell is, as <c>name</c> does for <c>value</c> in settings.</param>
/// <param name="Reason">Which secrets planning saw in the column. Null if it saw none, and the column is only watched.</param>
public sealed record Masking(IReadOnlyList<int> NameColumns, string? Reason)
{
    /// <summary>Null if no other cell of a row marks this one as secret.</summary>
    public IReadOnlyList<SecretRows>? Rows { get; init; }

    /// <summary>The doubt that the column's own name leaves, which the look of each cell settles.</summary>
    public SecretKind Doubt { get; init; }

    /// <summary>
    /// Fingerprints of secrets that are kept elsewhere, and were seen in this column too. Null if there are none.
    /// </summary>
    public IReadOnlyList<int>? Copies { get; init; }

    /// <summary>
    /// All of it is secret, and it is kept only to join by. Each cell is read as a stand-in that compares alike.
    /// </summary>
    public bool OnlyJoins { get; init; }

    /// <summary>It holds long numbers that are no card numbers, so some will pass for one by chance.</summary>
    public bool HasLongNumbers { get; init; }

    /// <summary>The scan masked some cell, which need not have been among those that planning saw.</summary>
    public bool WasNeeded { get; init; }

    /// <summary>Whether it takes another cell of the row to tell that one is secret.</summary>
    [JsonIgnore]
    public bool IsNamedElsewhere => NameColumns.Count > 0 || Rows is not null;

    // A refresh compares columns to learn whether a table must be read again. What the scan found is no part of the plan.
    public bool Equals(Masking? other) =>
        other is not null
        && (Reason, Doubt, OnlyJoins, HasLongNumbers) == (other.Reason, other.Doubt, other.OnlyJoins, other.HasLongNumbers)
        && (Copies ?? []).SequenceEqual(other.Copies ?? [])
        && NameColumns.SequenceEqual(other.NameColumns)
        && (Rows ?? []).SequenceEqual(other.Rows ?? []);

    public override int GetHashCode() => HashCode.Combine(Reason, NameColumns.Count);
}
