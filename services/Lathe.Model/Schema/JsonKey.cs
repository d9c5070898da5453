namespace Lathe.Model.Schema;

/// <summary>Where the cells of a column that the database does not have are found.</summary>
/// <param name="Document">The column of the same table that holds JSON.</param>
/// <param name="Path">The keys that lead to the value, the outermost first.</param>
public sealed record JsonKey(int Document, IReadOnlyList<string> Path)
{
    // A refresh compares columns to learn whether a table must be read again.
    public bool Equals(JsonKey? other) => other is not null && Document == other.Document && Path.SequenceEqual(other.Path);

    public override int GetHashCode() => HashCode.Combine(Document, Path[^1]);
}
