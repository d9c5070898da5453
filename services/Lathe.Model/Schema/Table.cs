using System.Text.Json.Serialization;

namespace Lathe.Model.Schema;

public enum TableKind
{
    Plain,

    /// <summary>Read through the parent, with all its partitions.</summary>
    Partitioned,

    /// <summary>Other tables inherit from it, and their rows are not its own.</summary>
    Inherited,

    View,
}

/// <summary>The paper's relation.</summary>
/// <param name="Key">The columns that identify a row, none of them ever NULL; or <see cref="Address"/> alone.</param>
public sealed record Table(int Id, string Schema, string Name, IReadOnlyList<Column> Columns, IReadOnlyList<int> Key)
{
    /// <summary>Stands in for a column id to mean the row's physical address: <c>ctid</c> or <c>rowid</c>.</summary>
    public const int Address = -1;

    public TableKind Kind { get; init; }

    public string? Comment { get; init; }

    [JsonIgnore]
    public bool HasKey => Key[0] != Address;

    /// <summary>The columns that the database itself has.</summary>
    [JsonIgnore]
    public IEnumerable<Column> StoredColumns => Columns.Where(column => column.JsonKey is null);

    [JsonIgnore]
    public string FullName => $"{Schema}.{Name}";
}
