using System.Text.Json.Serialization;

namespace Lathe.Model.Schema;

/// <summary>How a column's text is to be read.</summary>
public enum ColumnType
{
    /// <summary>Strings, enums and UUIDs, and domains over them.</summary>
    Text,
    Integer,

    /// <summary>Exact and floating-point numbers.</summary>
    Decimal,

    /// <summary>Dates and timestamps, whose text begins <c>yyyy-mm-dd</c>.</summary>
    Date,
    Boolean,

    /// <summary>JSON, and arrays, which are read as JSON.</summary>
    Json,
    Xml,

    /// <summary>Shown but not searched: times, intervals, geometry and the like.</summary>
    Other,
}

/// <summary>The paper's attribute.</summary>
/// <param name="Id">Its position among the table's <see cref="Table.Columns"/>.</param>
/// <param name="SqlType">The type as the database names it.</param>
public sealed record Column(int Id, string Name, ColumnType Type, string SqlType)
{
    public string? Comment { get; init; }

    /// <summary>Whether the database compares its values regardless of letter case, as with citext and NOCASE.</summary>
    public bool IgnoresCase { get; init; }

    /// <summary>Whether the database takes é for e in its values, as most of MySQL's collations do.</summary>
    public bool IgnoresAccents { get; init; }

    /// <summary>The name of its collation, where statements have to say it: in MySQL and MariaDB.</summary>
    public string? Collation { get; init; }

    /// <summary>Whether trailing blanks do not count in keys that refer to it, as when either end is <c>char(n)</c>.</summary>
    public bool IgnoresPadding { get; init; }

    /// <summary>Whether PostgreSQL would match patterns in it by other rules than the database's.</summary>
    public bool HasOwnCollation { get; init; }

    /// <summary>Set if it is a key in another column's JSON. Such columns come after the stored ones.</summary>
    public JsonKey? JsonKey { get; init; }

    /// <summary>Null if its cells are read just as they are.</summary>
    public Masking? Masking { get; init; }

    /// <summary>Some of its cells are masked, so the database must not be asked to compare, order or return them.</summary>
    [JsonIgnore]
    public bool HoldsSecrets => Masking is { Reason: not null } or { WasNeeded: true };

    /// <summary>It is a secret key, which is neither searched nor shown.</summary>
    [JsonIgnore]
    public bool OnlyJoins => Masking is { OnlyJoins: true };

    /// <summary>Whether every engine can compare, order and group by its values.</summary>
    [JsonIgnore]
    public bool IsComparable =>
        Type is not (ColumnType.Json or ColumnType.Xml)
        && (Type != ColumnType.Other || SqlType.StartsWith("time", StringComparison.OrdinalIgnoreCase) || SqlType == "interval");

    /// <summary>Its moments are read in UTC.</summary>
    [JsonIgnore]
    public bool HasTimeZone => SqlType.Contains("with time zone", StringComparison.Ordinal);

    /// <summary>Whether its values can be sought among another column's.</summary>
    public bool CanEqual(Column other) =>
        IsComparable
        && Type == other.Type
        && (SqlType == other.SqlType || Type != ColumnType.Text || (IsString && other.IsString));

    private bool IsString =>
        SqlType == ""
        || SqlType.Contains("char", StringComparison.OrdinalIgnoreCase)
        || SqlType.Contains("text", StringComparison.OrdinalIgnoreCase);
}
